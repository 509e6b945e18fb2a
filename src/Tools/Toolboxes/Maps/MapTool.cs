using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Layers;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common;
using AeroGeo.Tools.Toolboxes.Common.Grids;
using SkiaSharp;

namespace AeroGeo.Tools.Toolboxes.Maps;

internal sealed class MapTool(StyleLibrary styles) : ITool
{
    private const int MostPanels = 36,
        MostContours = 300;

    private static readonly GridInput Input = new(
        "input",
        "grid",
        "A grid, a set of slices or a ternary image; none for a map of lines or points.",
        required: false
    );
    private static readonly InputParameter Lines = new(
        Content.Survey,
        "lines",
        "Survey with the flight lines",
        "A survey whose flight lines are drawn, with its interpolated and poor records."
    );
    private static readonly TextParameter Channel = new(
        "channel",
        "Channel as points",
        "Without a grid: colours the records of --lines by this channel, or by their speed."
    );
    private static readonly NumbersParameter Bands = new("bands", "Bands", "The bands to show, counted from 1; all if left out.")
    {
        Minimum = 1,
    };
    private static readonly ChoiceParameter<Arrangement> Layout = new(
        "layout",
        "Layout",
        "A sheet per band, or all as panels on one page; auto takes panels for several bands, unless a scale or a PDF is asked for."
    )
    {
        Default = "auto",
    };
    private static readonly FlagParameter Contours = new(
        "contours",
        "Contours",
        "Draws labelled contours at limits of the colour classes."
    );
    private static readonly NumberParameter Interval = new("contour-interval", "Or their interval", "Draws them at multiples of this.")
    {
        Minimum = 1e-9,
        Advanced = true,
    };
    private static readonly InputParameter Base = new(
        Content.Grid,
        "base-map",
        "Base map",
        "A topographic map or an aerial picture to lie under the colours, in any CRS."
    );
    private static readonly NumberParameter Opacity = new("opacity", "Opacity over it", "Of the colours over a base map.")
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
        "Further such files, each in a colour of its own.",
        pickMany: true
    )
    {
        Advanced = true,
    };
    private static readonly NumberParameter Marks = new(
        "time-marks",
        "Time marks every",
        "Seconds, or records if the survey has no times; every fifth is labelled."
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
                .. Input,
                Lines,
                Channel,
                Bands,
                PictureOptions.Title,
                PictureOptions.Notes,
                PictureOptions.Scale,
                Layout,
                .. GridLook.Options,
                Contours,
                Interval,
                Base,
                Opacity,
                Overlay,
                Overlays,
                Marks,
                .. PictureOptions.Range,
                PictureOptions.Dpi,
                Output,
            ]
        );

    public void Run(ToolRun run)
    {
        var arguments = run.Arguments;
        arguments.AllowOneOf(Input.File, Channel);
        using var survey = arguments.Find(Lines) is { } file ? Survey.Open(file, run.Workers) : null;
        if (survey is null && (!arguments.Has(Input.File) || arguments.Has(Marks)))
        {
            throw new RefusalException(
                arguments.Has(Input.File) ? $"{Marks} needs {Lines}." : $"map needs a grid as {Input.File}, or a survey as {Lines}."
            );
        }

        var content = arguments.Has(Input.File) ? OfGrid(run) : OfSurvey(survey!, arguments);
        var asPanels =
            arguments.Get(Layout) == Arrangement.Panels
            || (
                arguments.Get(Layout) == Arrangement.Auto
                && content.Bands.Count > 1
                && !arguments.Has(PictureOptions.Scale)
                && FilePaths.Extension(arguments.Get(Output)) != ".pdf"
            );
        if (asPanels && (content.Bands.Count > MostPanels || arguments.Has(PictureOptions.Scale)))
        {
            throw new RefusalException(
                $"Panels have no set {PictureOptions.Scale}, and there may be up to {MostPanels}. Choose them with {Bands}, or give {Layout} sheets."
            );
        }

        if (survey?.Crs.Transform(survey.Track, content.Crs) is { } track)
        {
            var layers = new SurveyLayers(survey, track);
            content.Layers.AddRange(
                arguments.Has(Channel)
                    ? []
                    : [MapLayers.Lines(track, numbered: !asPanels, alone: content.Layers is []), .. layers.Doubtful()]
            );
            content.Layers.AddRange(arguments.Find(Marks) is { } step ? [layers.Marks(step)] : []);
        }

        content.Layers.AddRange(
            new[] { arguments.Find(Overlay) }
                .OfType<InputFile>()
                .Concat(arguments.Find(Overlays) ?? [])
                .Select(
                    (layer, i) =>
                        MapLayers.Overlay(
                            GeometryLayer.Read(layer, content.Crs),
                            Colour.Distinct(i + 1),
                            layer.Layer is not (null or SurveyFormat.Samples) ? layer.Layer : Path.GetFileNameWithoutExtension(layer.Path)
                        )
                )
        );
        content.Layers.InsertRange(0, arguments.Find(Base) is { } picture ? [BaseLayer(picture, content.Crs)] : []);
        content = content with
        {
            Title = arguments.Find(PictureOptions.Title) ?? content.Title,
            Facts = [.. arguments.Find(PictureOptions.Notes)?.Split('\n') ?? [], .. content.Facts],
        };
        PictureOptions.Save(
            run,
            Output,
            asPanels
                ? [PanelSheet.Of(content)]
                : new MapSheet(content, arguments.Find(PictureOptions.Scale), Provenance.Briefly(content.History)).Sheets
        );
    }

    private static MapLayer BaseLayer(InputFile file, Crs crs)
    {
        const double mostPixels = 2.5e7;
        (int Columns, SKColor[] Pixels)? read = null;
        return new(
            (map, _) =>
            {
                var density = Math.Min(4, Math.Sqrt(mostPixels / map.Box.Width / map.Box.Height));
                var columns = (int)(density * map.Box.Width) + 1;
                read ??= (
                    columns,
                    Array.ConvertAll(
                        BaseMap.Read(file.Path, crs, map.Ground, columns, (int)(density * map.Box.Height) + 1),
                        pixel => new SKColor(pixel)
                    )
                );
                map.Page.Image(map.Box, read.Value.Columns, read.Value.Pixels);
            }
        );
    }

    private static List<Band> Chosen(Raster grid, Arguments arguments, string path) =>
        [
            .. (arguments.Find(Bands) ?? [.. Enumerable.Range(1, grid.Bands.Count).Select(number => (double)number)]).Select(number =>
                !double.IsInteger(number) || number > grid.Bands.Count
                    ? throw new RefusalException($"{path} has {Phrases.Count(grid.Bands.Count, "band")}. Choose among them with {Bands}.")
                : grid.Bands[(int)number - 1] is { Name: "" } band && grid.Bands.Count > 1 ? band with { Name = $"Band {number}" }
                : grid.Bands[(int)number - 1]
            ),
        ];

    private static MapLayer ContoursOf(Raster grid, ColourScale scale, double? interval)
    {
        if (interval is not { } step)
        {
            return MapLayers.Contours(grid, [.. scale.Breaks.Where((_, i) => scale.Breaks.Length < 10 || i % 2 == 0)], "Contour");
        }

        var values = grid.Bands.SelectMany(band => band.Values).Where(float.IsFinite).DefaultIfEmpty();
        var (first, last) = (Math.Ceiling(values.Min() / step), Math.Floor(values.Max() / step));
        return last - first < MostContours
            ? MapLayers.Contours(
                grid,
                [.. Enumerable.Range(0, (int)(last - first + 1)).Select(i => RoundNumbers.Significant((first + i) * step, 12))],
                $"Contour, every {ColourScale.Format(step)} {scale.Quantity.Unit}"
            )
            : throw new RefusalException($"{Interval} {step} would give {last - first:N0} levels; the limit is {MostContours}.");
    }

    private MapContent OfSurvey(Survey survey, Arguments arguments)
    {
        var (track, crs) = MetricCrs.Project(survey.Track, survey.Crs);
        var layers = new SurveyLayers(survey, track);
        var (scale, points) = arguments.Find(Channel) is not { } channel
            ? (null, [])
            : layers.Points(channel, Channel, (name, unit, values) =>
                PictureOptions.Colours(arguments, (low, high) =>
                    ColourScale.Fit(GridLook.Apply(styles.ForChannel(name, unit), arguments), values, low, high)
                )
            );
        return new(
            scale is null ? arguments.Find(Channel) ?? "Flight lines" : styles.TitleOf(scale.Quantity),
            crs,
            layers.Bounds(),
            [""],
            points
        )
        {
            Scale = scale,
            History = survey.Metadata.History,
        };
    }

    private MapContent OfGrid(ToolRun run)
    {
        var (arguments, path, grid) = (run.Arguments, run.Arguments.Get(Input.File).Path, Input.ReadInMetres(run));
        var (quantity, metadata) = (StyledGrid.QuantityOf(grid, path, styles), SurveyMetadata.Parse(grid.Metadata, path));
        var ((coloured, error), isTernary) = (
            StyledGrid.Part(grid, metadata),
            grid.Bands.Count >= 3 && !arguments.Has(Bands) && metadata.Ternary is not null
        );
        if (error is not null)
        {
            (grid, coloured, quantity) = arguments.Find(Bands) switch
            {
                null or [1] => (grid with { Bands = coloured }, coloured, quantity),
                [2] => (grid, [error], quantity.AsError(error.Name)),
                _ => throw new RefusalException(
                    $"{path} has a band of values and one of their errors, which share no colour scale. Give {Bands} 1 or {Bands} 2."
                ),
            };
        }

        var scale = PictureOptions.Colours(arguments, (low, high) =>
            ColourScale.Fit(GridLook.Apply(quantity, arguments), coloured, low, high)
        );
        grid = grid with { Bands = Chosen(grid, arguments, path) };
        var content = MapContent.Of(grid, scale, metadata, isTernary, arguments.Has(Base) ? arguments.Get(Opacity) : 1);
        content.Layers.AddRange(
            !arguments.Get(Contours) && !arguments.Has(Interval) ? []
            : isTernary ? throw new RefusalException("A ternary image has no contours.")
            : [ContoursOf(grid, scale, arguments.Find(Interval))]
        );
        return content;
    }
}
