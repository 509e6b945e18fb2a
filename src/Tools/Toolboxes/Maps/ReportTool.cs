using AeroGeo.Engine.Sections;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Html;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Grids;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Maps;

internal sealed class ReportTool(StyleLibrary styles) : ITool
{
    private const int Dpi = 110;
    private const int UsualSections = 6;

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
        "CSV files to include as tables, such as those from check-survey and tem-validate.",
        pickMany: true
    );
    private static readonly TextsParameter Lines = new(
        "lines",
        "Lines for sections",
        "The names of the flight lines to draw as sections; up to six traverses across the survey if left out."
    );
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
            [.. Input, PictureOptions.Title, PictureOptions.Notes, Grids, Pictures, Tables, Lines, .. RecordOptions.ForModels, Output]
        );

    public void Run(ToolRun run)
    {
        var arguments = run.Arguments;
        using var survey = Input.Open(run);
        var (track, crs) = MetricCrs.Project(survey.Track, survey.Crs);
        var summary = new SurveySummary(survey);
        var report = new HtmlReport(arguments.Find(PictureOptions.Title) ?? $"Survey {Path.GetFileNameWithoutExtension(survey.Name)}");
        report.Paragraph(arguments.Find(PictureOptions.Notes) ?? "");

        report.Chapter("What was flown");
        string[] noHeadings = [];
        report.Table([noHeadings, .. summary.Facts]);
        AddFlightLines(report, survey, track, crs);

        report.Chapter("Checks");
        AddHeightAndMisfit(report, survey, track, crs);
        foreach (var file in arguments.Find(Tables) ?? [])
        {
            report.Heading(Path.GetFileName(file.Path));
            report.Table(ReportTables.OfCsv(file));
        }

        var grids = (arguments.Find(Grids) ?? []).Select(file => (Name: Path.GetFileName(file.Path), Content: MapOf(file, run))).ToList();
        report.Chapter("Processing");
        report.Table(ReportTables.OfHistory(survey.Metadata.History.Concat(grids.SelectMany(grid => grid.Content.History))));

        AddMaps(report, grids, arguments);
        AddSections(report, survey, track, run);

        report.Chapter("Channels");
        report.Table(summary.Channels);
        report.Save(run.Stage(Output).Path);
    }

    /// <summary>Adds a map without its processing, which the report lists in a chapter of its own.</summary>
    private static void AddMap(HtmlReport report, MapContent content, string caption)
    {
        var sheet = content.Bands.Count > 1 ? PanelSheet.Of(content) : new MapSheet(content, denominator: null, steps: []).Sheets[0];
        report.Picture(sheet.ToPng(Dpi), "png", caption);
    }

    private static void AddFlightLines(HtmlReport report, Survey survey, Track track, Crs crs)
    {
        var layers = new SurveyLayers(survey, track);
        var content = new MapContent("Flight lines", crs, layers.Bounds(), [""], [TrackLayers.Lines(track, numbered: true, alone: true)]);
        content.Layers.AddRange(layers.Doubtful());
        AddMap(report, content, "The flight lines");
    }

    private static void AddMaps(HtmlReport report, List<(string Name, MapContent Content)> grids, Arguments arguments)
    {
        if (grids.Count == 0 && !arguments.Has(Pictures))
        {
            return;
        }

        report.Chapter("Maps");
        foreach (var (name, content) in grids)
        {
            AddMap(report, content, name);
        }

        foreach (var file in arguments.Find(Pictures) ?? [])
        {
            report.Picture(File.ReadAllBytes(file.Path), ImageTypeOf(file), Path.GetFileName(file.Path));
        }
    }

    private static string ImageTypeOf(InputFile file)
    {
        if (FilePaths.StartsWith(file.Path, [0x89, 0x50]))
        {
            return "png";
        }

        if (FilePaths.StartsWith(file.Path, [0xff, 0xd8]))
        {
            return "jpeg";
        }

        if (FilePaths.Extension(file.Path) == ".svg")
        {
            return "svg+xml";
        }

        throw new RefusalException($"{file} is not a PNG, JPEG or SVG picture. Give grids with {Grids}.");
    }

    /// <summary>The lines that were named, or else some traverses at even steps across the survey.</summary>
    private static IEnumerable<FlightLine> LinesForSections(Survey survey, Arguments arguments)
    {
        var lines = survey.LinesNamed(arguments.Find(Lines), Lines);
        if (arguments.Has(Lines))
        {
            return lines;
        }

        var traverses = lines.FindAll(line => line.Label.Type == LineType.Traverse);
        var stride = (traverses.Count + UsualSections - 1) / UsualSections;
        return traverses.Where((_, i) => i % stride == stride / 2);
    }

    /// <summary>Adds the table of the lines, and a map each of the sensor's height and the misfit.</summary>
    private void AddHeightAndMisfit(HtmlReport report, Survey survey, Track track, Crs crs)
    {
        var height = SectionSource.HeightChannel(survey);
        var misfit = SectionSource.MisfitChannel(survey);
        report.Paragraph("Each line's length, and the values below which 5, 50 and 95 % of its records lie.");
        report.Table(ReportTables.OfLines(survey, track, new[] { height, misfit, survey.Find(SurveyFormat.Quality) }.OfType<string>()));

        ColourScale ScaleOf(string name, string? unit, IEnumerable<double> values) =>
            ColourScale.Fit(styles.ForChannel(name, unit), values);
        bool HasNumbers(string name) =>
            survey.Channels.Exists(field => field.Name == name && field.IsNumeric) && survey.Read(name).Any(double.IsFinite);
        var layers = new SurveyLayers(survey, track);
        foreach (var channel in new[] { height, misfit }.OfType<string>().Where(HasNumbers))
        {
            var (scale, points) = layers.Points(channel, Input, ScaleOf);
            var title = channel == height ? "Height above ground" : "Misfit of the models";
            AddMap(report, new(title, crs, layers.Bounds(), [""], points) { Scale = scale }, $"The channel {channel}");
        }
    }

    private MapContent MapOf(InputFile file, ToolRun run)
    {
        using var source = GridSource.Open(file, given: null, "import-grid --crs", run);
        var stored = source.Read(window: null);
        var crs = source.Crs ?? throw new RefusalException($"{file} states no CRS. Give it one with import-grid.");
        var grid = RasterWriter.InMetres(stored, crs, file.Path, smooth: false);
        var metadata = SurveyMetadata.Parse(grid.Metadata, file.Path);
        var bands = StyledGrid.ValuesAndError(grid, metadata).Values;
        var scale = ColourScale.Fit(StyledGrid.QuantityOf(grid, file.Path, styles), bands);
        var isTernary = metadata.Ternary is not null && bands.Count >= 3;
        return MapContent.Of(grid with { Bands = [.. bands.Take(PanelSheet.MostPanels)] }, scale, metadata, isTernary);
    }

    private void AddSections(HtmlReport report, Survey survey, Track track, ToolRun run)
    {
        var elevation = survey.Detect(Roles.Elevation, survey.Metadata.Elevation);
        var source = new SectionSource(survey, elevation);
        var strips = SectionStrips.OfFit(survey, source);
        var lines = LinesForSections(survey, run.Arguments);
        var paths = source.HasModels ? SectionPath.OfFlightLines(track, lines) : [];
        if (paths is [])
        {
            return;
        }

        var sections = source.Sections(paths, wells: [], searchDistance: 0, run);
        var colours = ColourScale.Fit(styles.Resistivity, SectionSource.Resistivities(sections));
        report.Chapter("Sections");
        foreach (var sheet in new SectionSheets(sections, strips, colours, source.HasTopography).Sheets())
        {
            report.Picture(sheet.ToPng(Dpi), "png", sheet.Name);
        }
    }
}
