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
    public static List<Geometry> ReadPolygons(InputFile file, Crs crs)
    {
        var geometries = Read(file, crs);
        if (geometries.Count > 0 && !geometries.Exists(geometry => geometry.Dimension == Dimension.Surface))
        {
            throw new RefusalException(
                $"{file} has no polygons. Buffer its points or lines first, or give mask-lines --near and --distance."
            );
        }

        return geometries;
    }

    /// <summary>The layer's geometries: flat, with curves made straight, and in the CRS asked for.</summary>
    public static List<Geometry> Read(InputFile file, Crs crs) => ReadWithFields(file, crs).ConvertAll(feature => feature.Geometry);

    public static Crs CrsOf(InputFile file) => Choose(file).Crs!;

    /// <summary>The geometries as <see cref="Read"/> gives them, each with some fields as numbers, NaN where they are none.</summary>
    public static List<(Geometry Geometry, double[] Values)> ReadWithFields(InputFile file, Crs crs, params string[] fields)
    {
        var chosen = Choose(file);
        using var scratch = new ScratchFolder();
        var path = scratch.PathFor("layer.gpkg");

        var copy = CopyFlattened(file, chosen, crs, path);
        using var database = Database.Open(path);
        var names = database.Query($"SELECT name FROM pragma_table_info('{copy.Name}')", row => row.Text(0)!);
        if (fields.Except(names, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } missing)
        {
            throw new RefusalException($"{file} needs the fields {Phrases.List(fields)}, and lacks {missing}.");
        }

        var columns = string.Join(", ", fields.Select(Database.Name).Prepend(copy.GeometryColumn));
        var query = $"SELECT {columns} FROM {copy.Name} WHERE {copy.GeometryColumn} IS NOT NULL";
        var reader = new WKBReader { IsStrict = false };
        try
        {
            var features = database.Query(query, row =>
            {
                var geometry = reader.Read(GeometryBlob.Binary(row.Bytes(0)).ToArray());
                var values = fields.Select((_, i) => NumberIn(row.Bytes(i + 1))).ToArray();
                return (Geometry: geometry, Values: values);
            });
            return features.FindAll(feature => !feature.Geometry.IsEmpty);
        }
        catch (ParseException)
        {
            throw new RefusalException(
                $"{file} has a geometry that is no point, line or polygon, or is damaged. QGIS's 'Fix geometries' may mend it."
            );
        }
    }

    private static double NumberIn(ReadOnlySpan<byte> cell) =>
        NumberText.TryParse(cell, DecimalMark.Auto, out var value) ? value : double.NaN;

    private static LayerInfo CopyFlattened(InputFile file, LayerInfo layer, Crs crs, string path)
    {
        // An edge that is straight in degrees bends in metres, so long ones are cut up first.
        var longestEdge = layer.Crs!.IsGeographic ? "0.01" : "1000";
        string[] options = ["-nlt", "CONVERT_TO_LINEAR", "-dim", "XY", "-segmentize", longestEdge, "-t_srs", crs.Wkt()];
        return VectorFile.CopyToGeoPackage(file.Path, layer, path, options);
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
