using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common;
using AeroGeo.Tools.Toolboxes.Common.Grids;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Maps;

internal sealed class MapTool(StyleLibrary styles) : ITool
{
    private static readonly InputParameter Lines = new(
        Content.Survey,
        "lines",
        "Survey with the flight lines",
        "A survey whose flight lines are drawn, with its interpolated and poor records."
    );
    private static readonly TextParameter Channel = new(
        "channel",
        "Channel as points",
        "Without a grid: the channel by which the records of --lines are coloured; speed is worked out if the survey has none."
    );
    private static readonly ChoiceParameter<Arrangement> Layout = new(
        "layout",
        "Layout",
        "A sheet per band, or all as panels on one page; auto takes panels for several bands, unless a scale or a PDF is asked for."
    )
    {
        Default = "auto",
    };
    private static readonly InputParameter Base = new(
        Content.Grid,
        "base-map",
        "Base map",
        "A topographic map or an aerial picture to lie under the colours, in any CRS."
    );
    private static readonly NumberParameter Opacity = new(
        "opacity",
        "Opacity over it",
        "The opacity of the grid's colours over a base map, from 0 for clear to 1 for solid."
    )
    {
        Default = "0.7",
        Minimum = 0,
        Maximum = 1,
        Advanced = true,
    };
    private static readonly InputParameter Overlay = new(Content.Layer, "overlay", "Overlay", "Points, lines or outlines to draw on top.");
    private static readonly InputsParameter Overlays = new(
        "more-overlays",
        "More overlays",
        "Further files of points, lines or outlines to draw on top, each in a colour of its own.",
        pickMany: true
    )
    {
        Advanced = true,
    };
    private static readonly NumberParameter Marks = new(
        "time-marks",
        "Time marks every",
        "The interval between marks on the flight lines, in seconds, or in records if there are no times. Every fifth is labelled."
    )
    {
        Minimum = 1,
        Advanced = true,
    };
    private static readonly OutputParameter Output = PictureOptions.Output("Map");

    private enum Arrangement
    {
        Auto,
        Sheets,
        Panels,
    }

    public ToolDescription Description { get; } =
        new(
            "map",
            "Draw a map",
            Toolbox.Maps,
            """
            Draws a grid or a survey's points as a map sheet, at true scale and ready to print.
            The sheet has map and geographic coordinates, a legend, a scale bar, and a title block with the processing. The colours
            are those that the grid has in QGIS, fitted to all its bands, so maps of single slices can be compared.
            """,
            [
                .. GridMap.Input,
                Lines,
                Channel,
                GridMap.Bands,
                PictureOptions.Title,
                PictureOptions.Notes,
                PictureOptions.Scale,
                Layout,
                .. GridLook.Options,
                GridMap.Contours,
                GridMap.Interval,
                Base,
                Opacity,
                Overlay,
                Overlays,
                Marks,
                .. PictureOptions.Range,
                RecordOptions.IgnoreMask,
                .. RecordOptions.ForModels,
                PictureOptions.Dpi,
                Output,
            ]
        );

    public void Run(ToolRun run)
    {
        var arguments = run.Arguments;
        arguments.AllowOneOf(GridMap.Input.File, Channel);
        var grid = ReadGrid(run);
        using var survey = arguments.Find(Lines) is { } file ? SurveyInput.OpenOther(file, run, grid?.Crs ?? GivenCrs(arguments)) : null;
        var content = grid ?? OfSurvey(survey!, arguments) with { History = survey!.Metadata.History };
        var asPanels = ChoosesPanels(arguments, content.Bands.Count);
        if (survey is not null)
        {
            AddFlightLines(content, survey, arguments, numbered: !asPanels);
        }

        AddOverlays(content, survey?.Crs ?? content.Crs, run);
        AddBaseMap(content, arguments);
        var notes = arguments.Find(PictureOptions.Notes)?.Split('\n') ?? [];
        content = content with { Title = arguments.Find(PictureOptions.Title) ?? content.Title, Facts = [.. notes, .. content.Facts] };
        var sheets = asPanels
            ? [PanelSheet.Of(content)]
            : new MapSheet(content, arguments.Find(PictureOptions.Scale), Provenance.Briefly(content.History)).Sheets;
        PictureOptions.Save(run, Output, sheets);
    }

    private static bool ChoosesPanels(Arguments arguments, int bands)
    {
        var hasScale = arguments.Has(PictureOptions.Scale);
        var asPanels = arguments.Get(Layout) switch
        {
            Arrangement.Auto => bands > 1 && !hasScale && !PictureOptions.IsPdf(arguments, Output),
            Arrangement.Panels => true,
            _ => false,
        };
        if (asPanels && (bands > PanelSheet.MostPanels || hasScale))
        {
            throw new RefusalException(
                $"Panels have no set {PictureOptions.Scale}, and there may be up to {PanelSheet.MostPanels}. "
                    + $"Choose them with {GridMap.Bands}, or give {Layout} sheets."
            );
        }

        return asPanels;
    }

    /// <summary>Adds the lines with their doubtful records, unless the records are shown as points, and the time marks.</summary>
    private static void AddFlightLines(MapContent content, Survey survey, Arguments arguments, bool numbered)
    {
        var track = survey.Crs.Transform(survey.Track, content.Crs);
        var layers = new SurveyLayers(survey, track);
        if (!arguments.Has(Channel))
        {
            content.Layers.Add(TrackLayers.Lines(track, numbered, alone: content.Layers is []));
            content.Layers.AddRange(layers.Doubtful());
        }

        if (arguments.Find(Marks) is { } step)
        {
            content.Layers.Add(layers.Marks(step));
        }
    }

    /// <summary>The value of --crs, which also holds for a table of points where there is no grid.</summary>
    private static Crs? GivenCrs(Arguments arguments) =>
        arguments.Parameters.OfType<CrsParameter>().Select(arguments.Find).FirstOrDefault();

    /// <param name="likelyCrs">Holds for a table of points that states no CRS.</param>
    private static void AddOverlays(MapContent content, Crs likelyCrs, ToolRun run)
    {
        var arguments = run.Arguments;
        InputFile?[] files = [arguments.Find(Overlay), .. arguments.Find(Overlays) ?? []];
        foreach (var (i, file) in files.OfType<InputFile>().Index())
        {
            var caption = file.Layer is null or SurveyFormat.Samples ? Path.GetFileNameWithoutExtension(file.Path) : file.Layer;
            var geometries = CoordinateTables.ReadGeometries(file, content.Crs, likelyCrs, run);
            content.Layers.Add(OverlayLayer.Of(geometries, Colour.Distinct(i + 1), caption));
        }
    }

    private static void AddBaseMap(MapContent content, Arguments arguments)
    {
        if (arguments.Find(Base) is { } file)
        {
            var picture = new BaseMapLayer(file.Path, content.Crs);
            content.Layers.Insert(0, new((map, _) => picture.Draw(map)));
        }
    }

    /// <returns>Null if the map is of a survey alone.</returns>
    private MapContent? ReadGrid(ToolRun run)
    {
        var arguments = run.Arguments;
        if (arguments.Has(GridMap.Input.File))
        {
            if (!arguments.Has(Lines) && arguments.Has(Marks))
            {
                throw new RefusalException($"{Marks} needs {Lines}.");
            }

            return GridMap.Read(run, styles, arguments.Has(Base) ? arguments.Get(Opacity) : 1);
        }

        if (!arguments.Has(Lines))
        {
            throw new RefusalException($"map needs a grid as {GridMap.Input.File}, or a survey as {Lines}.");
        }

        return null;
    }

    private MapContent OfSurvey(Survey survey, Arguments arguments)
    {
        var (track, crs) = MetricCrs.Project(survey.Track, survey.Crs);
        var layers = new SurveyLayers(survey, track);
        if (arguments.Find(Channel) is not { } channel)
        {
            return new("Flight lines", crs, layers.Bounds(), [""], []);
        }

        ColourScale ScaleOf(string name, string? unit, IEnumerable<double> values) =>
            PictureOptions.Colours(arguments, GridLook.Apply(styles.ForChannel(name, unit), arguments), values);
        var (scale, points) = layers.Points(channel, Channel, ScaleOf);
        var title = scale is null ? channel : styles.TitleOf(scale.Quantity);
        return new(title, crs, layers.Bounds(), [""], points) { Scale = scale };
    }
}
