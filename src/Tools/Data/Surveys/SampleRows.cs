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

    // The parameters of the INSERT statement.
    private const int IdParameter = 1;
    private const int PointParameter = 2;
    private const int LineParameter = 3;
    private const int TypeParameter = 4;
    private const int FlightParameter = 5;
    private const int FirstChannelParameter = 6;

    private readonly Database database;
    private readonly Track track;
    private readonly Func<int, long> idOf;
    private readonly double[]? z;
    private readonly FeatureTable table;
    private readonly string insertSql;
    private readonly byte[] point = new byte[GeometryBlob.LongestPoint];
    private int line = -1;

    /// <param name="carried">Null for a survey that has no source.</param>
    public SampleRows(Database database, Track track, Func<int, long> idOf, CarriedOver? carried, IReadOnlyList<NewChannel> channels)
    {
        this.database = database;
        this.track = track;
        this.idOf = idOf;
        z = carried?.Z;
        var columns = Columns(track, carried, channels);
        table = new(database, SurveyFormat.Samples, columns.Select(column => column.Field));

        var values = string.Join(',', columns.Select(column => column.Value));
        var from = carried?.Table.Layer is { } layer
            ? $"FROM {SourceAlias}.{Database.Name(layer.Name)} WHERE {Database.Name(layer.IdColumn)} = ?{IdParameter} AND"
            : "WHERE";

        // This only makes sure that the flight's parameter exists, with or without flights.
        var always = $"?{FlightParameter} IS ?{FlightParameter}";
        insertSql = $"INSERT INTO main.{SurveyFormat.Samples} SELECT ?{IdParameter}, ?{PointParameter}, {values} {from} {always}";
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
                line++;
                var label = track.Lines[line].Label;
                insert.Bind(LineParameter, label.Name);
                insert.Bind(TypeParameter, SurveyFormat.Word(label.Type));
                insert.Bind(FlightParameter, label.Flight);
            }

            insert.Bind(IdParameter, idOf(record));
            insert.Bind(PointParameter, PointOf(record));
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

    /// <summary>Fills the spatial index.</summary>
    /// <param name="arranged">What <see cref="PackedRTree.Arrange"/> gave.</param>
    public void Index(int[] arranged) =>
        PackedRTree.Fill(database, $"main.rtree_{SurveyFormat.Samples}_{SurveyFormat.Geometry}", track.X, track.Y, arranged, idOf);

    public void Finish() => table.Finish(Extent.Around(track.X, track.Y), track.Count);

    /// <summary>Each column after the id and the point, with the SQL for its value.</summary>
    private static List<(Field Field, string Value)> Columns(Track track, CarriedOver? carried, IReadOnlyList<NewChannel> channels)
    {
        List<(Field Field, string Value)> columns =
        [
            (new(SurveyFormat.Line, "TEXT"), $"?{LineParameter}"),
            (new(SurveyFormat.LineType, "TEXT"), $"?{TypeParameter}"),
        ];
        if (track.Lines.Any(flown => flown.Label.Flight is not null))
        {
            columns.Add((new(SurveyFormat.Flight, "TEXT"), $"?{FlightParameter}"));
        }

        foreach (var (source, name) in carried?.Columns ?? [])
        {
            columns.Add((source with { Name = name }, Database.Name(source.Name)));
        }

        foreach (var (index, channel) in channels.Index())
        {
            columns.Add((new(channel.Name, channel.IsText ? "TEXT" : "REAL"), $"?{FirstChannelParameter + index}"));
        }

        return columns;
    }

    /// <returns>The default span, which binds NULL, for a record without a position.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> PointOf(int record)
    {
        if (!track.IsPlaced(record))
        {
            return default;
        }

        return z is null
            ? GeometryBlob.Point(point, table.SrsId, track.X[record], track.Y[record])
            : GeometryBlob.Point(point, table.SrsId, track.X[record], track.Y[record], z[record]);
    }
}
