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
    /// <param name="columns">Where the file has the deepest layer first, its arrays among these are turned over.</param>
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
        List<Column> Spread(string name, double[] numbers, string? length, string text) =>
            [.. numbers.Select((number, layer) => Constant(name, layer, numbers.Length, number, length, text, count))];

        var coordinate = table.Group.CoordinateOf(layers);
        if (coordinate is not null && LayerBounds.Of(coordinate) is var (tops, unit, areBottomUp))
        {
            var order = areBottomUp ? "; the file has the deepest first, and they were turned over" : "";
            report.Note($"Layers: {tops.Length} with tops from the bounds of {coordinate.Name}, in {unit ?? "m (assumed)"}{order}");
            if (areBottomUp)
            {
                var arrays = table.Group.Variables.FindAll(array => array.Dimensions.Contains(layers));
                arrays.ForEach(array => TurnOver(array, tops.Length, columns));
            }

            if (tops[0] > 0)
            {
                report.Warn(
                    $"{file}: the layers of {model.Name} start {tops[0]:G6} {unit ?? Units.Metre} below the surface. "
                        + "Each can be gridded, but slices, themes and sections need models that start at 0."
                );
            }

            return Spread("top", tops, unit, "Depth to the top of the layer");
        }

        // A coordinate of elevations gives the middles of the layers, though channels of that name give their tops.
        bool IsMiddle(ArrayVariable other) => other == coordinate && other.Name.StartsWith("elev", StringComparison.OrdinalIgnoreCase);
        bool PlacesLayers(ArrayVariable other) => other.IsNumeric && LayerChannels.HasBounds([$"{other.Name}_1"]) && !IsMiddle(other);
        if (table.Group.Along(layers).Find(PlacesLayers) is { } shared)
        {
            report.Note($"Layers: {layers.Size} placed by {shared.Name}");
            var description = shared.Attributes.Text("long_name") ?? shared.Name;
            return Spread(shared.Name, CfValues.Unpacked(shared), CfValues.UnitOf(shared), description);
        }

        var cause = coordinate is not null && LayerBounds.VariableOf(coordinate) is { } bounds
            ? $"{file}: {bounds.Name} does not clearly hold depths below the surface, so the layers of {model.Name} have none"
            : $"{file} states no bounds for the layers of {model.Name}";
        report.Warn($"{cause}. Slices, themes and sections take them with --thickness.");
        return [];
    }

    /// <summary>Numbers and orders the columns of an array from its last layer to its first.</summary>
    private static void TurnOver(ArrayVariable array, int layers, List<Column> columns)
    {
        var names = Enumerable.Range(0, layers).Select(layer => ArrayNames.Of(array.Name, layer, layers)).ToList();
        var own = columns.FindAll(column => column.ArrayName == array.Name);
        own.ForEach(column => column.Name = names[layers - 1 - names.IndexOf(column.Name)]);
        if (own is [var first, ..])
        {
            columns.Reverse(columns.IndexOf(first), own.Count);
        }
    }

    private static Column Constant(string array, int layer, int layers, double number, string? unit, string description, int count)
    {
        var column = Column.Of(ArrayNames.Of(array, layer, layers), unit ?? Units.Metre, Enumerable.Repeat(number, count));
        column.Description = description;
        column.ArrayName = array;
        return column;
    }
}
