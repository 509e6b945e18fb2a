using System.Runtime.InteropServices;
using System.Text.Unicode;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Platform.Gdal;

/// <summary>The geometry of a layer, with GDAL's numbers.</summary>
internal enum Shape
{
    Mixed = 0,
    Point = 1,
    Line = 2,
    MultiPoint = 4,
    None = 100,
    PointWithHeight = unchecked((int)0x80000001),
}

/// <summary>What a vector layer is, without its records.</summary>
/// <param name="Metadata">AeroGeo's metadata item, if the layer has one.</param>
internal sealed record LayerInfo(string Name, Shape Shape, Crs? Crs, string IdColumn, string GeometryColumn, string? Metadata);

internal sealed record NewLayer(string Name, Shape Shape, bool Indexed = false, string? Metadata = null);

/// <summary>Lists, converts and creates vector layers. Their records are read and written in bulk through SQLite.</summary>
internal static class VectorFile
{
    public const string MetadataKey = "AEROGEO";
    public const string ShapefileDriver = "ESRI Shapefile";

    private const int AlterName = 1;

    /// <returns>Null if GDAL does not read the file as vector layers.</returns>
    public static (string Driver, List<LayerInfo> Layers)? Inspect(string path)
    {
        using var dataset = Dataset.OpenVector(path);
        return dataset is null
            ? null
            : (
                dataset.Driver,
                [
                    .. Layers(dataset)
                        .Select(layer => new LayerInfo(
                            NameOf(layer),
                            (Shape)GdalApi.OGR_GT_Flatten(GdalApi.OGR_L_GetGeomType(layer)),
                            Crs.Copy(GdalApi.OGR_L_GetSpatialRef(layer)),
                            GdalApi.Text(GdalApi.OGR_L_GetFIDColumn(layer)) ?? "",
                            GdalApi.Text(GdalApi.OGR_L_GetGeometryColumn(layer)) ?? "",
                            GdalApi.Text(GdalApi.GDALGetMetadataItem(layer, MetadataKey, null))
                        )),
                ]
            );
    }

    /// <summary>Copies a layer of any format into a new GeoPackage, with its records in order.</summary>
    /// <param name="switches">Further options of ogr2ogr.</param>
    /// <param name="encoding">That of a shapefile's text, such as CP1251; null to detect it.</param>
    /// <returns>The layer as it is in the copy.</returns>
    public static LayerInfo CopyToGeoPackage(string path, LayerInfo layer, string copyPath, string[] switches, string? encoding = null)
    {
        var copy = layer with { Name = "copy", IdColumn = "aerogeo_id", GeometryColumn = "aerogeo_geometry" };
        using var source = OpenDecoded(path, encoding) ?? throw new RefusalException($"{path} cannot be read: {GdalLibrary.LastError}.");
        if (source.Driver == ShapefileDriver)
        {
            ShapefileParts.Check(path);
        }

        var options = GdalApi.GDALVectorTranslateOptionsNew(
            [
                "-f",
                "GPKG",
                "-nln",
                copy.Name,
                "-unsetFid",
                "-gt",
                "unlimited",
                "-lco",
                "SPATIAL_INDEX=NO",
                "-lco",
                $"FID={copy.IdColumn}",
                "-lco",
                $"GEOMETRY_NAME={copy.GeometryColumn}",
                .. switches,
                layer.Name,
                null,
            ],
            0
        );
        using var target = GdalApi.GDALVectorTranslate(copyPath, 0, 1, [source.Pointer], options, 0);
        GdalApi.GDALVectorTranslateOptionsFree(options);
        if (target.IsInvalid || GdalApi.CPLGetLastErrorType() >= GdalApi.Failure)
        {
            throw new RefusalException($"{path} cannot be read to its end ({GdalLibrary.LastError}). It may be truncated or damaged.");
        }

        Layers(target).ForEach(copied => MendFieldNames(copied, copyPath));
        target.Finish(copyPath);
        return copy;
    }

    /// <summary>Puts empty layers into a GeoPackage, in place of any with their names. The file is made if it does not exist.</summary>
    public static void CreateLayers(string path, Crs crs, NewLayer[] layers)
    {
        using var dataset = File.Exists(path)
            ? Dataset.OpenVector(path, update: true) ?? throw Dataset.WriteFailure(path)
            : Dataset.Create("GPKG", path, 0, 0, 0);
        foreach (var (name, shape, indexed, metadata) in layers)
        {
            if (Layers(dataset).FindIndex(layer => NameOf(layer).Equals(name, StringComparison.OrdinalIgnoreCase)) is >= 0 and var old)
            {
                Dataset.Written(GdalApi.GDALDatasetDeleteLayer(dataset, old), path);
            }

            var created = GdalApi.GDALDatasetCreateLayer(
                dataset,
                name,
                crs,
                (int)shape,
                [$"SPATIAL_INDEX={(indexed ? "YES" : "NO")}", null]
            );
            Dataset.Written(created == 0 ? 1 : GdalApi.OGR_L_SyncToDisk(created), path);
            Dataset.Written(metadata is null ? 0 : GdalApi.GDALSetMetadataItem(created, MetadataKey, metadata, null), path);
        }

        dataset.Finish(path);
    }

    private static Dataset? OpenDecoded(string path, string? encoding)
    {
        var dataset = Dataset.OpenVector(path);
        if (dataset?.Driver != ShapefileDriver || (encoding ?? DbfEncoding.Of(path)) is not { } known)
        {
            return dataset;
        }

        dataset.Dispose();
        return Dataset.OpenShapefile(path, known);
    }

    /// <summary>Renames the fields whose names are not UTF-8, which no query could name. Any format may pass such bytes on.</summary>
    private static unsafe void MendFieldNames(nint layer, string path)
    {
        var definition = GdalApi.OGR_L_GetLayerDefn(layer);
        for (var i = 0; i < GdalApi.OGR_FD_GetFieldCount(definition); i++)
        {
            var stored = GdalApi.OGR_Fld_GetNameRef(GdalApi.OGR_FD_GetFieldDefn(definition, i));
            var name = MemoryMarshal.CreateReadOnlySpanFromNullTerminated((byte*)stored);
            if (!Utf8.IsValid(name))
            {
                var renamed = GdalApi.OGR_Fld_Create(MixedText.Decode(name), 0);
                var result = GdalApi.OGR_L_AlterFieldDefn(layer, i, renamed, AlterName);
                GdalApi.OGR_Fld_Destroy(renamed);
                Dataset.Written(result, path);
            }
        }
    }

    private static string NameOf(nint layer) => GdalApi.Text(GdalApi.OGR_L_GetName(layer))!;

    private static List<nint> Layers(Dataset dataset) =>
        [.. Enumerable.Range(0, GdalApi.GDALDatasetGetLayerCount(dataset)).Select(index => GdalApi.GDALDatasetGetLayer(dataset, index))];
}
