using AeroGeo.Engine.Gridding;

namespace AeroGeo.Tools.Platform.Gdal;

/// <summary>The coordinate variables of a netCDF grid. Its placement is in their units, which need not be that of its CRS.</summary>
/// <param name="AreGuessed">Whether only their order tells which is which.</param>
internal sealed record NamedAxes((string Name, string Unit) East, (string Name, string Unit) North, bool AreInDegrees, bool AreGuessed);

/// <summary>A dataset of bands, and where its cells lie.</summary>
/// <param name="Placement">Null if the file does not say.</param>
internal sealed record OpenGrid(Dataset Dataset, Placement? Placement, Crs? Crs, NamedAxes? Axes = null)
{
    /// <param name="variable">The variable of a netCDF or HDF file with several.</param>
    public static OpenGrid Of(string path, string? variable)
    {
        var dataset = Dataset.OpenRaster(path);
        if (dataset is null)
        {
            var cause = GdalLibrary.LastError;

            // GDAL's raster interface does not open every netCDF file that its array interface does.
            return ArrayFile.HasSignature(path)
                ? NetCdfGrid.Open(path, variable, asRaster: null)
                : throw new RefusalException($"{path} is not a grid that AeroGeo or GDAL reads, or is truncated: {cause}.");
        }

        if (GdalApi.GDALGetRasterCount(dataset) == 0)
        {
            dataset.Dispose();
            return NetCdfGrid.Open(path, variable, asRaster: null);
        }

        try
        {
            return dataset.Driver == "netCDF" ? NetCdfGrid.Open(path, variable, Of(dataset)) : Of(dataset);
        }
        catch
        {
            dataset.Dispose();
            throw;
        }
    }

    public static OpenGrid Of(Dataset dataset)
    {
        // GDAL's geotransform: x = t[0] + column·t[1] + row·t[2], and y = t[3] + column·t[4] + row·t[5].
        var t = new double[6];
        var isPlaced =
            GdalApi.GDALGetGeoTransform(dataset, t) == 0 && double.IsNormal((t[1] * t[5]) - (t[2] * t[4])) && double.IsFinite(t[0] + t[3]);
        var columns = GdalApi.GDALGetRasterXSize(dataset);
        var rows = GdalApi.GDALGetRasterYSize(dataset);
        var placement = new Placement(columns, rows, t[0], t[3], (t[1], t[4]), (t[2], t[5]));
        return new(dataset, isPlaced ? placement : null, Crs.Copy(GdalApi.GDALGetSpatialRef(dataset)));
    }
}
