using System.Runtime.CompilerServices;
using AeroGeo.Engine;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Data.GeoPackage;
using AeroGeo.Tools.Platform.Sqlite;

namespace AeroGeo.Tools.Data.Surveys;

/// <summary>Fills the layer <c>samples</c>: per record its point, its line's labels, the source's channels and the new ones.</summary>
internal sealed class SampleRows
{
    public const string SourceAlias = "source";

    private const int FirstChannelParameter = 6;

    private readonly Database database;
    private readonly Track track;
    private readonly Func<int, long> idOf;
    private readonly double[]? z;
    private readonly FeatureTable table;
    private readonly string insertSql;
    private readonly byte[] point = new byte[GeometryBlob.LongestPoint];
    private int line = -1;

    public SampleRows(
        Database database,
        Track track,
        Func<int, long> idOf,
        double[]? z,
        Survey? source,
        List<(Field Field, string Name)> copied,
        IReadOnlyList<NewChannel> channels
    )
    {
        (this.database, this.track, this.idOf, this.z) = (database, track, idOf, z);
        List<(Field Field, string Value)> columns =
        [
            (new(SurveyFormat.Line, "TEXT"), "?3"),
            (new(SurveyFormat.LineType, "TEXT"), "?4"),
            .. track
                .Lines.Where(flown => flown.Label.Flight is not null)
                .Take(1)
                .Select(_ => (new Field(SurveyFormat.Flight, "TEXT"), "?5")),
            .. copied.Select(item => (item.Field with { Name = item.Name }, Database.Name(item.Field.Name))),
            .. channels.Select(
                (channel, i) => (new Field(channel.Name, channel.IsText ? "TEXT" : "REAL"), $"?{FirstChannelParameter + i}")
            ),
        ];
        table = new(database, SurveyFormat.Samples, columns.Select(column => column.Field));

        // The last condition only makes sure that parameter 5 exists, with or without flights.
        var from = source?.Table.Layer is { } layer
            ? $"FROM {SourceAlias}.{Database.Name(layer.Name)} WHERE {Database.Name(layer.IdColumn)} = ?1 AND"
            : "WHERE";
        insertSql =
            $"INSERT INTO main.{SurveyFormat.Samples} SELECT ?1, ?2, {string.Join(',', columns.Select(column => column.Value))} {from} ?5 IS ?5";
    }

    public Statement PrepareInsert() => database.Prepare(insertSql);

    /// <summary>Blocks must come in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Insert(Statement insert, RecordRange records, Array[] values)
    {
        var numbers = Array.ConvertAll(values, column => column as double[]);
        for (var record = records.Start; record < records.End; record++)
        {
            while (line < 0 || record >= track.Lines[line].Records.End)
            {
                var label = track.Lines[++line].Label;
                insert.Bind(3, label.Name);
                insert.Bind(4, SurveyFormat.Word(label.Type));
                insert.Bind(5, label.Flight);
            }

            insert.Bind(1, idOf(record));
            insert.Bind(
                2,
                !track.IsPlaced(record) ? default
                    : z is not null ? GeometryBlob.Point(point, table.SrsId, track.X[record], track.Y[record], z[record])
                    : GeometryBlob.Point(point, table.SrsId, track.X[record], track.Y[record])
            );
            for (var i = 0; i < values.Length; i++)
            {
                if (numbers[i] is { } column)
                {
                    insert.Bind(FirstChannelParameter + i, column[record - records.Start]);
                }
                else
                {
                    insert.Bind(FirstChannelParameter + i, ((string?[])values[i])[record - records.Start]);
                }
            }

            insert.Run();
        }
    }

    public void Index(int[] arranged) =>
        PackedRTree.Fill(database, $"main.rtree_{SurveyFormat.Samples}_{SurveyFormat.Geometry}", track.X, track.Y, arranged, idOf);

    public void Finish() => table.Finish(Extent.Around(track.X, track.Y), track.Count);
}
