using System.Runtime.InteropServices;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Formats.Grids;

/// <summary>Writes grids for other programs. The CRS goes into a .prj beside each.</summary>
internal static class ExchangeGrids
{
    /// <summary>Geosoft's dummy, which all three formats can name.</summary>
    private const float NoData = -1e32f;

    /// <summary>Refuses what a format cannot hold, before any work is done.</summary>
    public static void CheckBands(string path, int bands)
    {
        if (bands > 1 && FilePaths.Extension(path) is ".flt" or ".gxf")
        {
            throw new RefusalException(
                $"{path} can hold only one band, not {bands}. Write a .tif or .ers; import-grid --band then takes one out."
            );
        }
    }

    /// <param name="name">The output as the user knows it.</param>
    public static void Write(string path, Raster raster, string name)
    {
        CheckBands(name, raster.Bands.Count);
        var format = FilePaths.Extension(path);
        var isUpright = raster.Placement is { Column: { X: > 0, Y: 0 }, Row.X: 0 };
        var needsSquares = format == ".flt";
        if (!isUpright || (needsSquares && raster.Placement.Frame is null))
        {
            throw new RefusalException($"{name} cannot hold this grid's turned or oblong cells. Write a .tif.");
        }

        switch (format)
        {
            case ".flt":
                WriteFloat(path, raster);
                break;
            case ".gxf":
                GxfWriter.Write(path, raster, NoData);
                break;
            default:
                RasterWriter.WriteErMapper(path, raster, NoData);
                break;
        }

        if (raster.Crs is { } crs)
        {
            File.WriteAllText(Path.ChangeExtension(path, ".prj"), crs.Wkt("WKT1_ESRI"));
        }
    }

    private static float OrNoData(float value) => float.IsNaN(value) ? NoData : value;

    /// <summary>Writes an ArcGIS float grid with the header that ArcGIS writes, which is not the one of GDAL's EHdr driver.</summary>
    private static void WriteFloat(string path, Raster raster)
    {
        var frame = raster.Frame;
        File.WriteAllText(
            Path.ChangeExtension(path, ".hdr"),
            $"""
            ncols {frame.Columns}
            nrows {frame.Rows}
            xllcorner {frame.West}
            yllcorner {frame.North - (frame.Rows * frame.Cell)}
            cellsize {frame.Cell}
            NODATA_value {NoData}
            byteorder {(BitConverter.IsLittleEndian ? "LSBFIRST" : "MSBFIRST")}

            """
        );
        using var file = File.Create(path);
        foreach (var row in raster.Bands[0].Values.Select(OrNoData).Chunk(frame.Columns))
        {
            file.Write(MemoryMarshal.AsBytes(row.AsSpan()));
        }
    }
}
