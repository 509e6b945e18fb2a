using AeroGeo.Tools.Data.GeoPackage;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Sqlite;
using AeroGeo.Tools.Platform.Text;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace AeroGeo.Tools.Formats.Layers;

/// <summary>Reads the geometries of any vector layer, such as settlements or power lines.</summary>
internal static class GeometryLayer
{
    /// <summary>As <see cref="Read"/>, refusing a layer that has features but no polygon.</summary>
    public static List<Geometry> ReadPolygons(InputFile file, Crs crs) =>
        Read(file, crs) is var all && (all.Count == 0 || all.Exists(geometry => geometry.Dimension == Dimension.Surface))
            ? all
            : throw new RefusalException(
                $"{file} has no polygons. Buffer its points or lines first, or give mask-lines --near and --distance."
            );

    /// <summary>Flat, with curves made straight, and in the CRS asked for.</summary>
    public static List<Geometry> Read(InputFile file, Crs crs) => ReadWith(file, crs).ConvertAll(feature => feature.Geometry);

    public static Crs CrsOf(InputFile file) => Choose(file).Crs!;

    /// <summary>The same with some fields as numbers, NaN where they are none.</summary>
    public static List<(Geometry Geometry, double[] Values)> ReadWith(InputFile file, Crs crs, params string[] fields)
    {
        var chosen = Choose(file);
        using var scratch = new ScratchFolder();
        var path = scratch.PathFor("layer.gpkg");

        // An edge that is straight in degrees bends in metres, so long ones are cut up first.
        var copy = VectorFile.CopyToGeoPackage(
            file.Path,
            chosen,
            path,
            "-nlt",
            "CONVERT_TO_LINEAR",
            "-dim",
            "XY",
            "-segmentize",
            chosen.Crs!.IsGeographic ? "0.01" : "1000",
            "-t_srs",
            crs.Wkt()
        );
        using var database = Database.Open(path);
        var names = database.Query($"SELECT name FROM pragma_table_info('{copy.Name}')", row => row.Text(0)!);
        if (fields.Except(names, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } missing)
        {
            throw new RefusalException($"{file} needs the fields {Phrases.List(fields)}, and lacks {missing}.");
        }

        var reader = new WKBReader { IsStrict = false };
        try
        {
            return database
                .Query(
                    $"SELECT {string.Join(", ", fields.Select(Database.Name).Prepend(copy.GeometryColumn))} FROM {copy.Name} WHERE {copy.GeometryColumn} IS NOT NULL",
                    row =>
                        (
                            Geometry: reader.Read(GeometryBlob.Binary(row.Bytes(0)).ToArray()),
                            Values: fields
                                .Select(
                                    (_, i) => NumberText.TryParse(row.Bytes(i + 1), DecimalMark.Auto, out var value) ? value : double.NaN
                                )
                                .ToArray()
                        )
                )
                .FindAll(feature => !feature.Geometry.IsEmpty);
        }
        catch (ParseException)
        {
            throw new RefusalException(
                $"{file} has a geometry that is no point, line or polygon, or is damaged. QGIS's 'Fix geometries' may mend it."
            );
        }
    }

    private static LayerInfo Choose(InputFile file)
    {
        var layers = VectorFile.Inspect(file.Path)?.Layers.FindAll(layer => layer.Shape != Shape.None)
            ?? throw new RefusalException($"{file} is not a vector layer that GDAL reads: {GdalLibrary.LastError}.");
        if (
            layers.FindAll(layer => file.Layer is null || layer.Name.Equals(file.Layer, StringComparison.OrdinalIgnoreCase))
            is not [var chosen]
        )
        {
            throw new RefusalException(
                layers.Count == 0
                    ? $"{file} has no geometries."
                    : $"{file} has the layers {Phrases.List(layers.Select(layer => layer.Name))}. Name one, as in '{file}|layername={layers[0].Name}'."
            );
        }

        if (chosen.Crs is null)
        {
            throw new RefusalException(
                $"{file} has no coordinate reference system (CRS). Assign one first, for instance with QGIS's 'Assign projection'."
            );
        }

        return chosen;
    }
}
