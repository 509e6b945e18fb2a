using System.Runtime.InteropServices;

namespace AeroGeo.Tools.Platform.Gdal;

/// <summary>GDAL's multidimensional API. Its functions return 1 for success, unlike the others.</summary>
internal static partial class GdalApi
{
    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial Dataset GDALCreateMultiDimensional(nint driver, string path, nint groupOptions, string?[] options);

    [LibraryImport(Library)]
    public static partial nint GDALDatasetGetRootGroup(Dataset dataset);

    [LibraryImport(Library)]
    public static partial void GDALGroupRelease(nint group);

    [LibraryImport(Library)]
    public static partial nint GDALGroupGetGroupNames(nint group, nint options);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial nint GDALGroupOpenGroup(nint group, string name, nint options);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial nint GDALGroupGetMDArrayNames(nint group, string?[] options);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial nint GDALGroupOpenMDArray(nint group, string name, nint options);

    [LibraryImport(Library)]
    public static partial nint GDALGroupGetAttributes(nint group, out nuint count, nint options);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial nint GDALGroupCreateGroup(nint group, string name, nint options);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial nint GDALGroupCreateDimension(nint group, string name, string? type, string? direction, ulong size, nint options);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial nint GDALGroupCreateMDArray(nint group, string name, nuint rank, [In] nint[] dimensions, nint type, nint options);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial nint GDALGroupCreateAttribute(nint group, string name, nuint rank, nint sizes, nint type, nint options);

    [LibraryImport(Library)]
    public static partial void GDALMDArrayRelease(nint array);

    [LibraryImport(Library)]
    public static partial nint GDALMDArrayGetDimensions(nint array, out nuint count);

    [LibraryImport(Library)]
    public static partial nint GDALMDArrayGetDataType(nint array);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial nint GDALMDArrayGetAttributes(nint array, out nuint count, string?[] options);

    [LibraryImport(Library)]
    public static partial nint GDALMDArrayGetSpatialRef(nint array);

    [LibraryImport(Library)]
    public static partial int GDALMDArraySetNoDataValueAsDouble(nint array, double value);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial nint GDALMDArrayCreateAttribute(nint array, string name, nuint rank, nint sizes, nint type, nint options);

    [LibraryImport(Library)]
    public static partial Dataset GDALMDArrayAsClassicDataset(nint array, nuint columnDimension, nuint rowDimension);

    [LibraryImport(Library)]
    public static partial int GDALMDArrayRead(
        nint array,
        [In] ulong[] start,
        [In] nuint[] count,
        nint step,
        nint stride,
        nint type,
        nint values,
        nint allocation,
        nuint allocated
    );

    [LibraryImport(Library)]
    public static partial int GDALMDArrayWrite(
        nint array,
        [In] ulong[] start,
        [In] nuint[] count,
        nint step,
        nint stride,
        nint type,
        nint values,
        nint allocation,
        nuint allocated
    );

    [LibraryImport(Library)]
    public static partial nint GDALDimensionGetName(nint dimension);

    [LibraryImport(Library)]
    public static partial ulong GDALDimensionGetSize(nint dimension);

    [LibraryImport(Library)]
    public static partial void GDALDimensionRelease(nint dimension);

    [LibraryImport(Library)]
    public static partial void GDALReleaseDimensions(nint dimensions, nuint count);

    [LibraryImport(Library)]
    public static partial nint GDALAttributeGetName(nint attribute);

    [LibraryImport(Library)]
    public static partial nint GDALAttributeGetDataType(nint attribute);

    [LibraryImport(Library)]
    public static partial nint GDALAttributeReadAsStringArray(nint attribute);

    [LibraryImport(Library)]
    public static partial nint GDALAttributeReadAsDoubleArray(nint attribute, out nuint count);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial int GDALAttributeWriteString(nint attribute, string text);

    [LibraryImport(Library)]
    public static partial void GDALAttributeRelease(nint attribute);

    [LibraryImport(Library)]
    public static partial void GDALReleaseAttributes(nint attributes, nuint count);

    [LibraryImport(Library)]
    public static partial nint GDALExtendedDataTypeCreate(int type);

    [LibraryImport(Library)]
    public static partial nint GDALExtendedDataTypeCreateString(nuint longest);

    [LibraryImport(Library)]
    public static partial int GDALExtendedDataTypeGetClass(nint type);

    [LibraryImport(Library)]
    public static partial int GDALExtendedDataTypeGetNumericDataType(nint type);

    [LibraryImport(Library)]
    public static partial void GDALExtendedDataTypeRelease(nint type);
}
