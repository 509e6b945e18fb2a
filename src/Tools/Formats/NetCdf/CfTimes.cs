using System.Globalization;
using System.Text.RegularExpressions;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.NetCdf;

/// <summary>Times as the CF conventions count them, in units such as "days since 1990-1-1 0:0:0".</summary>
/// <param name="Step">The seconds in one unit.</param>
/// <param name="Epoch">The start of the count, in UTC seconds since 1970.</param>
internal sealed partial record CfTimes(double Step, double Epoch)
{
    public const string UnixUnit = "seconds since 1970-01-01 00:00:00";

    private static readonly DateTime GregorianReform = new(1582, 10, 15);

    /// <summary>Whether a variable's unit counts from a date.</summary>
    public static bool AreIn(ArrayVariable variable) => CountsFromDate().IsMatch(variable.Attributes.Text("units") ?? "");

    /// <returns>Null if the variable's unit counts from no date.</returns>
    public static CfTimes? Of(ArrayVariable variable, string file)
    {
        var unit = variable.Attributes.Text("units") ?? "";
        if (!AreIn(variable))
        {
            return null;
        }

        var calendar = variable.Attributes.Text("calendar")?.ToLowerInvariant() ?? "standard";
        var match = Unit().Match(unit);
        var isUsual = calendar is "standard" or "gregorian" or "proleptic_gregorian" or "utc";
        if (!isUsual || StepOf(match.Groups["step"].Value) is not { } step || EpochOf(match, calendar) is not { } epoch)
        {
            throw new RefusalException(
                $"{file}: {variable.Name} counts {Phrases.Quote(unit)} in the {calendar} calendar, which gives no UTC. "
                    + $"Leave it out with --skip {variable.Name}."
            );
        }

        return new(step, epoch);
    }

    /// <summary>UTC seconds since 1970, to the tenth of a millisecond that surveys keep.</summary>
    public double Seconds(double count) => Math.Round(Epoch + (count * Step), 4);

    /// <summary>A moment in ISO 8601, or only its date where whole days are counted; null for no value.</summary>
    public string? Spell(double seconds)
    {
        if (!(Math.Abs(seconds) < 5e10))
        {
            return null;
        }

        var moment = DateTime.UnixEpoch.AddSeconds(seconds);
        return Step == ClockTimes.Day && moment == moment.Date ? $"{moment:yyyy-MM-dd}" : $"{moment:yyyy-MM-ddTHH:mm:ss.FFFF}";
    }

    private static double? StepOf(string word) =>
        word.ToLowerInvariant() switch
        {
            "days" or "day" or "d" => ClockTimes.Day,
            "hours" or "hour" or "hrs" or "hr" or "h" => 3600,
            "minutes" or "minute" or "mins" or "min" => 60,
            "seconds" or "second" or "secs" or "sec" or "s" => 1,
            "milliseconds" or "millisecond" or "msec" or "ms" => 1e-3,
            "microseconds" or "microsecond" or "us" => 1e-6,
            "nanoseconds" or "nanosecond" or "ns" => 1e-9,
            _ => null,
        };

    private static double? EpochOf(Match match, string calendar)
    {
        double Number(string group) => match.Groups[group].Success ? double.Parse(match.Groups[group].Value) : 0;
        if (!DateTime.TryParseExact(match.Groups["date"].Value.Replace('/', '-'), "yyyy-M-d", null, DateTimeStyles.None, out var day))
        {
            return null;
        }

        // Before its reform the standard calendar is the Julian one, whose extra leap days make its dates lag.
        var century = (day.Month > 2 ? day.Year : day.Year - 1) / 100;
        var lag = day < GregorianReform && calendar != "proleptic_gregorian" ? century - (century / 4) - 2 : 0;
        var midnight = ClockTimes.Midnight(DateOnly.FromDateTime(day)) + (lag * ClockTimes.Day);
        var zone = (match.Groups["sign"].Value == "-" ? -60 : 60) * ((60 * Number("zh")) + Number("zm"));
        return midnight + (3600 * Number("h")) + (60 * Number("m")) + Number("s") - zone;
    }

    [GeneratedRegex(@"^\w+ +since +[0-9]+[-/]", RegexOptions.IgnoreCase)]
    private static partial Regex CountsFromDate();

    [GeneratedRegex(
        @"^(?<step>\w+) +since +(?<date>[0-9]{4}[-/][0-9]{1,2}[-/][0-9]{1,2})"
            + @"([ T]+(?<h>[0-9]{1,2})(:(?<m>[0-9]{1,2})(:(?<s>[0-9]{1,2}(\.[0-9]*)?))?)?)?"
            + @" *(Z|UTC|GMT)? *((?<sign>[-+]?)(?<zh>[0-9]{1,2})(:?(?<zm>[0-9]{2}))?)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Unit();
}
