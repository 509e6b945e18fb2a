using AeroGeo.Engine.Sections;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Models;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Layers;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Grids;
using AeroGeo.Tools.Toolboxes.Common.Models;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Maps;

internal sealed class SectionTool(StyleLibrary styles) : ITool
{
    private const int NoRecord = -1;
    private const double MillimetresPerMetre = 1000;

    private static readonly SurveyInput Input = new("Survey", "A survey with layered models, or any survey for profiles of its channels.");
    private static readonly TextsParameter Lines = new(
        "lines",
        "Lines",
        "The names of the flight lines to draw; all traverses and ties if left out."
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
        "The feature id of a record, whose flight line is drawn with a mark at it."
    )
    {
        Minimum = 0,
        Maximum = int.MaxValue,
    };
    private static readonly FlagParameter Sounding = new(
        "sounding",
        "That sounding alone",
        "Draws the readings, fit and model of the one --record in place of a section."
    );
    private static readonly ChannelsParameter Channels = new(
        "channels",
        "Channels as profiles",
        "Channels to plot as profiles above the section, each in a strip of its own."
    );
    private static readonly FlagParameter Fit = new(
        "fit",
        "Data and fit",
        "Plots the readings, the model's response, the misfit and the quality above the section."
    )
    {
        Default = "true",
    };
    private static readonly FlagParameter Models = new("models", "Models", "Draws the section of the models, not only the plots above it.")
    {
        Default = "true",
        Advanced = true,
    };
    private static readonly NumbersParameter Field = new(
        "room",
        "Room for a section",
        "The width and height on paper that a section may fill, if scale and exaggeration are left out."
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
        "The vertical scale divided by the horizontal one; a round factor that fills the page if left out."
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
        "Boreholes to draw: points with name and depth, or one per interval with top, bottom, and lithology or resistivity, or with models."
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
                .. StoredModels.Options,
                PictureOptions.Dpi,
                Output,
            ]
        );

    public void Run(ToolRun run)
    {
        var arguments = run.Arguments;
        arguments.AllowOneOf(Lines, Along, Record);
        using var survey = Input.Open(run);
        var record = FindRecord(survey, arguments);
        var isSounding = arguments.Get(Sounding);
        var elevation = survey.Choose(arguments, FitChannels.Elevation, survey.Metadata.Elevation, Roles.Elevation);
        var source = new SectionSource(survey, elevation, arguments.Find(StoredModels.Thickness), leavesNoneOut: isSounding);
        var strips = ChooseStrips(survey, source, arguments);
        if (isSounding && record == NoRecord)
        {
            throw new RefusalException($"{Sounding} needs {Record}.");
        }

        if (!source.HasModels && LayerChannels.HasValues(survey) && arguments.Get(Models))
        {
            var cause = $"{survey.Name} has layers, but does not say how deep they lie or in what unit they are. "
                + $"Give {StoredModels.Thickness}, or import it with its units.";
            if (strips is [])
            {
                throw new RefusalException(cause);
            }

            run.Report.Warn(cause);
        }

        if (!DrawsModels(source, arguments) && strips is [])
        {
            throw new RefusalException($"{survey.Name} has nothing to draw. Invert it first, or name {Channels} to draw as profiles.");
        }

        if (isSounding)
        {
            DrawSounding(survey, record, source, strips, run);
        }
        else
        {
            var sections = ReadSections(survey, record, source, run);
            RequireContent(survey, sections, strips, arguments);
            DrawSections(sections, source, strips, run);
        }
    }

    private static void RequireContent(Survey survey, List<CrossSection> sections, List<Strip> strips, Arguments arguments)
    {
        var curves = strips.SelectMany(strip => strip.Curves).ToList();
        bool HasContent(Station station) =>
            (station.Earth is not null && arguments.Get(Models)) || curves.Exists(curve => double.IsFinite(station.Values[curve.Measured]));
        if (!sections.SelectMany(section => section.Stations).Any(HasContent))
        {
            throw new RefusalException($"{survey.Name} has no model or value on these lines that is not left out.");
        }
    }

    private static int FindRecord(Survey survey, Arguments arguments)
    {
        if (arguments.Find(Record) is not { } id)
        {
            return NoRecord;
        }

        var record = Array.IndexOf(survey.Ids, id);
        if (record < 0)
        {
            throw new RefusalException($"{survey.Name} has no record with the feature id {id} ({Record}).");
        }

        return record;
    }

    private static bool DrawsModels(SectionSource source, Arguments arguments) => source.HasModels && arguments.Get(Models);

    private static FlightLine LineOf(Survey survey, int record) =>
        survey.Track.Lines.First(line => record >= line.Records.Start && record < line.Records.End);

    private static List<CrossSection> ReadSections(Survey survey, int record, SectionSource source, ToolRun run)
    {
        var arguments = run.Arguments;
        var (track, crs) = MetricCrs.Project(survey.Track, survey.Crs);
        var distance = arguments.Get(Distance);
        var paths = arguments.Find(Along) is { } drawn
            ? SectionPath.OfDrawnLines(GeometryLayer.Read(drawn, crs), track, distance)
            : SectionPath.OfFlightLines(track, ChosenLines(survey, record, arguments), record);
        var empty = paths.RemoveAll(path => path.Records is []);
        if (paths is [])
        {
            throw new RefusalException(
                arguments.Has(Along)
                    ? $"{arguments.Get(Along)} has no line within {distance} m ({Distance}) of a record."
                    : $"{survey.Name} has no line with two positions to draw."
            );
        }

        run.WarnOf(empty, "drawn line", $"over {distance} m from all records left out.");
        var wells = arguments.Find(Wells) is { } file ? Boreholes.Read(file, crs, survey.Crs, run) : [];
        return source.Sections(paths, wells, distance, run);
    }

    /// <summary>The record's line; or else those that were named; or else all traverses and tie lines.</summary>
    private static List<FlightLine> ChosenLines(Survey survey, int record, Arguments arguments)
    {
        if (record != NoRecord)
        {
            return [LineOf(survey, record)];
        }

        var lines = survey.LinesNamed(arguments.Find(Lines), Lines);
        return arguments.Has(Lines) ? lines : lines.FindAll(line => line.Label.Type != LineType.Other);
    }

    private List<Strip> ChooseStrips(Survey survey, SectionSource source, Arguments arguments)
    {
        var profiles = (arguments.Find(Channels) ?? []).Select(name => survey.Require(name, Channels));
        var strips = SectionStrips.OfProfiles(profiles, survey, source, styles);
        if (arguments.Get(Fit) || arguments.Get(Sounding))
        {
            strips.AddRange(SectionStrips.OfFit(survey, source));
        }

        return strips;
    }

    private void DrawSounding(Survey survey, int record, SectionSource source, List<Strip> strips, ToolRun run)
    {
        var arguments = run.Arguments;
        var station = source.Read([record], run)[record];
        var title = arguments.Find(PictureOptions.Title) ?? $"Record {station.Id} of line {LineOf(survey, record).Label.Name}";

        // The colours span 1 to 300 Ω·m at least, however uniform the model is.
        var colours = ColoursOf([1, 300, .. station.Earth?.Resistivities ?? []], arguments);
        var sheet = new SoundingSheet(station, source.Fitted, strips, colours).ToSheet(title, arguments.Find(Depth));
        PictureOptions.Save(run, Output, [sheet]);
    }

    private void DrawSections(List<CrossSection> sections, SectionSource source, List<Strip> strips, ToolRun run)
    {
        static float Points(double millimetres) => (float)(millimetres / MillimetresPerMetre * Sheet.PointsPerPaperMetre);
        var arguments = run.Arguments;
        var colours = DrawsModels(source, arguments) ? ColoursOf(SectionSource.Resistivities(sections), arguments) : null;
        var reach = arguments.Has(Along) || arguments.Has(Wells) ? $"What lies within {arguments.Get(Distance)} m is shown. " : "";
        var sides = arguments.Each(Field, 2, "sides", _ => 0);
        var set = new SectionSheets(sections, strips, colours, source.HasTopography)
        {
            Title = arguments.Find(PictureOptions.Title) ?? "",
            Notes = reach + arguments.Find(PictureOptions.Notes),
            Field = new(Points(sides[0]), Points(sides[1])),
            Scale = arguments.Find(PictureOptions.Scale),
            Exaggeration = arguments.Find(Exaggeration),
            Depth = arguments.Find(Depth),
            Marked = arguments.Find(Record),
        };
        PictureOptions.Save(run, Output, set.Sheets(), run.Workers);
    }

    private ColourScale ColoursOf(IEnumerable<double> resistivities, Arguments arguments) =>
        PictureOptions.Colours(arguments, GridLook.Apply(styles.Resistivity, arguments), resistivities);
}
