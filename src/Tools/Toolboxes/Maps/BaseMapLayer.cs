using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Platform.Gdal;
using SkiaSharp;

namespace AeroGeo.Tools.Toolboxes.Maps;

/// <summary>A picture under a map. It is read for the first frame that is drawn, and kept for the other bands.</summary>
/// <param name="crs">The map's CRS.</param>
internal sealed class BaseMapLayer(string path, Crs crs)
{
    private const double MostPixels = 2.5e7;
    private const double MostPixelsPerPoint = 4;

    private SKColor[]? pixels;
    private int columns;

    public void Draw(MapPanel map)
    {
        if (pixels is null)
        {
            var pixelsPerPoint = Math.Min(MostPixelsPerPoint, Math.Sqrt(MostPixels / map.Box.Width / map.Box.Height));
            columns = (int)(pixelsPerPoint * map.Box.Width) + 1;
            var rows = (int)(pixelsPerPoint * map.Box.Height) + 1;
            pixels = Array.ConvertAll(BaseMap.Read(path, crs, map.Ground, columns, rows), pixel => new SKColor(pixel));
        }

        map.Page.Image(map.Box, columns, pixels);
    }
}
