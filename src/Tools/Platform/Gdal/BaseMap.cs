using System.Runtime.InteropServices;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Tools.Platform.Gdal;

/// <summary>Reads a scanned map or an aerial picture onto a map's own pixels.</summary>
internal static class BaseMap
{
    /// <returns>0xAARRGGBB by rows from the top; transparent where the file has nothing.</returns>
    public static uint[] Read(string path, Crs crs, Extent ground, int columns, int rows)
    {
        using var source =
            Dataset.OpenRaster(path) is { } opened && GdalApi.GDALGetRasterCount(opened) > 0 && GdalApi.GDALGetSpatialRef(opened) != 0
                ? opened
                : throw new RefusalException($"{path} is not a picture with a CRS that GDAL reads. Export it from QGIS as a GeoTIFF.");
        var table = GdalApi.GDALGetRasterColorTable(GdalApi.GDALGetRasterBand(source, 1));
        using var reader = new RasterReader(
            source.Warped(
                path,
                crs,
                "-r",
                table == 0 ? "bilinear" : "near",
                "-dstalpha",
                "-te",
                $"{ground.West}",
                $"{ground.South}",
                $"{ground.East}",
                $"{ground.North}",
                "-ts",
                $"{columns}",
                $"{rows}"
            ),
            path
        );
        var bands = reader.Read().Bands.Select(band => band.Values).ToList();
        var known = bands
            .Take(bands.Count > 3 ? 3 : 1)
            .SelectMany(band => band.Where((value, cell) => bands[^1][cell] > 0 && float.IsFinite(value)))
            .DefaultIfEmpty(float.NaN);
        var (low, high) =
            float.IsNaN(known.First()) ? throw new RefusalException($"{path} does not cover any of the map.")
            : known.Min() >= 0 && known.Max() is > 1 and <= 255 ? (0, 255)
            : (known.Min(), known.Max());
        uint Part(int band, int cell) => (uint)Math.Clamp(255 * (bands[bands.Count > 3 ? band : 0][cell] - low) / (high - low), 0, 255);
        var palette = Enumerable
            .Range(0, table == 0 ? 0 : 256)
            .Select(index => GdalApi.GDALGetColorEntry(table, index))
            .Select(entry =>
                entry == 0
                    ? 0
                    : (uint)((Marshal.ReadInt16(entry) << 16) | (Marshal.ReadInt16(entry, 2) << 8) | (ushort)Marshal.ReadInt16(entry, 4))
            )
            .ToArray();
        return
        [
            .. bands[0]
                .Select(
                    (value, cell) =>
                        !(bands[^1][cell] > 0 && float.IsFinite(value))
                            ? 0
                            : 0xff000000
                                | (table != 0 ? palette[(byte)value] : (Part(0, cell) << 16) | (Part(1, cell) << 8) | Part(2, cell))
                ),
        ];
    }
}
