using System.Text;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Quality;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Delimited;
using AeroGeo.Tools.Formats.Html;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Text;
using AeroGeo.Tools.Toolboxes.Common;
using AeroGeo.Tools.Toolboxes.Common.Grids;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Maps;

internal sealed class ReportTool(StyleLibrary styles) : ITool
{
    private const int Dpi = 110,
        MostRows = 5000;

    private static readonly SurveyInput Input = new(
        "Survey",
        "The survey at its last stage, such as its models, which has the whole history."
    );
    private static readonly InputsParameter Grids = new(
        "grids",
        "Grids",
        "Grids and slices, each of which is drawn as a map.",
        pickMany: true
    );
    private static readonly InputsParameter Pictures = new(
        "pictures",
        "Pictures",
        "PNG, JPEG or SVG files to include, such as maps of your own design.",
        pickMany: true
    );
    private static readonly InputsParameter Tables = new(
        "checks",
        "Tables of checks",
        "CSV files, as from check-survey and tem-validate.",
        pickMany: true
    );
    private static readonly TextsParameter Lines = new("lines", "Lines for sections", "Their names; six across the survey if left out.");
    private static readonly OutputParameter Output = new(Content.File, "output", "Report", "The HTML file to write.", ".html")
    {
        Required = true,
    };

    public ToolDescription Description { get; } =
        new(
            "report",
            "Write a survey report",
            Toolbox.Maps,
            """
            Writes one HTML file with what was flown, the checks, the processing, maps and sections.
            It needs no other file and no network, and names files without their folders.
            """,
            [.. Input, PictureOptions.Title, PictureOptions.Notes, Grids, Pictures, Tables, Lines, Output]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var (arguments, (track, crs), summary) = (run.Arguments, MetricCrs.Project(survey.Track, survey.Crs), new SurveySummary(survey));
        var (report, layers) = (
            new HtmlReport(arguments.Find(PictureOptions.Title) ?? $"Survey {Path.GetFileNameWithoutExtension(survey.Name)}"),
            new SurveyLayers(survey, track)
        );
        void Map(MapContent content, string caption) =>
            report.Picture(
                (content.Bands.Count > 1 ? PanelSheet.Of(content) : new MapSheet(content, null, Provenance.Briefly(content.History)).Sheets[0]).ToPng(Dpi),
                "png",
                caption
            );
        report.Paragraph(arguments.Find(PictureOptions.Notes) ?? "");
        report.Chapter("What was flown");
        report.Table([
            [],
            .. summary.Facts,
        ]);
        Map(
            new("Flight lines", crs, layers.Bounds(), [""], [MapLayers.Lines(track, numbered: true, alone: true), .. layers.Doubtful()]),
            "The flight lines"
        );

        report.Chapter("Checks");
        var (height, misfit) = (
            survey.Find(survey.Metadata.Height) ?? Role.Height.In(survey.Names),
            survey.Find("misfit") ?? survey.Find("RESDATA")
        );
        AddLines(report, survey, track, [height, misfit, survey.Find(QualityMarks.Quality)]);
        foreach (
            var channel in new[] { height, misfit }
                .OfType<string>()
                .Where(name =>
                    survey.Channels.Exists(field => field.Name == name && field.IsNumeric) && survey.Read(name).Any(double.IsFinite)
                )
        )
        {
            var (scale, points) = layers.Points(channel, Input, (name, unit, values) =>
                ColourScale.Fit(styles.ForChannel(name, unit), values)
            );
            Map(
                new(channel == height ? "Height above ground" : "Misfit of the models", crs, layers.Bounds(), [""], points)
                {
                    Scale = scale,
                },
                $"The channel {channel}"
            );
        }

        Array.ForEach(arguments.Find(Tables) ?? [], file => AddTable(report, file));
        var grids = (arguments.Find(Grids) ?? []).Select(file => (Name: Path.GetFileName(file.Path), Content: MapOf(file))).ToList();
        AddHistory(report, survey.Metadata.History.Concat(grids.SelectMany(grid => grid.Content.History)));
        if (grids.Count > 0 || arguments.Has(Pictures))
        {
            report.Chapter("Maps");
            grids.ForEach(grid => Map(grid.Content with { History = [] }, grid.Name));
            Array.ForEach(arguments.Find(Pictures) ?? [], file =>
                report.Picture(File.ReadAllBytes(file.Path), TypeOf(file), Path.GetFileName(file.Path))
            );
        }

        AddSections(report, survey, track, run);
        report.Chapter("Channels");
        report.Table(summary.Channels);
        report.Save(run.Stage(Output).Path);
    }

    private static string TypeOf(InputFile file) =>
        FilePaths.StartsWith(file.Path, [0x89, 0x50]) ? "png"
        : FilePaths.StartsWith(file.Path, [0xff, 0xd8]) ? "jpeg"
        : FilePaths.Extension(file.Path) == ".svg" ? "svg+xml"
        : throw new RefusalException($"{file} is not a PNG, JPEG or SVG picture. Give grids with {Grids}.");

    private static void AddLines(HtmlReport report, Survey survey, Track track, string?[] channels)
    {
        List<(string Name, double[] Values)> measures =
        [
            .. survey.ReadTime() is { } time ? [("speed (m/s)", FlightMeasures.Speed(track, time))] : Array.Empty<(string, double[])>(),
            .. channels.OfType<string>().Select(name => (name, survey.Read(name))),
        ];
        static IEnumerable<string> Figures(double[] values) =>
            Enumerable
                .Range(0, 3)
                .Select(i => 5 + (45 * i))
                .Select(percent => values is [] ? "" : $"{RoundNumbers.Significant(values.Percentile(percent), 3)}");
        report.Paragraph("Each line's length, and the values below which 5, 50 and 95 % of its records lie.");
        report.Table([
            ["Line", "Type", "km", .. measures.SelectMany(measure => new[] { $"{measure.Name} 5 %", "50 %", "95 %" })],
            .. track
                .Lines.Take(MostRows)
                .Select(
                    string[] (line) =>
                        [
                            line.Label.Name,
                            SurveyFormat.Word(line.Label.Type),
                            $"{track.LengthOf(line) / 1000:0.00}",
                            .. measures.SelectMany(measure =>
                                Figures(Array.FindAll(measure.Values[line.Records.Start..line.Records.End], double.IsFinite))
                            ),
                        ]
                ),
        ]);
    }

    private static void AddTable(HtmlReport report, InputFile file)
    {
        var splitter = new CellSplitter(',');
        var rows = TextLines
            .ReadAll(file.Path, File.OpenRead(file.Path), 200 * MostRows)
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(row => splitter.Texts(Encoding.UTF8.GetBytes(row)))
            .ToList();
        report.Heading(Path.GetFileName(file.Path));
        report.Table(rows is [] ? throw new RefusalException($"{file} has no rows.") : rows);
    }

    private static void AddHistory(HtmlReport report, IEnumerable<HistoryEntry> history)
    {
        static string Listed(HistoryEntry step, bool defaults) =>
            string.Join(
                "; ",
                Provenance.Options(step).Where(option => option.IsDefault == defaults).Select(option => $"{option.Name} {option.Value}")
            );
        report.Chapter("Processing");
        report.Table([
            ["Tool", "Version", "Options that were set", "Options at their defaults"],
            .. history
                .Select(step => new[] { step.Tool, step.Version, Listed(step, false), Listed(step, true) })
                .DistinctBy(row => string.Join('\n', row)),
        ]);
    }

    private MapContent MapOf(InputFile file)
    {
        using var reader = new RasterReader(file.Path, file.Layer);
        var grid = RasterWriter.InMetres(
            reader.Read().NorthFirst(),
            reader.Crs ?? throw new RefusalException($"{file} states no CRS. Give it one with import-grid."),
            file.Path,
            smooth: false
        );
        var metadata = SurveyMetadata.Parse(grid.Metadata, file.Path);
        var bands = StyledGrid.Part(grid, metadata).Values;
        return MapContent.Of(
            grid with
            {
                Bands = [.. bands.Take(36)],
            },
            ColourScale.Fit(StyledGrid.QuantityOf(grid, file.Path, styles), bands),
            metadata,
            metadata.Ternary is not null && bands.Count >= 3
        );
    }

    private void AddSections(HtmlReport report, Survey survey, Track track, ToolRun run)
    {
        var source = new SectionSource(
            survey,
            survey.Find(survey.Metadata.Elevation) ?? Role.Elevation.In(survey.Names),
            [],
            withFit: true,
            honourQuality: true
        );
        var lines = survey
            .LinesNamed(run.Arguments.Find(Lines), Lines)
            .FindAll(line => run.Arguments.Has(Lines) || line.Label.Type == LineType.Traverse);
        var stride = run.Arguments.Has(Lines) ? 1 : (lines.Count + 5) / 6;
        if (source.HasModels && SectionTool.PathsOf(track, lines.Where((_, i) => i % stride == stride / 2)) is [_, ..] paths)
        {
            var sections = source.Sections(paths, [], 0, run);
            report.Chapter("Sections");
            new SectionSheets(
                sections,
                source.Strips,
                ColourScale.Fit(styles.Resistivity, SectionSource.Resistivities(sections)),
                source.HasTopography
            )
                .Sheets()
                .ToList()
                .ForEach(sheet => report.Picture(sheet.ToPng(Dpi), "png", sheet.Name));
        }
    }
}
