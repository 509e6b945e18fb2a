using Microsoft.Win32.SafeHandles;

namespace AeroGeo.Tools.Platform.Gdal;

/// <summary>An open GDAL file.</summary>
internal sealed class Dataset() : SafeHandleZeroOrMinusOneIsInvalid(ownsHandle: true)
{
    private const uint Update = 0x01;
    private const uint Raster = 0x02;
    private const uint Vector = 0x04;
    private const uint Arrays = 0x10;
    private const uint VerboseErrors = 0x40;

    public nint Pointer => handle;

    public string Driver => GdalApi.Text(GdalApi.GDALGetDriverShortName(GdalApi.GDALGetDatasetDriver(this)))!;

    /// <returns>Null if GDAL does not read the file as a raster; <see cref="GdalLibrary.LastError"/> says why.</returns>
    public static Dataset? OpenRaster(string path) => Open(path, Raster);

    /// <returns>Null if GDAL does not read the file as named arrays, as it does netCDF.</returns>
    public static Dataset? OpenArrays(string path) => Open(path, Arrays);

    /// <returns>Null if GDAL does not read the file as vector layers.</returns>
    public static Dataset? OpenVector(string path, bool update = false) => Open(path, update ? Vector | Update : Vector);

    /// <summary>Opens a shapefile whose text is in a given encoding, whatever the file says.</summary>
    /// <param name="encoding">Such as CP1252 or UTF-8.</param>
    public static Dataset? OpenShapefile(string path, string encoding) => Open(path, Vector, $"ENCODING={encoding}");

    public static Dataset Create(string driver, string path, int columns, int rows, int bands, int type = 0, params string[] options)
    {
        GdalLibrary.Use();
        var dataset = GdalApi.GDALCreate(GdalApi.GDALGetDriverByName(driver), path, columns, rows, bands, type, [.. options, null]);
        if (dataset.IsInvalid)
        {
            throw WriteFailure(path);
        }

        return dataset;
    }

    public static IOException WriteFailure(string path) =>
        new($"{path} cannot be written ({GdalLibrary.LastError}). Check that the disk has room.");

    /// <summary>Throws unless a GDAL call that writes returned 0.</summary>
    public static void Written(int result, string path)
    {
        if (result != 0)
        {
            throw WriteFailure(path);
        }
    }

    /// <summary>
    /// Closes a file that was written. GDAL does much of its writing only now, and reports a failure only as its last error.
    /// </summary>
    public void Finish(string path)
    {
        GdalApi.CPLErrorReset();
        Dispose();
        Written(GdalApi.CPLGetLastErrorType() >= GdalApi.Failure ? 1 : 0, path);
    }

    /// <summary>A copy in memory, in another CRS.</summary>
    /// <param name="arguments">As for gdalwarp.</param>
    public Dataset Warped(string name, Crs crs, params string[] arguments)
    {
        var options = GdalApi.GDALWarpAppOptionsNew(["-of", "MEM", "-t_srs", crs.Wkt(), .. arguments, null], 0);
        var warped = GdalApi.GDALWarp("", 0, 1, [Pointer], options, 0);
        GdalApi.GDALWarpAppOptionsFree(options);
        if (warped.IsInvalid)
        {
            throw new RefusalException($"{name} cannot be projected to {crs}: {GdalLibrary.LastError}.");
        }

        return warped;
    }

    protected override bool ReleaseHandle()
    {
        GdalApi.GDALClose(handle);
        return true;
    }

    private static Dataset? Open(string path, uint flags, params string[] options)
    {
        GdalLibrary.Use();

        // A full path is never taken for one of GDAL's connection strings.
        var dataset = GdalApi.GDALOpenEx(Path.GetFullPath(path), flags | VerboseErrors, null, [.. options, null], 0);
        return dataset.IsInvalid ? null : dataset;
    }
}
