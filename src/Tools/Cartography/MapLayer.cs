using SkiaSharp;

namespace AeroGeo.Tools.Cartography;

/// <summary>Something that a map draws, with its entry in the legend. Its coordinates are in the map's CRS.</summary>
/// <param name="Draw">Draws the layer on a map, given the index of the band that is shown.</param>
/// <param name="Sample">Draws its symbol about a point; null if it has no entry.</param>
internal sealed record MapLayer(Action<MapPanel, int> Draw, string? Caption = null, Action<Page, SKPoint>? Sample = null)
{
    /// <summary>The size of labels within a map, in points.</summary>
    public const float Lettering = 6;

    /// <summary>The short level line that stands for lines in the legend.</summary>
    public static SKPoint[] SampleLine(SKPoint middle) => [middle + new SKPoint(-8, 0), middle + new SKPoint(8, 0)];
}
