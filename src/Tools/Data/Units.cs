using System.Text.RegularExpressions;
using AeroGeo.Engine.Heights;
using AeroGeo.Engine.Radiometrics;

namespace AeroGeo.Tools.Data;

/// <summary>The factors between units that measure the same thing.</summary>
internal static partial class Units
{
    public const string Metre = "m";
    public const string Degree = "°";
    public const string Nanotesla = "nT";
    public const string Ampere = "A";
    public const string PartsPerMillion = "ppm";
    public const string MetresPerSecond = "m/s";
    public const string Percent = "%";
    public const string Hectopascal = "hPa";
    public const string Kilopascal = "kPa";

    private const double FahrenheitAtFreezing = 32;
    private const double FahrenheitPerKelvin = 1.8;
    private const double MetresPerSurveyFoot = 1200.0 / 3937;

    /// <summary>Each unit's spellings, and its size in the first unit of its kind.</summary>
    private static readonly (string Base, string Spellings, double Size)[] Table =
    [
        (Metre, "m masl mamsl magl mahd", 1),
        (Metre, "km", 1e3),
        (Metre, "dm", 0.1),
        (Metre, "cm", 0.01),
        (Metre, "mm", 1e-3),
        (Metre, "ft", Altimetry.MetresPerFoot),
        (Metre, "ftUS usft us-ft", MetresPerSurveyFoot),
        (MetresPerSecond, "m/s", 1),
        (MetresPerSecond, "km/h kph", 1 / 3.6),
        (MetresPerSecond, "kn kt knots", 1852.0 / 3600),
        (Degree, "°", 1),
        (Degree, "rad", 180 / Math.PI),
        (Degree, "mrad", 0.18 / Math.PI),
        (Nanotesla, "nT gamma gammas nanotesla nanoteslas", 1),
        (Nanotesla, "pT", 1e-3),
        (Nanotesla, "µT", 1e3),
        (Nanotesla, "mT", 1e6),
        (Nanotesla, "T tesla", 1e9),
        (Nanotesla, "gauss", 1e5),
        (Ampere, "A amp amps ampere amperes", 1),
        (Ampere, "mA", 1e-3),
        (Ampere, "kA", 1e3),
        (PartsPerMillion, "ppm", 1),
        (PartsPerMillion, "ppt ‰", 1e3),
        (PartsPerMillion, "% pct", 1e4),
        (UnitNames.OhmMetre, UnitNames.OhmMetre, 1),
        (UnitNames.OhmMetre, "kΩ·m kohm.m kohm-m kohmm", 1e3),
        (UnitNames.OhmMetre, "Ω·cm ohm.cm ohm-cm", 0.01),
        (UnitNames.OhmMetre, "Ω·ft ohm.ft ohm-ft", Altimetry.MetresPerFoot),
        ("S/m", "S/m", 1),
        ("S/m", "mS/m", 1e-3),
        ("S/m", "µS/cm uS/cm", 1e-4),
        ("mGal", "mGal mGals milligal", 1),
        ("mGal", "µm/s² gu", 0.1),
        ("mGal", "µGal uGal", 1e-3),
        ("mGal", "nm/s² nm/s2 nm/s^2", 1e-4),
        ("mGal", "Gal", 1e3),
        ("mGal", "m/s² m/s2 m/s^2", 1e5),
        (Hectopascal, "hPa mb millibar hectopascal hectopascals", 1),
        (Hectopascal, "Pa pascal pascals", 0.01),
        (Hectopascal, "kPa kilopascal kilopascals", 10),
        (Hectopascal, "bar", 1e3),
        (Hectopascal, "atm", 1013.25),
        (Hectopascal, "mmHg torr", 1.333224),
        (Hectopascal, "inHg", 33.86389),
        (Hectopascal, "psi psia", 68.94757),
    ];

    private static readonly Dictionary<string, (string Base, double Size)> BySpelling = Table
        .SelectMany(unit => unit.Spellings.Split(' ').Select(spelling => KeyValuePair.Create(spelling, (unit.Base, unit.Size))))
        .ToDictionary(StringComparer.OrdinalIgnoreCase);

    /// <summary>What turns values in one unit into another.</summary>
    /// <returns>Null if the stated unit is not known, or measures something else.</returns>
    public static double? Factor(string stated, string wanted)
    {
        if (Find(stated) is not { } from || Find(wanted) is not { } to || from.Base != to.Base)
        {
            return null;
        }

        return from.Size / to.Size;
    }

    /// <summary>The factors that turn a unit into each of its kind; none if it is not known.</summary>
    public static IEnumerable<double> FactorsFrom(string stated) =>
        Find(stated) is { } from ? Table.Where(unit => unit.Base == from.Base).Select(unit => from.Size / unit.Size) : [];

    /// <summary>What turns a temperature into °C. No factor does, since the scales have different zeros.</summary>
    /// <returns>Null if the stated unit names no scale of temperature.</returns>
    public static Converter<double, double>? ToCelsius(string stated) =>
        TemperatureScale().Match(stated).Groups["scale"].Value.ToUpperInvariant() switch
        {
            ['C', ..] => celsius => celsius,
            ['K', ..] => kelvin => kelvin - Atmosphere.FreezingPoint,
            ['F', ..] => fahrenheit => (fahrenheit - FahrenheitAtFreezing) / FahrenheitPerKelvin,
            _ => null,
        };

    /// <summary>The unit in the name of a pressure or a temperature: any last bracket, or a known ending as in "baro_inHg".</summary>
    public static string? InNameOfAirReading(string name)
    {
        var match = BracketOrEnding().Match(name);
        var ending = match.Groups["ending"].Value;
        var isUnit = Factor(ending, Hectopascal) is not null || ToCelsius(ending) is not null;
        return UnitNames.Tidy(isUnit ? ending : match.Groups["bracket"].Value);
    }

    public static bool IsKnown(string unit) => Find(unit) is not null || UnitNames.IsKnown(unit);

    /// <summary>Words may follow a unit, as in "m above sea level".</summary>
    private static (string Base, double Size)? Find(string unit)
    {
        if (unit == UnitNames.Femtotesla)
        {
            return (Nanotesla, 1e-6);
        }

        var surveyFeet = unit.Replace("US survey foot", "ftUS", StringComparison.OrdinalIgnoreCase);
        var mercury = unit.Replace(" Hg", "Hg", StringComparison.OrdinalIgnoreCase);
        foreach (var spelling in new[] { surveyFeet, mercury, Remark().Replace(unit, "") })
        {
            if (BySpelling.TryGetValue(UnitNames.Tidy(spelling) ?? "", out var found))
            {
                return found;
            }
        }

        return null;
    }

    [GeneratedRegex(@"[ _]*[ _(,] *(?:above|below|over|a\.?[gsm]|msl|ahd|navd|\().*$", RegexOptions.IgnoreCase)]
    private static partial Regex Remark();

    [GeneratedRegex("^(?:[°º]|deg(?:rees?)?)?[ ._]*(?<scale>c|celsius|centigrade|k|kelvins?|f|fahrenheit)$", RegexOptions.IgnoreCase)]
    private static partial Regex TemperatureScale();

    /// <summary>A bracket that starts with a digit holds an index.</summary>
    [GeneratedRegex(@"(?:[(\[](?<bracket>[^0-9()\[\]][^()\[\]]*)[)\]]|[ _](?<ending>[^ _()\[\]]+))$")]
    private static partial Regex BracketOrEnding();
}
