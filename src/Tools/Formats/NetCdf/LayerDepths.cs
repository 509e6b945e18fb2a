using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Models;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Formats.NetCdf;

/// <summary>Gives layered models their depths, where a file states them once for all records.</summary>
internal static class LayerDepths
{
    /// <summary>The columns that place the layers; none if there are no models, or the columns place them already.</summary>
    /// <param name="count">The number of records that are read.</param>
    public static List<Column> Of(PointGroup table, List<Column> columns, int count, string file, IReporter report)
    {
        var names = columns.ConvertAll(column => column.Name);
        var values = LayerChannels.ValuesAmong(names).Select(name => columns.Find(column => column.Name == name)!).FirstOrDefault();
        if (table.Group.Find(values?.ArrayName) is not { } model || LayerChannels.HasBounds(names))
        {
            return [];
        }

        var layers = model.Dimensions.First(dimension => dimension != table.Records);
        List<Column> Spread(string name, double[] numbers, string? unit, string description) =>
            [.. numbers.Select((number, layer) => Constant(name, layer, numbers.Length, number, unit, description, count))];

        if (table.Group.CoordinateOf(layers) is { } depth && TopsOf(depth) is { } tops)
        {
            report.Note($"Layers: {tops.Length} with tops from the bounds of {depth.Name}");
            return Spread("top", tops, CfValues.UnitOf(depth), "Depth to the top of the layer");
        }

        if (table.Group.Along(layers).Find(other => other.IsNumeric && LayerChannels.HasBounds([$"{other.Name}_1"])) is { } shared)
        {
            report.Note($"Layers: {layers.Size} placed by {shared.Name}");
            return Spread(shared.Name, Unpacked(shared), CfValues.UnitOf(shared), shared.Attributes.Text("long_name") ?? shared.Name);
        }

        report.Warn($"{file} states no bounds for the layers of {model.Name}. Slices, themes and sections take them with --thickness.");
        return [];
    }

    /// <returns>Null unless the coordinate is a depth whose bounds go down from the surface.</returns>
    private static double[]? TopsOf(ArrayVariable depth)
    {
        var words = $"{depth.Name} {depth.Attributes.Text("standard_name")} {depth.Attributes.Text("long_name")}";
        var isDepth = words.Contains("depth", StringComparison.OrdinalIgnoreCase) || depth.Attributes.Text("positive") == "down";
        var bounds = depth.Group.Find(depth.Attributes.Text("bounds") ?? $"{depth.Name}_bnds");
        if (!isDepth || bounds is not { IsNumeric: true, Dimensions: [var layers, { Size: 2 }] } || !depth.IsAlong(layers))
        {
            return null;
        }

        // The half-space may have no bottom.
        double[] tops = [.. Unpacked(bounds).Chunk(2).Select(pair => double.MinNumber(pair[0], pair[1]))];
        return tops[0] >= 0 && tops.Zip(tops.Skip(1)).All(pair => pair.First < pair.Second) ? tops : null;
    }

    private static double[] Unpacked(ArrayVariable variable)
    {
        var values = new CfValues(variable, null, []);
        return [.. variable.ReadNumbers().Select(values.Unpack).Select(value => values.Dummies.Contains(value) ? double.NaN : value)];
    }

    private static Column Constant(string array, int layer, int layers, double number, string? unit, string description, int count)
    {
        var column = Column.Of(ArrayNames.Of(array, layer, layers), unit ?? Units.Metre, Enumerable.Repeat(number, count));
        column.Description = description;
        column.ArrayName = array;
        return column;
    }
}
