using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Platform.Gdal;
using SkiaSharp;

namespace AeroGeo.Tools.Cartography;

/// <summary>What a map shows, whatever its layout.</summary>
/// <param name="Crs">In metres.</param>
/// <param name="Bands">The name of each picture: one, or one per band of a grid.</param>
internal sealed record MapContent(string Title, Crs Crs, Extent Data, IReadOnlyList<string> Bands, List<MapLayer> Layers)
{
    public ColourScale? Scale { get; init; }

    /// <summary>What the colours stand for, in a ternary image.</summary>
    public IReadOnlyList<TernaryBand>? Colours { get; init; }

    /// <summary>Of the colours, over a base map.</summary>
    public double Opacity { get; init; } = 1;

    /// <summary>Short statements for the title block.</summary>
    public IReadOnlyList<string> Facts { get; init; } = [];

    public IReadOnlyList<HistoryEntry> History { get; init; } = [];

    /// <summary>The data's extent, widened where it is too narrow a strip to carry a frame.</summary>
    public Extent Ground =>
        (Math.Max(0, Math.Max(0.4 * Data.Height, 10) - Data.Width) / 2, Math.Max(0, Math.Max(0.25 * Data.Width, 10) - Data.Height) / 2)
            is var (east, north)
            ? new(Data.West - east, Data.South - north, Data.East + east, Data.North + north)
            : default;

    /// <summary>A grid in metres: its bands on a colour scale, or else as one ternary image.</summary>
    public static MapContent Of(Raster grid, ColourScale scale, SurveyMetadata metadata, bool isTernary, double opacity = 1)
    {
        var frame = grid.Frame;
        void Draw(MapPanel map, int band) =>
            map.DrawImage(frame, isTernary ? MapPanel.Pixels(grid.Bands) : MapPanel.Pixels(frame, grid.Bands[band].Values, scale), opacity);
        return new(
            isTernary ? "Potassium, thorium and uranium" : new StyleLibrary().TitleOf(scale.Quantity),
            grid.Crs!,
            new(frame.West, frame.North - (frame.Rows * frame.Cell), frame.West + (frame.Columns * frame.Cell), frame.North),
            isTernary ? [""] : [.. grid.Bands.Select(band => band.Name)],
            [new(Draw)]
        )
        {
            Scale = isTernary ? null : scale,
            Colours = isTernary ? metadata.Ternary : null,
            Opacity = opacity,
            Facts = [$"Cells of {frame.Cell:0.##} m.{(scale.Quantity.Shaded && !isTernary ? " Lit from the north-east." : "")}"],
            History = metadata.History,
        };
    }

    public SKSize KeySize(float height) =>
        Colours is not null ? Ternary.LegendSize
        : Scale is null ? new(0, 24)
        : new(MapKeys.ColourBarWidth(Scale), Math.Clamp(height, 11 * Scale.Classes, Math.Max(340, 11 * Scale.Classes)));

    public void DrawKey(Page page, float left, float top, float height)
    {
        if (Colours is not null)
        {
            Ternary.Legend(page, Colours, left - 7, top);
        }
        else if (Scale is not null)
        {
            MapKeys.ColourBar(page, Scale, left, top, KeySize(height).Height, Opacity);
        }
    }

    public void Draw(MapPanel map, int band)
    {
        map.Page.Canvas.Save();
        map.Page.Canvas.ClipRect(map.Box);
        Layers.ForEach(layer => layer.Draw(map, band));
        map.Labels.Draw();
        map.Page.Canvas.Restore();
    }
}
