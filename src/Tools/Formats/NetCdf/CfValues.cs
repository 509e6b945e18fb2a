using System.Text.RegularExpressions;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Formats.NetCdf;

/// <summary>What the attributes of a variable say of its stored numbers: which mean "no value", their scale, and their unit.</summary>
internal sealed partial class CfValues
{
    private readonly double scale;
    private readonly double offset;
    private readonly double[] fills;
    private readonly double lowest;
    private readonly double highest;

    /// <summary>What is added to a negative number of a classic file, which has no unsigned types; 0 if it is meant as it is.</summary>
    private readonly double wrap;

    /// <param name="times">Null unless the numbers are to become UTC seconds.</param>
    /// <param name="givenDummies">The user's dummies, which are values after scaling.</param>
    public CfValues(ArrayVariable variable, CfTimes? times, double[] givenDummies)
    {
        var attributes = variable.Attributes;
        Times = times;
        scale = attributes.Number("scale_factor") ?? 1;
        offset = attributes.Number("add_offset") ?? 0;
        wrap = attributes.Text("_Unsigned") == "true" ? variable.SignedRange : 0;
        fills = FillsOf(variable);
        Dummies = [.. fills.Select(Unpack), .. givenDummies, .. givenDummies.Select(dummy => AsStored(dummy, variable))];
        var range = attributes.Numbers("valid_range");
        lowest = AsStored(range is [var low, _] ? low : attributes.Number("valid_min") ?? double.NaN, variable);
        highest = AsStored(range is [_, var high] ? high : attributes.Number("valid_max") ?? double.NaN, variable);
    }

    public CfTimes? Times { get; }

    /// <summary>The results of <see cref="Unpack"/> that mean "no value".</summary>
    public double[] Dummies { get; }

    /// <summary>The stored numbers that mean "no value". The GS convention's null_value may be written as text.</summary>
    public static double[] FillsOf(ArrayVariable variable)
    {
        var attributes = variable.Attributes;
        double[] fill = attributes.Numbers("_FillValue") is [var stated] ? [stated] : [variable.DefaultFill];
        double[] others = [.. attributes.Numbers("missing_value"), .. attributes.Numbers("null_value")];

        // An attribute of single precision may stand for a number that is stored in double precision, and the reverse.
        double?[] spelled = [attributes.Number("missing_value"), attributes.Number("null_value")];
        var all = fill.Concat(others).Concat(spelled.OfType<double>());
        return [.. all.Select(number => AsStored(number, variable)).Where(number => !double.IsNaN(number)).Distinct()];
    }

    /// <summary>A variable's unit in AeroGeo's spelling; null if it has none.</summary>
    public static string? UnitOf(ArrayVariable variable)
    {
        var unit = variable.Attributes.Text("units") ?? variable.Attributes.Text("unit");
        if (unit is null || NoUnit().IsMatch(unit))
        {
            return null;
        }

        var plain = PerUnit().Replace(OhmMetre().Replace(unit, UnitNames.OhmMetre), "/${unit}");
        return DegreesOfPosition().IsMatch(unit) ? Units.Degree : UnitNames.Tidy(plain);
    }

    /// <summary>All numbers of a variable, with NaN for "no value".</summary>
    public static double[] Unpacked(ArrayVariable variable)
    {
        var values = new CfValues(variable, null, []);
        return [.. variable.ReadNumbers().Select(values.Unpack).Select(value => values.Dummies.Contains(value) ? double.NaN : value)];
    }

    public double Unpack(double stored)
    {
        var value = ((stored < 0 ? stored + wrap : stored) * scale) + offset;
        return Times?.Seconds(value) ?? value;
    }

    /// <summary>Whether a stored number is a value, and lies outside the range that the variable calls valid.</summary>
    public bool IsInvalid(double stored) => (stored < lowest || stored > highest) && wrap == 0 && !fills.Contains(stored);

    private static double AsStored(double number, ArrayVariable variable) => variable.IsSingle ? (float)number : number;

    [GeneratedRegex("^(1|none|n/?a|unitless|dimensionless|unknown)$", RegexOptions.IgnoreCase)]
    private static partial Regex NoUnit();

    [GeneratedRegex("^(decimal[ _])?degrees?[ _]?(n|e|north|east)?$", RegexOptions.IgnoreCase)]
    private static partial Regex DegreesOfPosition();

    [GeneratedRegex("^ohms?[ *._-]?m(et(er|re)s?)?$", RegexOptions.IgnoreCase)]
    private static partial Regex OhmMetre();

    /// <summary>CF writes mS/m as "mS m-1".</summary>
    [GeneratedRegex(@"(?<=^\w+)[ .](?<unit>[A-Za-z]+)\^?-1$")]
    private static partial Regex PerUnit();
}
