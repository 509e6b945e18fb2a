using System.Globalization;
using System.Text.RegularExpressions;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

/// <summary>What the readings of a gate have been divided by, as their unit tells. One T/s is one V/m².</summary>
internal enum GateQuantity
{
    /// <summary>A spelling that is not understood.</summary>
    Unknown,

    /// <summary>V/(A·m⁴): by the receiver's area and the transmitter's moment.</summary>
    Normalised,

    /// <summary>V/(A·m²): by the current and one area, which is usually the receiver's.</summary>
    PerAmpere,

    /// <summary>V/m²: by the receiver's area alone.</summary>
    Voltage,

    /// <summary>Volts without more, which is often short for V/(A·m⁴).</summary>
    BareVolts,

    /// <summary>V/A: by the current alone.</summary>
    CoilVoltage,

    /// <summary>A B field, or a share of the primary field.</summary>
    NotDbDt,
}

/// <summary>The unit of a gate as a file spells it, such as pV/Am^4, V/(A.turns.m^4), nT/s per moment or V A-1 m-4.</summary>
/// <param name="Factor">What the unit is worth without its prefix or leading number: 1e-12 for pV.</param>
internal sealed partial record StatedGateUnit(GateQuantity Quantity, double Factor = 1)
{
    private static readonly Dictionary<string, double> Prefixes = new()
    {
        [""] = 1,
        ["m"] = 1e-3,
        ["µ"] = 1e-6,
        ["n"] = 1e-9,
        ["p"] = 1e-12,
        ["f"] = 1e-15,
    };

    public static StatedGateUnit Parse(string unit)
    {
        var number = LeadingNumber().Match(unit);
        var plain = Plain(unit[number.Length..]);
        if (plain is "ppm" or "ppt" or "%")
        {
            return new(GateQuantity.NotDbDt);
        }

        var parts = Parts().Match(plain);
        var multiple = number.Success ? double.Parse(number.Value, CultureInfo.InvariantCulture) : 1;
        if (!parts.Success || !double.IsNormal(multiple))
        {
            return new(GateQuantity.Unknown);
        }

        var divisors = parts.Groups["divisor"].Captures.Select(divisor => divisor.Value).ToList();
        var quantity = QuantityOf(isTesla: parts.Groups["base"].Value == "t", divisors);
        return quantity == GateQuantity.Unknown ? new(quantity) : new(quantity, multiple * Prefixes[parts.Groups["prefix"].Value]);
    }

    /// <summary>The name of a multiple of a unit in volts, which <see cref="Parse"/> reads back.</summary>
    public static string Name(double factor, string volts)
    {
        var prefix = Prefixes.FirstOrDefault(pair => pair.Value == factor).Key;
        return prefix is null ? $"{factor:G6} {volts}" : prefix + volts;
    }

    private static GateQuantity QuantityOf(bool isTesla, List<string> divisors)
    {
        var seconds = divisors.Count(divisor => divisor == "s");
        if (isTesla && seconds == 0)
        {
            return GateQuantity.NotDbDt;
        }

        var amperes = divisors.Count(divisor => divisor == "a");
        var areas = divisors.Count(divisor => divisor == "m2") + (2 * divisors.Count(divisor => divisor == "m4")) + (isTesla ? 1 : 0);
        return (amperes, areas) switch
        {
            _ when seconds != (isTesla ? 1 : 0) => GateQuantity.Unknown,
            (1, 2) => GateQuantity.Normalised,
            (1, 1) => GateQuantity.PerAmpere,
            (0, 1) => GateQuantity.Voltage,
            (0, 0) => GateQuantity.BareVolts,
            (1, 0) => GateQuantity.CoilVoltage,
            _ => GateQuantity.Unknown,
        };
    }

    /// <summary>The unit in lower case, with plain digits, and without what joins its parts.</summary>
    private static string Plain(string unit)
    {
        var letters = unit.ToLowerInvariant().Replace('²', '2').Replace('⁴', '4').Replace('μ', 'µ');
        var spelled = letters.Replace("moment", "am2", StringComparison.Ordinal).Replace("sec", "s", StringComparison.Ordinal);
        return Joints().Replace(spelled, "").Replace('u', 'µ');
    }

    [GeneratedRegex(@"^-?[0-9]+(\.[0-9]+)?([Ee][-+]?[0-9]+)? ")]
    private static partial Regex LeadingNumber();

    [GeneratedRegex(@"turns?|per|unit|-1|[-/\s^*.·×()\[\]]")]
    private static partial Regex Joints();

    [GeneratedRegex("^(?<prefix>[mµnpf]?)(?<base>[vt])(?<divisor>a|s|m2|m4)*$")]
    private static partial Regex Parts();
}
