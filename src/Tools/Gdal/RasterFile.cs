using AeroGeo.Engine.Gridding;

namespace AeroGeo.Tools.Gdal;

/// <summary>One band: its cells row by row from the north, NaN where empty.</summary>
internal sealed record Band(string Name, float[] Values);

/// <summary>Bands of one quantity on one frame.</summary>
/// <param name="Metadata">AeroGeo's metadata item, if the raster has one.</param>
internal sealed record Raster(GridFrame Frame, Crs Crs, IReadOnlyList<Band> Bands, string? Unit, string? Metadata);

/// <summary>Reads any raster that GDAL reads, and writes GeoTIFF.</summary>
internal static class RasterFile
{
    /// <summary>The most cells, over all bands, that are read into memory.</summary>
    public const long MostCells = 1_000_000_000;

    public static void Write(string path, Raster raster)
    {
        var frame = raster.Frame;
        using var dataset = Dataset.Create(
            "GTiff", path, frame.Columns, frame.Rows, raster.Bands.Count, "TILED=YES", "COMPRESS=DEFLATE", "PREDICTOR=3", "INTERLEAVE=BAND", "BIGTIFF=IF_SAFER");
        Dataset.Written(GdalApi.GDALSetGeoTransform(dataset, [frame.West, frame.Cell, 0, frame.North, 0, -frame.Cell]), path);
        Dataset.Written(GdalApi.GDALSetSpatialRef(dataset, raster.Crs), path);
        Dataset.Written(GdalApi.GDALSetMetadataItem(dataset.Pointer, VectorFile.MetadataKey, raster.Metadata ?? "", null), path);
        var bands = raster.Bands.Select((band, index) => (Handle: GdalApi.GDALGetRasterBand(dataset, index + 1), Band: band)).ToList();
        foreach (var (handle, band) in bands)
        {
            GdalApi.GDALSetDescription(handle, band.Name);
            Dataset.Written(GdalApi.GDALSetRasterNoDataValue(handle, double.NaN) | GdalApi.GDALSetRasterUnitType(handle, raster.Unit ?? ""), path);
        }

        bands.ForEach(item => Dataset.Written(Transfer(item.Handle, frame, item.Band.Values, write: true), path));
        dataset.Finish(path);
    }

    /// <summary>Reads a raster onto square, north-up cells in true metres; one that is not like that is resampled.</summary>
    public static Raster ReadInMetres(string path)
    {
        using var dataset = Dataset.OpenRaster(path) ?? throw new RefusalException($"{path} is not a grid that GDAL reads: {GdalLibrary.LastError}.");
        var (columns, rows, count) = (GdalApi.GDALGetRasterXSize(dataset), GdalApi.GDALGetRasterYSize(dataset), GdalApi.GDALGetRasterCount(dataset));
        if (count == 0 || (double)columns * rows * count > MostCells)
        {
            throw new RefusalException($"{path} has {count} bands of {columns:N0} × {rows:N0} cells; AeroGeo reads 1 to {MostCells:N0} cells in all.");
        }

        var t = new double[6];
        if (GdalApi.GDALGetGeoTransform(dataset, t) != 0 || Crs.Copy(GdalApi.GDALGetSpatialRef(dataset)) is not { } crs)
        {
            throw new RefusalException($"{path} does not state its position and CRS. Assign them first, for instance with QGIS's 'Assign projection'.");
        }

        var metric = MetricCrs.For(crs, [t[0], t[0] + (columns * t[1]) + (rows * t[2])], [t[3], t[3] + (columns * t[4]) + (rows * t[5])]);
        var isPlain = metric == crs && t[1] > 0 && t[2] == 0 && t[4] == 0 && Math.Abs(t[1] + t[5]) * rows < 0.01 * t[1];
        using var warped = isPlain ? null : Warp(dataset, metric, path);
        var source = warped ?? dataset;
        _ = GdalApi.GDALGetGeoTransform(source, t);
        var frame = new GridFrame(t[0], t[3], t[1], GdalApi.GDALGetRasterXSize(source), GdalApi.GDALGetRasterYSize(source));
        return new(
            frame,
            metric,
            [.. Enumerable.Range(1, count).Select(index => ReadBand(GdalApi.GDALGetRasterBand(source, index), frame, path))],
            GdalApi.Text(GdalApi.GDALGetRasterUnitType(GdalApi.GDALGetRasterBand(dataset, 1))) is { Length: > 0 } unit ? unit : null,
            GdalApi.Text(GdalApi.GDALGetMetadataItem(dataset.Pointer, VectorFile.MetadataKey, null)));
    }

    private static Dataset Warp(Dataset dataset, Crs crs, string path)
    {
        var options = GdalApi.GDALWarpAppOptionsNew(["-of", "MEM", "-ot", "Float32", "-dstnodata", "nan", "-r", "bilinear", "-t_srs", crs.Wkt(), null], 0);
        var warped = GdalApi.GDALWarp("", 0, 1, [dataset.Pointer], options, 0);
        GdalApi.GDALWarpAppOptionsFree(options);
        return warped.IsInvalid ? throw new RefusalException($"{path} cannot be projected to {crs}: {GdalLibrary.LastError}.") : warped;
    }

    private static Band ReadBand(nint band, GridFrame frame, string path)
    {
        float[] values = new float[frame.Count], mask = new float[frame.Count];
        if (Transfer(band, frame, values, write: false) != 0 || Transfer(GdalApi.GDALGetMaskBand(band), frame, mask, write: false) != 0)
        {
            throw new RefusalException($"{path} cannot be read to its end ({GdalLibrary.LastError}). It may be truncated or damaged.");
        }

        double scale = GdalApi.GDALGetRasterScale(band, 0), offset = GdalApi.GDALGetRasterOffset(band, 0);
        for (var cell = 0; cell < values.Length; cell++)
        {
            values[cell] = mask[cell] > 0 && float.IsFinite(values[cell]) ? (float)((values[cell] * scale) + offset) : float.NaN;
        }

        return new(GdalApi.Text(GdalApi.GDALGetDescription(band)) ?? "", values);
    }

    private static int Transfer(nint band, GridFrame frame, float[] cells, bool write) =>
        GdalApi.GDALRasterIO(band, write ? 1 : 0, 0, 0, frame.Columns, frame.Rows, cells, frame.Columns, frame.Rows, GdalApi.Float32, 0, 0);
}
