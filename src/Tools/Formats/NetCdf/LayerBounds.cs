using System.Text.RegularExpressions;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Formats.NetCdf;

/// <summary>The depths of layers, as the bounds of their coordinate variable give them.</summary>
/// <param name="Tops">From the shallowest down.</param>
/// <param name="Unit">Null if neither the bounds nor the coordinate state one.</param>
/// <param name="AreBottomUp">Whether the file has the deepest layer first.</param>
internal sealed partial record LayerBounds(double[] Tops, string? Unit, bool AreBottomUp)
{
    /// <summary>The variable with the two bounds of each layer; null if there is none.</summary>
    public static ArrayVariable? VariableOf(ArrayVariable coordinate) =>
        coordinate.Group.Find(coordinate.Attributes.Text("bounds") ?? $"{coordinate.Name}_bnds")
            is { IsNumeric: true, Dimensions: [var layers, { Size: 2 }] } bounds
        && coordinate.IsAlong(layers)
            ? bounds
            : null;

    /// <returns>Null unless the coordinate has bounds that can only be depths.</returns>
    public static LayerBounds? Of(ArrayVariable coordinate)
    {
        if (VariableOf(coordinate) is not { } bounds)
        {
            return null;
        }

        var words = $"{WordsOf(coordinate)} {WordsOf(bounds)}";
        var positive = (coordinate.Attributes.Text("positive") ?? bounds.Attributes.Text("positive"))?.ToLowerInvariant();
        var isCalledDepth = words.Contains("depth", StringComparison.OrdinalIgnoreCase) || positive == "down";
        var numbers = CfValues.Unpacked(bounds);
        var sign = positive == "up" || (positive is null && !numbers.Any(number => number > 0)) ? -1 : 1;

        // The half-space may have no bottom. Adding 0 makes 0 of −0.
        double[] tops = [.. numbers.Chunk(2).Select(pair => double.MinNumber(sign * pair[0], sign * pair[1]) + 0)];
        var areBottomUp = tops[0] > tops[^1];
        if (areBottomUp)
        {
            Array.Reverse(tops);
        }

        // Lengths without a telling name are depths only if they lead down from 0, since any others could be elevations.
        var unit = CfValues.UnitOf(bounds) ?? CfValues.UnitOf(coordinate);
        var isLength = Units.Factor(unit ?? "", Units.Metre) is not null;
        var areDepths = isCalledDepth || (isLength && tops[0] == 0 && !areBottomUp && !Elevation().IsMatch(words));
        var areInOrder = tops[0] >= 0 && tops.Zip(tops.Skip(1)).All(pair => pair.First < pair.Second);
        return areDepths && areInOrder ? new(tops, unit, areBottomUp) : null;
    }

    private static string WordsOf(ArrayVariable variable) =>
        $"{variable.Name} {variable.Attributes.Text("standard_name")} {variable.Attributes.Text("long_name")}";

    [GeneratedRegex("elev|height|altitude|sea.level", RegexOptions.IgnoreCase)]
    private static partial Regex Elevation();
}
