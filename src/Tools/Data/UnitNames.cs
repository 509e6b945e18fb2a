using System.Text.RegularExpressions;

namespace AeroGeo.Tools.Data;

/// <summary>Units as files spell them.</summary>
internal static partial class UnitNames
{
    public const string OhmMetre = "Ω·m";

    /// <summary>Of dB/dt, as the voltage per area of the receiver and per moment of the transmitter.</summary>
    public const string NormalisedVoltage = "V/(A·m⁴)";

    /// <summary>Only its letter case tells it from feet.</summary>
    public const string Femtotesla = "fT";

    private static readonly Dictionary<string, string> Spellings = new[]
    {
        "m meter meters metre metres",
        "ft feet foot",
        "km kilometer kilometers kilometre kilometres",
        "cm",
        "mm",
        "s sec seconds",
        "ms msec",
        "µs us",
        "Hz",
        "ppm",
        "ppt",
        "nT",
        "pT",
        "µT uT",
        "rad radian radians",
        "mGal",
        "µGal uGal",
        "° deg degree degrees",
        "% percent",
        "cps",
        "keV",
        "µR/h uR/h",
        "nGy/h nGy/hr",
        $"{OhmMetre} Ωm ohmm ohm.m ohm-m ohm_m",
        "S/m",
        "mS/m",
        "°C degC degreesC",
        "kPa",
        "hPa mbar millibars",
        "A",
        "V",
        "m/s",
        "km/h",
        "µm/s² um/s2 um/s^2",
        "V/(A·m⁴) V/Am^4",
    }
        .SelectMany(names => names.Split(' ').Select(name => KeyValuePair.Create(name, names.Split(' ')[0])))
        .ToDictionary(StringComparer.OrdinalIgnoreCase);

    public static bool IsKnown(string cell) => Spellings.ContainsKey(Unwrapped(cell));

    /// <summary>A unit without its brackets, in AeroGeo's spelling if it has one; null for none.</summary>
    public static string? Tidy(string? cell) =>
        Unwrapped(cell ?? "") switch
        {
            "" or "-" or "*" => null,
            Femtotesla => Femtotesla,
            var unit => Spellings.GetValueOrDefault(unit, unit),
        };

    /// <summary>A spelling that old programs can read.</summary>
    public static string InAscii(string unit) =>
        Spellings.FirstOrDefault(pair => pair.Value == unit && System.Text.Ascii.IsValid(pair.Key)).Key ?? unit;

    /// <summary>The unit in a name such as "Height (m)" or "radar_ft".</summary>
    public static string? Within(string name)
    {
        if (Bracket().Match(name) is { Success: true } bracket)
        {
            return IsKnown(bracket.Value) ? Tidy(bracket.Value) : null;
        }

        return Ending().Match(name) is { Success: true } ending ? Tidy(ending.Groups["unit"].Value) : null;
    }

    /// <summary>What a name's last bracket holds, unless that is an index; null if it has none.</summary>
    public static string? InBrackets(string name) => Tidy(Bracket().Match(name).Value);

    /// <summary>A name less a last bracket that holds no index, and less an ending that states a unit.</summary>
    public static string Without(string name) => Ending().Replace(Bracket().Replace(name, ""), "");

    private static string Unwrapped(string cell) => cell.Trim() is ['(' or '[', .. var inner, ')' or ']'] ? inner.Trim() : cell.Trim();

    [GeneratedRegex(@"[(\[][^0-9()\[\]][^()\[\]]*[)\]]$")]
    private static partial Regex Bracket();

    /// <summary>Only units that mean nothing else at the end of a name.</summary>
    [GeneratedRegex("(?<=(?:alt|altitude|height|radar|laser|clearance|elev|elevation|topo|dem|dtm|depth|doi|agl|z))_?(?<unit>ft|feet)$"
        + "|_(?<unit>ppt)$", RegexOptions.IgnoreCase)]
    private static partial Regex Ending();
}
