using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Formats.Layers;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Grids;
using AeroGeo.Tools.Toolboxes.Common.Models;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Maps;

internal sealed class SectionTool(StyleLibrary styles) : ITool
{
    private static readonly SurveyInput Input = new("Survey", "A survey with layered models, or any survey for profiles of its channels.");
    private static readonly TextsParameter Lines = new(
        "lines",
        "Lines",
        "The names of the flight lines; all traverses and ties if left out."
    );
    private static readonly InputParameter Along = new(
        Content.Layer,
        "along",
        "Or drawn lines",
        "Lines of any course, along which the nearest soundings are shown."
    );
    private static readonly IntegerParameter Record = new(
        "record",
        "Or one record's line",
        "The feature id of a record, which is marked in its line."
    )
    {
        Minimum = 0,
        Maximum = int.MaxValue,
    };
    private static readonly FlagParameter Sounding = new(
        "sounding",
        "That sounding alone",
        "Draws that record's readings, fit and model in place of a section."
    );
    private static readonly ChannelsParameter Channels = new("channels", "Channels as profiles", "Each is plotted above the section.");
    private static readonly FlagParameter Fit = new(
        "fit",
        "Data and fit",
        "Plots the readings, the model's response, the misfit and the quality above the section."
    )
    {
        Default = "true",
    };
    private static readonly FlagParameter Models = new("models", "Models", "Draws the section itself, and not only the plots above it.")
    {
        Default = "true",
        Advanced = true,
    };
    private static readonly NumbersParameter Field = new(
        "room",
        "Room for a section",
        "The width and height to fill, if scale and exaggeration are left out."
    )
    {
        Unit = "mm",
        Default = "350,106",
        Minimum = 10,
        Maximum = 4000,
        Advanced = true,
    };
    private static readonly NumberParameter Exaggeration = new(
        "exaggeration",
        "Vertical exaggeration",
        "A round one that fills the page if left out."
    )
    {
        Minimum = 0.01,
        Maximum = 1e4,
    };
    private static readonly NumberParameter Depth = new(
        "depth",
        "Depth",
        "How far below the lowest ground the picture reaches; a little beyond the depth of investigation if left out."
    )
    {
        Unit = "m",
        Minimum = 0.1,
        Maximum = 1e5,
    };
    private static readonly InputParameter Wells = new(
        Content.Survey,
        "boreholes",
        "Boreholes",
        "Points with name and depth; or a point per interval with top, bottom, and lithology or resistivity; or layered models."
    );
    private static readonly NumberParameter Distance = new(
        "distance",
        "Search distance",
        "How far from a section its boreholes, and a drawn line's soundings, may lie."
    )
    {
        Unit = "m",
        Default = "150",
        Minimum = 0.1,
        Maximum = 1e5,
    };
    private static readonly OutputParameter Output = PictureOptions.Output("Sections");

    public ToolDescription Description { get; } =
        new(
            "section",
            "Draw sections and profiles",
            Toolbox.Maps,
            """
            Draws resistivity sections and channel profiles along flight lines or drawn lines, or one sounding.
            Sections hang from the topography, and fade below the depth of investigation. All have the same scales and colours, and flight lines run toward east or north.
            """,
            [
                .. Input,
                Lines,
                Along,
                Record,
                Sounding,
                Channels,
                Fit,
                Models,
                FitChannels.Elevation,
                PictureOptions.Title,
                PictureOptions.Notes,
                PictureOptions.Scale,
                Exaggeration,
                Field,
                Depth,
                Wells,
                Distance,
                GridLook.Ramp,
                .. PictureOptions.Range,
                QualityMarks.Ignore,
                PictureOptions.Dpi,
                Output,
            ]
        );

    public static List<SectionPath> PathsOf(Track track, IEnumerable<FlightLine> lines, int kept = -1) =>
        [.. lines.Select(line => SectionPath.Of(track, line, kept)).OfType<SectionPath>()];

    public void Run(ToolRun run)
    {
        var arguments = run.Arguments;
        arguments.AllowOneOf(Lines, Along, Record);
        using var survey = Input.Open(run);
        var record =
            arguments.Find(Record) is not { } id ? -1
            : Array.IndexOf(survey.Ids, id) is >= 0 and var found ? found
            : throw new RefusalException($"{survey.Name} has no record with the feature id {id} ({Record}).");
        var source = new SectionSource(
            survey,
            survey.Choose(arguments, FitChannels.Elevation, survey.Metadata.Elevation, Role.Elevation),
            (arguments.Find(Channels) ?? []).Select(name => survey.Require(name, Channels)),
            arguments.Get(Fit) || arguments.Get(Sounding),
            !arguments.Get(QualityMarks.Ignore) && !arguments.Get(Sounding)
        );
        var withModels = source.HasModels && arguments.Get(Models);
        if ((!withModels && source.Strips is []) || (arguments.Get(Sounding) && record < 0))
        {
            throw new RefusalException(
                arguments.Get(Sounding) && record < 0
                    ? $"{Sounding} needs {Record}."
                    : $"{survey.Name} has nothing to draw. Invert it first, or name {Channels} to draw as profiles."
            );
        }

        ColourScale ColoursOf(IEnumerable<double> values) =>
            PictureOptions.Colours(arguments, (low, high) =>
                ColourScale.Fit(GridLook.Apply(styles.Resistivity, arguments), values, low, high)
            );
        var own = survey.Track.Lines.Where(line => record >= line.Records.Start && record < line.Records.End).ToList();
        if (arguments.Get(Sounding))
        {
            var station = source.Read([record], run)[record];
            PictureOptions.Save(
                run,
                Output,
                [
                    SoundingSheet.Of(
                        arguments.Find(PictureOptions.Title) ?? $"Record {station.Id} of line {own[0].Label.Name}",
                        station,
                        source,
                        ColoursOf([1, 300, .. station.Earth?.Resistivities ?? []]),
                        arguments.Find(Depth)
                    ),
                ]
            );
            return;
        }

        var ((track, crs), distance) = (MetricCrs.Project(survey.Track, survey.Crs), arguments.Get(Distance));
        var paths = arguments.Find(Along) is { } drawn
            ? [.. SectionPath.Along(GeometryLayer.Read(drawn, crs), track, distance)]
            : PathsOf(
                track,
                record >= 0
                    ? own
                    : survey
                        .LinesNamed(arguments.Find(Lines), Lines)
                        .Where(line => arguments.Has(Lines) || line.Label.Type != LineType.Other),
                record
            );
        var empty = paths.RemoveAll(path => path.Records is []);
        run.WarnOf(
            paths is []
                ? throw new RefusalException(
                    arguments.Has(Along)
                        ? $"{arguments.Get(Along)} has no line within {distance} m ({Distance}) of a record."
                        : $"{survey.Name} has no line with two positions to draw."
                )
                : empty,
            "drawn line",
            $"over {distance} m from all records left out."
        );
        var sections = source.Sections(paths, arguments.Find(Wells) is { } wells ? Boreholes.Read(wells, crs, run) : [], distance, run);
        PictureOptions.Save(
            run,
            Output,
            new SectionSheets(
                sections,
                source.Strips,
                withModels ? ColoursOf(SectionSource.Resistivities(sections)) : null,
                source.HasTopography
            )
            {
                Title = arguments.Find(PictureOptions.Title) ?? "",
                Notes =
                    $"{(arguments.Has(Along) || arguments.Has(Wells) ? $"What lies within {distance} m is shown. " : "")}{arguments.Find(PictureOptions.Notes)}",
                Field = Array.ConvertAll(arguments.Each(Field, 2, "sides", _ => 0), side =>
                    (float)(side / 1000 * Sheet.PointsPerPaperMetre)
                )
                    is var sides
                    ? new(sides[0], sides[1])
                    : default,
                Scale = arguments.Find(PictureOptions.Scale),
                Exaggeration = arguments.Find(Exaggeration),
                Depth = arguments.Find(Depth),
                Marked = arguments.Find(Record),
            }.Sheets(),
            run.Workers
        );
    }
}
