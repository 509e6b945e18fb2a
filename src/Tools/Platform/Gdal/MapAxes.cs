using System.Text.RegularExpressions;

namespace AeroGeo.Tools.Platform.Gdal;

/// <summary>The places, among the dimensions of a netCDF variable, of the two that run east and north.</summary>
/// <param name="AreGuessed">Whether only their order tells which is which.</param>
internal sealed partial record MapAxes(int East, int North, bool AreGuessed)
{
    private enum Direction
    {
        Unknown,
        East,
        North,

        /// <summary>Depth, time and the like; also a dimension without coordinates.</summary>
        OffMap,
    }

    /// <summary>Whether a variable's last two dimensions have coordinates, or two of its others are those of a map.</summary>
    public static bool MayHave(ArrayVariable variable)
    {
        var directions = DirectionsOf(variable);
        return (directions.Contains(Direction.East) && directions.Contains(Direction.North))
            || (variable.Dimensions.Length >= 2 && variable.Dimensions[^2..].All(dimension => NodesOf(variable, dimension) is not null));
    }

    /// <summary>Refuses a variable that is no map, or in which several pairs of dimensions could be the map's.</summary>
    public static MapAxes Of(ArrayVariable grid, string file)
    {
        var directions = DirectionsOf(grid);
        int[] Running(Direction direction) => [.. Enumerable.Range(0, directions.Length).Where(place => directions[place] == direction)];
        return (Running(Direction.East), Running(Direction.North), Running(Direction.Unknown)) switch
        {
            ([var east], [var north], _) => new(east, north, AreGuessed: false),
            ([var east], [], [var north]) => new(east, north, AreGuessed: false),
            ([], [var north], [var east]) => new(east, north, AreGuessed: false),
            ([], [], [var north, var east]) => new(east, north, AreGuessed: true),
            _ => throw new RefusalException(
                $"{file}: {grid.Name}({string.Join(", ", grid.Dimensions.Select(dimension => dimension.Name))}) has no single pair of "
                    + "dimensions that run east and north. If it is a map and no section, give their coordinates the axis X and Y."
            ),
        };
    }

    private static Direction[] DirectionsOf(ArrayVariable variable) =>
        Array.ConvertAll(variable.Dimensions, dimension => NodesOf(variable, dimension) is { } nodes ? Of(nodes) : Direction.OffMap);

    /// <returns>Null for a dimension without coordinates, and for those of a table's records and of bounds.</returns>
    private static ArrayVariable? NodesOf(ArrayVariable variable, ArrayDimension dimension) =>
        dimension is { Size: > 1, Name: not ("index" or "point" or "nv") }
        && variable.Group.CoordinateOf(dimension) is { IsNumeric: true } nodes
            ? nodes
            : null;

    /// <summary>The attributes of CF count first, then the name, and then the description.</summary>
    private static Direction Of(ArrayVariable nodes)
    {
        var attributes = nodes.Attributes;
        string?[] clues =
        [
            attributes.Text("axis"),
            attributes.Text("standard_name"),
            attributes.Text("units") is { } unit && (unit.StartsWith("degree", StringComparison.Ordinal) || unit.Contains(" since "))
                ? unit
                : null,
            nodes.Name,
            attributes.Text("long_name"),
        ];
        var stated = clues.OfType<string>().Select(InWords).FirstOrDefault(direction => direction != Direction.Unknown);
        return stated == Direction.Unknown && attributes.Text("positive") is not null ? Direction.OffMap : stated;
    }

    private static Direction InWords(string text)
    {
        var words = Word().Matches(text).Select(match => match.Value.ToLowerInvariant()).ToList();
        return (words.Exists(EastWord().IsMatch), words.Exists(NorthWord().IsMatch)) switch
        {
            (true, false) => Direction.East,
            (false, true) => Direction.North,
            _ => words.Exists(OffMapWord().IsMatch) ? Direction.OffMap : Direction.Unknown,
        };
    }

    /// <summary>Letters after a digit are no word: the N of "zone 33N" is no direction.</summary>
    [GeneratedRegex("(?<![0-9A-Za-z])[A-Za-z]+")]
    private static partial Regex Word();

    [GeneratedRegex("^((utm|mga)?(x|e|east|eastings?)(utm|mga)?|x(c|dim|coord)|r?lons?|long|longitudes?|rechtswert)$")]
    private static partial Regex EastWord();

    [GeneratedRegex("^((utm|mga)?(y|n|north|northings?)(utm|mga)?|y(c|dim|coord)|r?lats?|latitudes?|hochwert)$")]
    private static partial Regex NorthWord();

    [GeneratedRegex("^(z|t|(depth|elev|elevation|height|alt|altitude|lev|level|layer|time|band|gate|window)s?|freq|frequency|since)$")]
    private static partial Regex OffMapWord();
}
