using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.GeoPackage;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Layers;

/// <summary>Reads any point layer of GDAL as a table.</summary>
internal static class LayerReader
{
    private static readonly string[] TextExtensions = [".xyz", ".csv", ".tsv", ".txt", ".dat", ".asc"];

    /// <summary>Whether a file of no telling extension is one that GDAL finds points in.</summary>
    public static bool Claims(SourceFile file) =>
        !TextExtensions.Contains(file.Extension)
        && VectorFile.Inspect(file.Path) is (not "CSV", var layers)
        && layers.Exists(layer => layer.Shape != Shape.None);

    public static SourceTable Read(SourceFile file, ReadOptions options, RunContext run)
    {
        if (file.Extension == ".shp" && ShapefileParts.Find(file.Path, ".dbf") is null)
        {
            throw new RefusalException($"{file.Name} lacks its .dbf, which holds all its channels. Put that file beside it.");
        }

        using var points = new PointTable(new(file.Path, file.Part), orTable: true, EncodingOf(file, options, run.Report));
        if (points.Count == 0)
        {
            throw new RefusalException($"{file.Name} has no records.");
        }

        var fields = points.Fields.FindAll(field => options.Keeps(field.Name) && field.Type != "BLOB");
        run.WarnOf(points.Fields.Count(field => field.Type == "BLOB"), "column", "of binary data left out.");
        var columns = fields.ConvertAll(field => new Column(field.Name, null, !field.IsNumeric || options.NamesLines(field.Name))
        {
            Dummies = options.Dummies,
        });
        var (x, y, z) = ReadRecords(points, columns, file.Name, run.Workers.Cancellation);
        var table = new SourceTable(file.Name, z is null ? columns : [.. columns, z])
        {
            Geometry = points.Layer.Shape == Shape.None ? null : (x, y),
            Crs = points.Layer.Crs,
        };
        if (points.Layer.Metadata is { } json)
        {
            table.Adopt(SurveyMetadata.Parse(json, file.Name));
        }

        return table;
    }

    /// <summary>The encoding of a shapefile's text as GDAL names it; null to go by the file.</summary>
    private static string? EncodingOf(SourceFile file, ReadOptions options, IReporter report)
    {
        if (file.Extension is not (".shp" or ".dbf"))
        {
            return null;
        }

        if (options.Encoding is { } given)
        {
            return given.WebName.ToUpperInvariant();
        }

        var detected = DbfEncoding.Of(file.Path);
        if (detected == DbfEncoding.Windows1252)
        {
            report.Note($"{file.Name}: its text is not UTF-8, and was read as Windows-1252. If letters are wrong, give --encoding.");
        }

        return detected;
    }

    /// <summary>Fills the columns from the fields of the same names.</summary>
    /// <returns>The coordinates of the points; Z is null unless some point has a height.</returns>
    private static (Column X, Column Y, Column? Z) ReadRecords(
        PointTable points,
        List<Column> columns,
        string file,
        CancellationToken cancellation
    )
    {
        var hasPoints = points.Layer.Shape != Shape.None;
        var texts = columns.ConvertAll(_ => new RepeatedText());
        Column x = new("x", null, false),
            y = new("y", null, false),
            z = new("z", null, false);
        var hasHeight = false;
        points.Scan(
            [.. columns.Select(column => column.Name), hasPoints ? points.Layer.GeometryColumn : points.Layer.IdColumn],
            (record, row) =>
            {
                var point = GeometryBlob.ReadPoint(hasPoints ? row.Bytes(columns.Count) : [])
                    ?? throw PointTable.NotAPoint(file, record + 1);
                x.Add(point.X);
                y.Add(point.Y);
                z.Add(point.Z);
                hasHeight |= Math.Abs(point.Z) > 0;
                for (var i = 0; i < columns.Count; i++)
                {
                    if (columns[i].IsText)
                    {
                        columns[i].Add(texts[i].Of(row.Bytes(i)));
                    }
                    else
                    {
                        columns[i].Add(row.Number(i));
                    }
                }
            },
            cancellation
        );
        return (x, y, hasHeight ? z : null);
    }
}
