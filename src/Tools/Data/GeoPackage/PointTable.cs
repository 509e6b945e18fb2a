using AeroGeo.Engine;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Sqlite;

namespace AeroGeo.Tools.Data.GeoPackage;

/// <summary>Takes one record of a scan. The row is valid only during the call.</summary>
internal delegate void RowVisitor(int record, Statement row);

/// <summary>A point layer as a table of a GeoPackage. A layer of any other format is first copied into a temporary one.</summary>
internal sealed class PointTable : IDisposable
{
    /// <summary>The records that one thread reads at a time.</summary>
    public const int PartRecords = 32_768;

    private readonly ScratchFolder scratch = new();
    private readonly Database? database;

    /// <param name="orTable">Takes a layer without geometry if there is none of points.</param>
    /// <param name="encoding">That of a shapefile's text, such as CP1251; null to detect it.</param>
    public PointTable(InputFile file, bool orTable = false, string? encoding = null)
    {
        var (driver, layer) = Choose(file, orTable);
        Layer = layer;
        Path = file.Path;
        try
        {
            if (driver != "GPKG" || layer.IdColumn == "")
            {
                Path = scratch.PathFor("layer.gpkg");
                Layer = VectorFile.CopyToGeoPackage(file.Path, layer, Path, switches: [], encoding);
            }

            database = Database.Open(Path);
            Fields = database
                .Query("SELECT name, type FROM pragma_table_info(?)", row => new Field(row.Text(0)!, row.Text(1)!), Layer.Name)
                .FindAll(field => !new[] { Layer.IdColumn, Layer.GeometryColumn }.Contains(field.Name, StringComparer.OrdinalIgnoreCase));
            Count = checked((int)Aggregate("count(*)"));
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
        var (driver, layers) = VectorFile.Inspect(file.Path) ?? throw Unreadable(file);
        var points = layers.FindAll(layer => layer.Shape is Shape.Point or Shape.MultiPoint or Shape.Mixed);
        if (orTable && !points.Exists(layer => file.Layer is null || layer.Name == file.Layer))
        {
            points.AddRange(layers.Where(layer => layer.Shape == Shape.None && layer.Name != LayerStyles.Table));
        }

        var wanted = file.Layer ?? SurveyFormat.Samples;
        if (points.Find(layer => layer.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase)) is { } named)
        {
            return (driver, named);
        }

        if (points is [])
        {
            throw new RefusalException($"{file} has no point layer. If it is a line file, make a survey of it with import-lines.");
        }

        if (file.Layer is not null || points.Count > 1)
        {
            var names = Phrases.List(points.Select(layer => layer.Name));
            throw new RefusalException($"{file} has the point layers {names}. Name one, as in '{file}|layername={points[0].Name}'.");
        }

        return (driver, points[0]);
    }

    public static RefusalException NotAPoint(string file, long feature) =>
        new($"{file}, feature {feature} is not a single point. Use a point layer; QGIS's 'Multipart to singleparts' splits multipoints.");

    /// <summary>The records in parts, each with its first id. Ids with gaps cannot be foretold, and make one part.</summary>
    public List<(RecordRange Records, long FirstId)> Parts()
    {
        var id = Database.Name(Layer.IdColumn);
        var first = Aggregate($"min({id})");
        var last = Aggregate($"max({id})");
        var size = last - first == Count - 1 ? PartRecords : Count;
        return [.. RecordRange.Cut(Count, size).Select(records => (records, first + records.Start))];
    }

    /// <summary>Visits the records in the order of their ids, with the given columns.</summary>
    public void Scan(IEnumerable<string> columns, RowVisitor visit, CancellationToken cancellation) =>
        Scan(database!, columns, new(0, Count), long.MinValue, visit, cancellation);

    /// <summary>
    /// Visits some of the records in the order of their ids, on a connection of its own, so that threads can share the work.
    /// </summary>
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

    private static RefusalException Unreadable(InputFile file)
    {
        if (FilePaths.Extension(file.Path) == ".gpkg")
        {
            return new($"{file} is truncated, damaged or no GeoPackage ({GdalLibrary.LastError}). Make it again.");
        }

        return new(
            $"{file} is neither a survey nor a point layer that GDAL reads. If it is a line file, make a survey of it with import-lines."
        );
    }

    private long Aggregate(string expression) =>
        database!.Query($"SELECT {expression} FROM {Database.Name(Layer.Name)}", row => row.Integer(0))[0];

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
            if (!rows.Step())
            {
                throw new RefusalException($"{Path} changed while it was being read. Run the tool again.");
            }

            visit(record, rows);
        }
    }
}
