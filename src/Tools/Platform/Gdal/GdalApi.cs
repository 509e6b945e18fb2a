using System.Runtime.InteropServices;

namespace AeroGeo.Tools.Platform.Gdal;

/// <summary>The part of GDAL's C API that AeroGeo uses, all of it present in GDAL 3.2. Lists of strings end in null.</summary>
internal static partial class GdalApi
{
    public const string Library = "gdal";
    public const int Byte = 1;
    public const int UInt16 = 2;
    public const int Int16 = 3;
    public const int UInt32 = 4;
    public const int Int32 = 5;
    public const int Float32 = 6;
    public const int Float64 = 7;
    public const int Int64 = 13;
    public const int Failure = 3;

    private const StringMarshalling Utf8 = StringMarshalling.Utf8;

    /// <summary>Copies a string that GDAL owns.</summary>
    public static string? Text(nint pointer) => Marshal.PtrToStringUTF8(pointer);

    /// <summary>Copies a list of strings that the caller owns, and frees it.</summary>
    public static List<string> TakeTexts(nint list)
    {
        var texts = new List<string>();
        while (list != 0 && Text(Marshal.ReadIntPtr(list, texts.Count * nint.Size)) is { } text)
        {
            texts.Add(text);
        }

        CSLDestroy(list);
        return texts;
    }

    // Library
    [LibraryImport(Library)]
    public static partial void GDALAllRegister();

    [LibraryImport(Library)]
    public static partial void GDALSetCacheMax64(long bytes);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial nint GDALVersionInfo(string request);

    [LibraryImport(Library)]
    public static partial nint CPLSetErrorHandler(nint handler);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial void CPLSetConfigOption(string key, string value);

    [LibraryImport(Library)]
    public static partial void CPLErrorReset();

    [LibraryImport(Library)]
    public static partial int CPLGetLastErrorType();

    [LibraryImport(Library)]
    public static partial nint CPLGetLastErrorMsg();

    [LibraryImport(Library)]
    public static partial void VSIFree(nint memory);

    [LibraryImport(Library)]
    public static partial void CSLDestroy(nint list);

    // Datasets
    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial nint GDALGetDriverByName(string name);

    [LibraryImport(Library)]
    public static partial nint GDALGetDatasetDriver(Dataset dataset);

    [LibraryImport(Library)]
    public static partial nint GDALGetDriverShortName(nint driver);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial Dataset GDALOpenEx(string path, uint flags, string?[]? drivers, string?[]? options, nint siblings);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial Dataset GDALCreate(nint driver, string path, int columns, int rows, int bands, int type, string?[] options);

    [LibraryImport(Library)]
    public static partial void GDALClose(nint dataset);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial nint GDALGetMetadataItem(nint item, string key, string? domain);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial int GDALSetMetadataItem(nint item, string key, string value, string? domain);

    [LibraryImport(Library)]
    public static partial nint GDALGetDescription(nint item);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial void GDALSetDescription(nint item, string description);

    // Rasters
    [LibraryImport(Library)]
    public static partial int GDALGetRasterXSize(Dataset dataset);

    [LibraryImport(Library)]
    public static partial int GDALGetRasterYSize(Dataset dataset);

    [LibraryImport(Library)]
    public static partial int GDALGetRasterCount(Dataset dataset);

    [LibraryImport(Library)]
    public static partial int GDALGetGeoTransform(Dataset dataset, [Out] double[] transform);

    [LibraryImport(Library)]
    public static partial int GDALSetGeoTransform(Dataset dataset, [In] double[] transform);

    [LibraryImport(Library)]
    public static partial nint GDALGetSpatialRef(Dataset dataset);

    [LibraryImport(Library)]
    public static partial int GDALSetSpatialRef(Dataset dataset, Crs crs);

    [LibraryImport(Library)]
    public static partial nint GDALGetRasterBand(Dataset dataset, int band);

    [LibraryImport(Library)]
    public static partial int GDALGetRasterDataType(nint band);

    [LibraryImport(Library)]
    public static partial int GDALGetDataTypeSizeBytes(int type);

    [LibraryImport(Library)]
    public static partial nint GDALGetMaskBand(nint band);

    [LibraryImport(Library)]
    public static partial int GDALSetRasterNoDataValue(nint band, double value);

    [LibraryImport(Library)]
    public static partial double GDALGetRasterScale(nint band, nint found);

    [LibraryImport(Library)]
    public static partial double GDALGetRasterOffset(nint band, nint found);

    [LibraryImport(Library)]
    public static partial nint GDALGetRasterUnitType(nint band);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial int GDALSetRasterUnitType(nint band, string unit);

    [LibraryImport(Library)]
    public static partial int GDALRasterIO(
        nint band,
        int write,
        int column,
        int row,
        int columns,
        int rows,
        [In, Out] float[] cells,
        int width,
        int height,
        int type,
        int pixelSpace,
        int lineSpace
    );

    [LibraryImport(Library, EntryPoint = "GDALRasterIO")]
    public static partial int ReadDoubles(
        nint band,
        int write,
        int column,
        int row,
        int columns,
        int rows,
        [Out] double[] cells,
        int width,
        int height,
        int type,
        int pixelSpace,
        int lineSpace
    );

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial nint GDALWarpAppOptionsNew(string?[] arguments, nint forBinary);

    [LibraryImport(Library)]
    public static partial void GDALWarpAppOptionsFree(nint options);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial Dataset GDALWarp(string path, nint target, int count, [In] nint[] sources, nint options, nint usageError);

    [LibraryImport(Library)]
    public static partial nint GDALGetRasterColorTable(nint band);

    [LibraryImport(Library)]
    public static partial nint GDALGetColorEntry(nint table, int index);

    // Vectors
    [LibraryImport(Library)]
    public static partial int GDALDatasetGetLayerCount(Dataset dataset);

    [LibraryImport(Library)]
    public static partial nint GDALDatasetGetLayer(Dataset dataset, int index);

    [LibraryImport(Library)]
    public static partial int GDALDatasetDeleteLayer(Dataset dataset, int index);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial nint GDALDatasetCreateLayer(Dataset dataset, string name, Crs crs, int geometryType, string?[] options);

    [LibraryImport(Library)]
    public static partial nint OGR_L_GetName(nint layer);

    [LibraryImport(Library)]
    public static partial int OGR_L_GetGeomType(nint layer);

    [LibraryImport(Library)]
    public static partial nint OGR_L_GetSpatialRef(nint layer);

    [LibraryImport(Library)]
    public static partial nint OGR_L_GetFIDColumn(nint layer);

    [LibraryImport(Library)]
    public static partial nint OGR_L_GetGeometryColumn(nint layer);

    [LibraryImport(Library)]
    public static partial nint OGR_L_GetLayerDefn(nint layer);

    [LibraryImport(Library)]
    public static partial int OGR_FD_GetFieldCount(nint definition);

    [LibraryImport(Library)]
    public static partial nint OGR_FD_GetFieldDefn(nint definition, int index);

    [LibraryImport(Library)]
    public static partial nint OGR_Fld_GetNameRef(nint field);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial nint OGR_Fld_Create(string name, int type);

    [LibraryImport(Library)]
    public static partial void OGR_Fld_Destroy(nint field);

    [LibraryImport(Library)]
    public static partial int OGR_L_AlterFieldDefn(nint layer, int index, nint field, int flags);

    [LibraryImport(Library)]
    public static partial int OGR_L_SyncToDisk(nint layer);

    [LibraryImport(Library)]
    public static partial int OGR_GT_Flatten(int geometryType);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial nint GDALVectorTranslateOptionsNew(string?[] arguments, nint forBinary);

    [LibraryImport(Library)]
    public static partial void GDALVectorTranslateOptionsFree(nint options);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial Dataset GDALVectorTranslate(
        string path,
        nint target,
        int count,
        [In] nint[] sources,
        nint options,
        nint usageError
    );

    // Coordinate reference systems
    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial Crs OSRNewSpatialReference(string? wkt);

    [LibraryImport(Library)]
    public static partial Crs OSRClone(nint crs);

    [LibraryImport(Library)]
    public static partial void OSRRelease(nint crs);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial nint OSRGetCRSInfoListFromDatabase(string authority, nint filter, out int count);

    [LibraryImport(Library)]
    public static partial void OSRDestroyCRSInfoList(nint list);

    [LibraryImport(Library)]
    public static partial Crs OSRCloneGeogCS(Crs crs);

    [LibraryImport(Library)]
    public static partial int OSRCopyGeogCSFrom(Crs target, Crs source);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial int OSRSetProjCS(Crs crs, string name);

    [LibraryImport(Library)]
    public static partial int OSRSetTM(Crs crs, double latitude, double longitude, double scale, double falseEasting, double falseNorthing);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial int OSRSetFromUserInput(Crs crs, string definition);

    [LibraryImport(Library)]
    public static partial void OSRSetAxisMappingStrategy(Crs crs, int strategy);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial int OSRExportToWktEx(Crs crs, out nint wkt, string?[] options);

    [LibraryImport(Library)]
    public static partial nint OSRGetName(Crs crs);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial nint OSRGetAuthorityName(Crs crs, string? key);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial nint OSRGetAuthorityCode(Crs crs, string? key);

    [LibraryImport(Library)]
    public static partial int OSRIsGeographic(Crs crs);

    [LibraryImport(Library)]
    public static partial int OSRIsProjected(Crs crs);

    [LibraryImport(Library)]
    public static partial int OSRIsSame(Crs crs, Crs other);

    [LibraryImport(Library)]
    public static partial double OSRGetLinearUnits(Crs crs, nint name);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial nint OSRGetAttrValue(Crs crs, string node, int child);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial double OSRGetNormProjParm(Crs crs, string name, double otherwise, nint error);

    [LibraryImport(Library)]
    public static partial double OSRGetSemiMajor(Crs crs, nint error);

    [LibraryImport(Library)]
    public static partial double OSRGetSemiMinor(Crs crs, nint error);

    [LibraryImport(Library)]
    public static partial double OSRGetPrimeMeridian(Crs crs, nint name);

    [LibraryImport(Library)]
    public static partial int OSRGetAreaOfUse(Crs crs, out double west, out double south, out double east, out double north, nint name);

    [LibraryImport(Library)]
    public static partial Transformation OCTNewCoordinateTransformation(Crs source, Crs target);

    [LibraryImport(Library)]
    public static partial void OCTDestroyCoordinateTransformation(nint transformation);

    [LibraryImport(Library)]
    public static partial int OCTTransformEx(
        Transformation transformation,
        int count,
        Span<double> x,
        Span<double> y,
        nint z,
        Span<int> succeeded
    );
}
