using System.Text.RegularExpressions;
using AeroGeo.Tools.Data;

namespace AeroGeo.Tools.Toolboxes.Lines.Calculation;

/// <summary>A product of powers of units, such as nT² or mGal/m. Units that AeroGeo does not know take part by their spelling.</summary>
internal sealed partial class CompoundUnit
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    private const string Part = @"[\p{L}°%‰]+(?:[²³⁴⁵⁶⁷⁸⁹]|\^-?[0-9]{1,3}(?:\.[0-9]{1,3})?)?";

    /// <summary>Their letter case counts, since mS is a conductance.</summary>
    private static readonly Dictionary<string, double> Seconds = new()
    {
        ["µs"] = 1e-6,
        ["ms"] = 1e-3,
        ["s"] = 1,
        ["min"] = 60,
        ["h"] = 3600,
    };

    private readonly List<(string Name, double Power)> parts;
    private readonly string text;

    private CompoundUnit(IEnumerable<(string Name, double Power)> factors, string? text = null)
    {
        parts =
        [
            .. factors
                .GroupBy(factor => factor.Name, (name, same) => (Name: name, Power: Math.Round(same.Sum(factor => factor.Power), 9)))
                .Where(part => part.Power != 0),
        ];
        this.text = text ?? Spell(parts);
    }

    /// <summary>Of a plain number.</summary>
    public static CompoundUnit None { get; } = new([]);

    public static CompoundUnit Degree { get; } = Parse(Units.Degree);

    public static CompoundUnit Radian { get; } = Parse("rad");

    public bool IsNone => parts.Count == 0;

    public static CompoundUnit Parse(string spelling)
    {
        // Tidying pays no heed to letter case, and would turn siemens into seconds.
        var tidy = spelling is "S" or "mS" or "µS" ? spelling : UnitNames.Tidy(spelling);
        if (tidy is null or "1")
        {
            return None;
        }

        var match = Quotient().Match(tidy);
        if (!match.Success)
        {
            return new([(tidy, 1)], tidy);
        }

        var above = match.Groups["above"].Captures.Where(part => part.Value != "1").Select(part => PartOf(part.Value, sign: 1));
        var below = match.Groups["below"].Captures.Select(part => PartOf(part.Value, sign: -1));
        return new([.. above, .. below], tidy);
    }

    public CompoundUnit Times(CompoundUnit other) =>
        other.IsNone ? this
        : IsNone ? other
        : new([.. parts, .. other.parts]);

    public CompoundUnit Raised(double power) => new(parts.Select(part => (part.Name, part.Power * power)));

    /// <summary>This unit with each part in the other's unit of that kind, so that they cancel or join in a product.</summary>
    /// <remarks>Shares stay as they are, since a ratio such as eTh/K is by custom in ppm/%.</remarks>
    public CompoundUnit InPartsOf(CompoundUnit other)
    {
        string Counterpart(string name) =>
            Units.Factor(name, Units.PartsPerMillion) is null
                ? other.parts.Select(part => part.Name).FirstOrDefault(theirs => FactorBetween(name, theirs) is not null, name)
                : name;
        return parts.TrueForAll(part => Counterpart(part.Name) == part.Name)
            ? this
            : new(parts.Select(part => (Counterpart(part.Name), part.Power)));
    }

    /// <returns>Null if the other unit measures something else, or if that is not known.</returns>
    public double? FactorTo(CompoundUnit other)
    {
        if (FactorBetween(text, other.text) is { } whole)
        {
            return whole;
        }

        var unmatched = other.parts.ToList();
        var factor = 1.0;
        foreach (var (name, power) in parts)
        {
            var index = unmatched.FindIndex(theirs => theirs.Power == power && FactorBetween(name, theirs.Name) is not null);
            if (index < 0)
            {
                return null;
            }

            factor *= Math.Pow(FactorBetween(name, unmatched[index].Name)!.Value, power);
            unmatched.RemoveAt(index);
        }

        return unmatched is [] ? factor : null;
    }

    /// <summary>The factors that turn this unit into others of its kind.</summary>
    public IEnumerable<double> Conversions() =>
        Seconds.TryGetValue(text, out var size) ? Seconds.Values.Select(other => size / other) : Units.FactorsFrom(text);

    public override string ToString() => text;

    private static double? FactorBetween(string from, string to)
    {
        if (from == to)
        {
            return 1;
        }

        return Seconds.TryGetValue(from, out var size) && Seconds.TryGetValue(to, out var other) ? size / other : Units.Factor(from, to);
    }

    private static (string Name, double Power) PartOf(string spelling, int sign)
    {
        if (spelling.Split('^') is [var name, var power])
        {
            return (name, sign * double.Parse(power));
        }

        var superscript = Superscripts.IndexOf(spelling[^1], StringComparison.Ordinal);
        return superscript < 0 ? (spelling, sign) : (spelling[..^1], sign * superscript);
    }

    private static string Spell(List<(string Name, double Power)> parts)
    {
        string Raise(string name, double power)
        {
            var enclosed = (parts.Count > 1 || power != 1) && name.AsSpan().ContainsAny(" /·") ? $"({name})" : name;
            return power switch
            {
                1 => enclosed,
                < 10 when double.IsInteger(power) => enclosed + Superscripts[(int)power],
                _ => $"{enclosed}^{power:0.###}",
            };
        }

        var above = string.Join('·', parts.Where(part => part.Power > 0).Select(part => Raise(part.Name, part.Power)));
        var below = parts.Where(part => part.Power < 0).Select(part => Raise(part.Name, -part.Power)).ToList();
        var divisor = below is [var only] ? only : $"({string.Join('·', below)})";
        return below is [] ? above : $"{(above == "" ? "1" : above)}/{divisor}";
    }

    [GeneratedRegex(
        $@"^(?<above>1|{Part})(?:[·*](?<above>{Part}))*(?:/(?:(?<below>{Part})|\((?<below>{Part})(?:[·*](?<below>{Part}))*\)))?$"
    )]
    private static partial Regex Quotient();
}
