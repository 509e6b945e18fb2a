using AeroGeo.Engine;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Data.GeoPackage;
using AeroGeo.Tools.Platform.Sqlite;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Data.Surveys;

/// <summary>What an open survey holds in memory, with its records sorted by line.</summary>
/// <param name="Ids">The feature id of each record.</param>
/// <param name="Z">The points' third coordinate; null if they have none.</param>
/// <param name="Places">For each record of the file, its place in that order; null if the file has that order.</param>
/// <param name="Channels">All columns but those that label lines.</param>
internal sealed record SurveyPoints(Track Track, long[] Ids, double[]? Z, int[]? Places, List<Field> Channels, bool HasLineColumn);

/// <summary>Reads the positions and line labels of a point layer, and sorts its records into lines.</summary>
internal sealed class SurveyPointReader
{
    // The columns of the scan.
    private const int IdColumn = 0;
    private const int GeometryColumn = 1;
    private const int LineColumn = 2;
    private const int TypeColumn = 3;
    private const int FlightColumn = 4;

    private readonly PointTable table;
    private readonly string file;
    private readonly string? line;
    private readonly string? lineType;
    private readonly string? flight;
    private readonly long[] ids;
    private readonly double[] x;
    private readonly double[] y;
    private readonly Lazy<double[]> z;

    /// <param name="lineColumn">The column that names the lines; null to find it by its name.</param>
    public SurveyPointReader(PointTable table, string file, string? lineColumn)
    {
        this.table = table;
        this.file = file;
        var names = table.Fields.ConvertAll(field => field.Name);
        line = lineColumn is null ? Roles.Line.In(names) : Spelling(lineColumn, names);
        if (line is null && lineColumn is not null)
        {
            throw ChannelNames.Missing(file, lineColumn, "--line", names);
        }

        lineType = Spelling(SurveyFormat.LineType, names);
        flight = Roles.Flight.In(names);
        ids = new long[table.Count];
        x = new double[table.Count];
        y = new double[table.Count];
        z = new(() => new double[table.Count]);
    }

    public SurveyPoints Read(Workers workers)
    {
        var index = new LineIndex(table.Count);
        var parts = table.Parts();
        LineIndex ReadPart(int part) => Read(parts[part].Records, parts[part].FirstId, workers.Cancellation);
        workers.InOrder<LineIndex>(parts.Count, () => ReadPart, index.AddAll);

        var (lines, places) = index.Group();
        var track = new Track(LineIndex.Arrange(x, places), LineIndex.Arrange(y, places), lines);
        var heights = z.IsValueCreated ? LineIndex.Arrange(z.Value, places) : null;

        // A column of line types with words that are not ours stays a channel, so that those words are not lost.
        string?[] labels = [line, index.UnderstoodAllTypes ? lineType : null, flight];
        var channels = table.Fields.FindAll(field => !(labels.Contains(field.Name) && SurveyFormat.IsReserved(field.Name)));
        return new(track, LineIndex.Arrange(ids, places), heights, places, channels, HasLineColumn: line is not null);
    }

    private static string? Spelling(string column, List<string> names) =>
        names.Find(name => name.Equals(column, StringComparison.OrdinalIgnoreCase));

    private LineIndex Read(RecordRange records, long firstId, CancellationToken cancellation)
    {
        var index = new LineIndex(records.Count);
        var lineTexts = line is null ? null : new RepeatedText();
        var typeTexts = lineType is null ? null : new RepeatedText();
        var flightTexts = flight is null ? null : new RepeatedText();

        // The id stands in for a label that the layer lacks, and is then not looked at.
        var id = table.Layer.IdColumn;
        table.ScanPart([id, table.Layer.GeometryColumn, line ?? id, lineType ?? id, flight ?? id], records, firstId, Take, cancellation);
        return index;

        void Take(int record, Statement row)
        {
            ids[record] = row.Integer(IdColumn);
            var point = GeometryBlob.ReadPoint(row.Bytes(GeometryColumn)) ?? throw PointTable.NotAPoint(file, ids[record]);
            x[record] = point.X;
            y[record] = point.Y;
            if (!double.IsNaN(point.Z))
            {
                z.Value[record] = point.Z;
            }

            index.Add(lineTexts?.Of(row.Bytes(LineColumn)), typeTexts?.Of(row.Bytes(TypeColumn)), flightTexts?.Of(row.Bytes(FlightColumn)));
        }
    }
}
