using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Platform.Gdal;
using SkiaSharp;

namespace AeroGeo.Tools.Cartography;

/// <summary>What a map shows, whatever its layout.</summary>
/// <param name="Crs">The map's CRS, which is in metres.</param>
/// <param name="Data">The extent of what is shown.</param>
/// <param name="Bands">The name of each picture: one, or one per band of a grid.</param>
internal sealed record MapContent(string Title, Crs Crs, Extent Data, IReadOnlyList<string> Bands, List<MapLayer> Layers)
{
    public ColourScale? Scale { get; init; }

    /// <summary>What the colours stand for, in a ternary image.</summary>
    public IReadOnlyList<TernaryBand>? TernaryBands { get; init; }

    /// <summary>The opacity of the colours over a base map, from 0 to 1.</summary>
    public double Opacity { get; init; } = 1;

    /// <summary>Short statements for the title block.</summary>
    public IReadOnlyList<string> Facts { get; init; } = [];

    public IReadOnlyList<HistoryEntry> History { get; init; } = [];

    /// <summary>The data's extent, widened where it is too narrow a strip to carry a frame.</summary>
    public Extent Ground
    {
        get
        {
            const double leastSide = 10;
            const double leastWidthPerHeight = 0.4;
            const double leastHeightPerWidth = 0.25;
            var east = Math.Max(0, Math.Max(leastWidthPerHeight * Data.Height, leastSide) - Data.Width) / 2;
            var north = Math.Max(0, Math.Max(leastHeightPerWidth * Data.Width, leastSide) - Data.Height) / 2;
            return new(Data.West - east, Data.South - north, Data.East + east, Data.North + north);
        }
    }

    /// <summary>A grid in metres: its bands on a colour scale, or else as one ternary image.</summary>
    public static MapContent Of(Raster grid, ColourScale scale, SurveyMetadata metadata, bool isTernary, double opacity = 1)
    {
        var frame = grid.Frame;
        void Draw(MapPanel map, int band) =>
            map.DrawImage(frame, isTernary ? MapPanel.Pixels(grid.Bands) : MapPanel.Pixels(frame, grid.Bands[band].Values, scale), opacity);
        var title = isTernary ? "Potassium, thorium and uranium" : new StyleLibrary().TitleOf(scale.Quantity);
        var south = frame.North - (frame.Rows * frame.Cell);
        var east = frame.West + (frame.Columns * frame.Cell);
        string[] bands = isTernary ? [""] : [.. grid.Bands.Select(band => band.Name)];
        var lighting = scale.Quantity.Shaded && !isTernary ? " Lit from the north-east." : "";
        return new(title, grid.Crs!, new(frame.West, south, east, frame.North), bands, [new(Draw)])
        {
            Scale = isTernary ? null : scale,
            TernaryBands = isTernary ? metadata.Ternary : null,
            Opacity = opacity,
            Facts = [$"Cells of {frame.Cell:0.##} m.{lighting}"],
            History = metadata.History,
        };
    }

    /// <summary>The room that the key to the colours takes. A colour bar has the given height as far as it stays legible.</summary>
    public SKSize KeySize(float height)
    {
        if (TernaryBands is not null)
        {
            return Ternary.LegendSize;
        }

        if (Scale is null)
        {
            return new(0, 24);
        }

        var leastHeight = 11 * Scale.Classes;
        return new(MapKeys.ColourBarWidth(Scale), Math.Clamp(height, leastHeight, Math.Max(340, leastHeight)));
    }

    public void DrawKey(Page page, float left, float top, float height)
    {
        if (TernaryBands is not null)
        {
            Ternary.Legend(page, TernaryBands, left - 7, top);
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
