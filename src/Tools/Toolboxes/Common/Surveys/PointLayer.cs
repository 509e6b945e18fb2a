using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.GeoPackage;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Sqlite;

namespace AeroGeo.Tools.Toolboxes.Common.Surveys;

/// <summary>Results that are points but no survey, such as crossings or source depths.</summary>
/// <param name="source">The metadata of what they were made from.</param>
internal sealed class PointLayer(double[] x, double[] y, Crs crs, SurveyMetadata source)
{
    private readonly List<(NewChannel Channel, object?[] Values)> columns = [];

    public void Add(string name, string? unit, IEnumerable<double> values) =>
        columns.Add((new(name, unit, null), [.. values.Select(value => (object)RoundNumbers.Significant(value, 9))]));

    public void Add(string name, IEnumerable<string?> texts) => columns.Add((new(name, null, null, IsText: true), [.. texts]));

    public void Write(ToolRun run, OutputParameter output, string style)
    {
        run.Begin("Writing");
        var layer = output.Layer!;
        var channels = columns.ConvertAll(column => column.Channel);
        var metadata = new SurveyMetadata { History = source.History }.With(run.Step, channels, computed: true);
        using var database = GeoPackageOutput.Create(
            run.Stage(output),
            crs,
            new NewLayer(layer, Shape.Point, Indexed: true, metadata.ToJson())
        );
        database.Execute("BEGIN");
        var table = new FeatureTable(
            database,
            layer,
            channels.Select(channel => new Field(channel.Name, channel.IsText ? "TEXT" : "REAL"))
        );
        var buffer = new byte[GeometryBlob.LongestPoint];
        object?[] RowOf(int i) =>
            [GeometryBlob.Point(buffer, table.SrsId, x[i], y[i]).ToArray(), .. columns.Select(column => column.Values[i])];
        table.Insert(Enumerable.Range(0, x.Length).Select(RowOf));
        PackedRTree.Fill(database, $"main.rtree_{layer}_{SurveyFormat.Geometry}", x, y, PackedRTree.Arrange(x, y), i => i + 1);
        table.Finish(Extent.Around(x, y), x.Length);
        LayerStyles.Store(database, layer, style);
        database.Execute("COMMIT");
    }
}
