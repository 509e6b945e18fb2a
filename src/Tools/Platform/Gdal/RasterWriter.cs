namespace AeroGeo.Tools.Platform.Gdal;

/// <summary>Hands rasters to GDAL, to be written or resampled.</summary>
internal static class RasterWriter
{
    public static void WriteGeoTiff(string path, Raster raster)
    {
        using var dataset = Create(
            "GTiff",
            path,
            raster,
            float.NaN,
            "TILED=YES",
            "COMPRESS=DEFLATE",
            "ZLEVEL=1",
            "PREDICTOR=3",
            "INTERLEAVE=BAND",
            "BIGTIFF=IF_SAFER"
        );
        dataset.Finish(path);
    }

    /// <summary>Three bands of 0 to 255 as an RGB image, transparent where one of them is empty.</summary>
    public static void WriteColours(string path, Raster raster)
    {
        var alpha = new Band(
            "alpha",
            [.. raster.Bands[0].Values.Select((_, cell) => raster.Bands.Any(band => float.IsNaN(band.Values[cell])) ? 0f : 255f)]
        );
        using var dataset = Create(
            "GTiff",
            path,
            raster with
            {
                Bands = [.. raster.Bands, alpha],
            },
            null,
            "TILED=YES",
            "COMPRESS=DEFLATE",
            "PHOTOMETRIC=RGB",
            "ALPHA=YES",
            "BIGTIFF=IF_SAFER"
        );
        dataset.Finish(path);
    }

    public static void WriteErMapper(string path, Raster raster, float noData)
    {
        // The header names a system by its code alone, which GDAL cannot write without ER Mapper's tables; the caller adds a .prj.
        using var dataset = Create(
            "ERS",
            path,
            raster with
            {
                Crs = null,
            },
            noData,
            raster.Crs?.Epsg is { } code
                ? [$"PROJ=EPSG:{code}", $"DATUM=EPSG:{code}", raster.Crs.IsInMetres ? "UNITS=METERS" : "UNITS=native"]
                : []
        );
        dataset.Finish(path);
    }

    /// <summary>The raster on square, north-up cells in true metres; itself if it is like that.</summary>
    /// <param name="smooth">Resamples with cubics, which may overshoot, but leave no kinks for a derivative to find.</param>
    public static Raster InMetres(Raster raster, Crs crs, string name, bool smooth)
    {
        var near = raster.Placement.At(0, 0);
        var far = raster.Placement.At(raster.Placement.Columns, raster.Placement.Rows);
        var metric = MetricCrs.For(crs, [near.X, far.X], [near.Y, far.Y]);
        if (metric == crs && raster.Placement.Frame is not null)
        {
            return raster;
        }

        using var source = Create("MEM", "", raster, float.NaN);
        using var reader = new RasterReader(
            source.Warped(name, metric, "-r", smooth ? "cubic" : "bilinear", "-wo", "UNIFIED_SRC_NODATA=NO"),
            name
        );
        var read = reader.Read();
        var cell = read.Placement.Column.X;
        return raster with
        {
            Placement = read.Placement with { Row = (0, -cell) },
            Crs = metric,
            Bands = [.. raster.Bands.Zip(read.Bands, (old, band) => band with { Name = old.Name })],
        };
    }

    /// <param name="noData">Null for bytes, which have no such value.</param>
    private static Dataset Create(string driver, string path, Raster raster, float? noData, params string[] options)
    {
        var (columns, rows, x, y, column, row) = raster.Placement;
        var dataset = Dataset.Create(
            driver,
            path,
            columns,
            rows,
            raster.Bands.Count,
            noData is null ? GdalApi.Byte : GdalApi.Float32,
            options
        );
        try
        {
            Dataset.Written(GdalApi.GDALSetGeoTransform(dataset, [x, column.X, row.X, y, column.Y, row.Y]), path);
            Dataset.Written(raster.Crs is null ? 0 : GdalApi.GDALSetSpatialRef(dataset, raster.Crs), path);
            Dataset.Written(
                raster.Metadata is null ? 0 : GdalApi.GDALSetMetadataItem(dataset.Pointer, VectorFile.MetadataKey, raster.Metadata, null),
                path
            );
            var bands = raster.Bands.Select((band, index) => (Handle: GdalApi.GDALGetRasterBand(dataset, index + 1), Band: band)).ToList();
            foreach (var (handle, band) in bands)
            {
                GdalApi.GDALSetDescription(handle, band.Name);
                Dataset.Written(
                    (noData is null ? 0 : GdalApi.GDALSetRasterNoDataValue(handle, noData.Value))
                        | GdalApi.GDALSetRasterUnitType(handle, raster.Unit ?? ""),
                    path
                );
            }

            foreach (var (handle, band) in bands)
            {
                var cells = noData is float.NaN
                    ? band.Values
                    : Array.ConvertAll(band.Values, value => float.IsNaN(value) ? noData ?? 0 : value);
                Dataset.Written(GdalApi.GDALRasterIO(handle, 1, 0, 0, columns, rows, cells, columns, rows, GdalApi.Float32, 0, 0), path);
            }

            return dataset;
        }
        catch
        {
            dataset.Dispose();
            throw;
        }
    }
}
