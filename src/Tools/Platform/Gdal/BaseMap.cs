using System.Runtime.InteropServices;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Tools.Platform.Gdal;

/// <summary>Reads a scanned map or an aerial picture onto a map's own pixels.</summary>
internal static class BaseMap
{
    private const uint Opaque = 0xff000000;

    /// <returns>0xAARRGGBB by rows from the top; transparent where the file has nothing.</returns>
    public static uint[] Read(string path, Crs crs, Extent ground, int columns, int rows)
    {
        using var source = Dataset.OpenRaster(path);
        if (source is null || GdalApi.GDALGetRasterCount(source) == 0 || GdalApi.GDALGetSpatialRef(source) == 0)
        {
            throw new RefusalException($"{path} is not a picture with a CRS that GDAL reads. Export it from QGIS as a GeoTIFF.");
        }

        var palette = PaletteOf(source);
        string[] extent = ["-te", $"{ground.West}", $"{ground.South}", $"{ground.East}", $"{ground.North}"];
        string[] options = ["-r", palette is null ? "bilinear" : "near", "-dstalpha", .. extent, "-ts", $"{columns}", $"{rows}"];
        using var reader = new RasterReader(source.Warped(path, crs, options), path);
        var bands = reader.Read().Bands.Select(band => band.Values).ToList();
        var alpha = bands[^1];
        float[][] redGreenBlue = bands.Count > 3 ? [bands[0], bands[1], bands[2]] : [bands[0], bands[0], bands[0]];
        var (dark, bright) = RangeOf(redGreenBlue.Distinct(), alpha, path);
        return [.. bands[0].Select(Pixel)];

        uint Pixel(float value, int cell)
        {
            if (!(alpha[cell] > 0 && float.IsFinite(value)))
            {
                return 0;
            }

            return Opaque | (palette?[(byte)value] ?? ((Level(0, cell) << 16) | (Level(1, cell) << 8) | Level(2, cell)));
        }

        uint Level(int colour, int cell) => (uint)Math.Clamp(255 * (redGreenBlue[colour][cell] - dark) / (bright - dark), 0, 255);
    }

    /// <summary>The values that are drawn black and white: 0 and 255 for what looks like bytes, and else the extremes.</summary>
    private static (float Dark, float Bright) RangeOf(IEnumerable<float[]> bands, float[] alpha, string path)
    {
        var shown = bands.SelectMany(band => band.Where((value, cell) => alpha[cell] > 0 && float.IsFinite(value)));
        if (!shown.Any())
        {
            throw new RefusalException($"{path} does not cover any of the map.");
        }

        var least = shown.Min();
        var greatest = shown.Max();
        return least >= 0 && greatest is > 1 and <= 255 ? (0, 255) : (least, greatest);
    }

    /// <returns>0xRRGGBB for each value of a byte; null for a picture without a colour table.</returns>
    private static uint[]? PaletteOf(Dataset picture)
    {
        var table = GdalApi.GDALGetRasterColorTable(GdalApi.GDALGetRasterBand(picture, 1));
        return table == 0 ? null : [.. Enumerable.Range(0, 256).Select(index => ColourAt(GdalApi.GDALGetColorEntry(table, index)))];
    }

    /// <param name="entry">Points to GDAL's GDALColorEntry, which is a short for each of red, green, blue and alpha.</param>
    private static uint ColourAt(nint entry) =>
        entry == 0
            ? 0
            : (uint)((Marshal.ReadInt16(entry) << 16) | (Marshal.ReadInt16(entry, 2) << 8) | (ushort)Marshal.ReadInt16(entry, 4));
}
