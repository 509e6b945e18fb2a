using AeroGeo.Engine;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Sqlite;

namespace AeroGeo.Tools.Data.GeoPackage;

/// <summary>A column of a table, with its declared SQL type.</summary>
internal sealed record Field(string Name, string Type)
{
    public bool IsNumeric =>
        Type.Contains("INT", StringComparison.OrdinalIgnoreCase) || Type.ToUpperInvariant() is "REAL" or "DOUBLE" or "FLOAT" or "BOOLEAN";
}

internal delegate void RowVisitor(int record, Statement row);

/// <summary>A point layer as a table of a GeoPackage. A layer of any other format is first copied into a temporary one.</summary>
internal sealed class PointTable : IDisposable
{
    private readonly ScratchFolder scratch = new();
    private readonly Database? database;

    /// <param name="orTable">Takes a layer without geometry if there is none of points.</param>
    public PointTable(InputFile file, bool orTable = false)
    {
        var (driver, layer) = Choose(file, orTable);
        (Layer, Path) = (layer, file.Path);
        try
        {
            if (driver != "GPKG" || layer.IdColumn == "")
            {
                Path = scratch.PathFor("layer.gpkg");
                Layer = VectorFile.CopyToGeoPackage(file.Path, layer, Path);
            }

            database = Database.Open(Path);
            Fields = database
                .Query("SELECT name, type FROM pragma_table_info(?)", row => new Field(row.Text(0)!, row.Text(1)!), Layer.Name)
                .FindAll(field => !new[] { Layer.IdColumn, Layer.GeometryColumn }.Contains(field.Name, StringComparer.OrdinalIgnoreCase));
            Count = checked((int)database.Query($"SELECT count(*) FROM {Database.Name(Layer.Name)}", row => row.Integer(0))[0]);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The GeoPackage.</summary>
    public string Path { get; }

    public LayerInfo Layer { get; }

    /// <summary>All columns but the id and the geometry.</summary>
    public List<Field> Fields { get; }

    public int Count { get; }

    /// <summary>The layer that the user named; else the samples of a survey, or the only point layer.</summary>
    public static (string Driver, LayerInfo Layer) Choose(InputFile file, bool orTable = false)
    {
        var (driver, layers) = VectorFile.Inspect(file.Path)
            ?? throw new RefusalException(
                FilePaths.Extension(file.Path) == ".gpkg"
                    ? $"{file} is truncated, damaged or no GeoPackage ({GdalLibrary.LastError}). Make it again."
                    : $"{file} is neither a survey nor a point layer that GDAL reads. If it is a line file, make a survey of it with import-lines."
            );
        var points = layers.FindAll(layer => layer.Shape is Shape.Point or Shape.MultiPoint or Shape.Mixed);
        if (orTable && !points.Exists(layer => file.Layer is null || layer.Name == file.Layer))
        {
            points.AddRange(layers.Where(layer => layer.Shape == Shape.None && layer.Name != LayerStyles.Table));
        }

        var chosen = points.Find(layer => layer.Name.Equals(file.Layer ?? SurveyFormat.Samples, StringComparison.OrdinalIgnoreCase));
        return (
            driver,
            chosen
                ?? (file.Layer, points) switch
                {
                    (null, [var only]) => only,
                    (_, []) => throw new RefusalException(
                        $"{file} has no point layer. If it is a line file, make a survey of it with import-lines."
                    ),
                    _ => throw new RefusalException(
                        $"{file} has the point layers {Phrases.List(points.Select(layer => layer.Name))}. Name one, as in '{file}|layername={points[0].Name}'."
                    ),
                }
        );
    }

    public static RefusalException NotAPoint(string file, long feature) =>
        new($"{file}, feature {feature} is not a single point. Use a point layer; QGIS's 'Multipart to singleparts' splits multipoints.");

    /// <summary>The records in parts of a size, each with its first id. Ids with gaps cannot be foretold, and make one part.</summary>
    public List<(RecordRange Records, long FirstId)> Parts(int size)
    {
        long Id(string extreme) =>
            database!.Query($"SELECT {extreme}({Database.Name(Layer.IdColumn)}) FROM {Database.Name(Layer.Name)}", row => row.Integer(0))[
                0
            ];
        var first = Id("min");
        size = Id("max") - first == Count - 1 ? size : Count;
        return [.. RecordRange.Cut(Count, size).Select(records => (records, first + records.Start))];
    }

    /// <summary>Visits the records in the order of their ids, with the given columns.</summary>
    public void Scan(IEnumerable<string> columns, RowVisitor visit, CancellationToken cancellation) =>
        Scan(database!, columns, new(0, Count), long.MinValue, visit, cancellation);

    /// <summary>The same for some of the records, on a connection of its own so that threads can share the work.</summary>
    /// <param name="firstId">The id of the first of them.</param>
    public void ScanPart(IEnumerable<string> columns, RecordRange records, long firstId, RowVisitor visit, CancellationToken cancellation)
    {
        using var own = Database.Open(Path);
        Scan(own, columns, records, firstId, visit, cancellation);
    }

    public void Dispose()
    {
        database?.Dispose();
        scratch.Dispose();
    }

    private void Scan(
        Database connection,
        IEnumerable<string> columns,
        RecordRange records,
        long firstId,
        RowVisitor visit,
        CancellationToken cancellation
    )
    {
        var id = Database.Name(Layer.IdColumn);
        using var rows = connection.Prepare(
            $"SELECT {string.Join(',', columns.Select(Database.Name))} FROM {Database.Name(Layer.Name)} WHERE {id} >= ? ORDER BY {id}"
        );
        rows.Bind(1, firstId);
        for (var record = records.Start; record < records.End; record++)
        {
            cancellation.ThrowIfCancellationRequested();
            visit(record, rows.Step() ? rows : throw new RefusalException($"{Path} changed while it was being read. Run the tool again."));
        }
    }
}
