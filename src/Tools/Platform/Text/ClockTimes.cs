using System.Text.RegularExpressions;

namespace AeroGeo.Tools.Platform.Text;

/// <summary>What the numbers of a time column mean.</summary>
internal enum TimeFormat
{
    Auto,
    Seconds,
    Hhmmss,
    Hours,
    Days,
    Unix,
}

/// <summary>Reads times of day, from numbers and from text.</summary>
internal static partial class ClockTimes
{
    public const double Day = 86_400;

    /// <summary>Seconds since midnight, or since 1970 where the number holds the date as well.</summary>
    public static double Seconds(double value, TimeFormat format) =>
        format switch
        {
            TimeFormat.Hhmmss => FromHhmmss(value),
            TimeFormat.Hours => value * 3600,
            TimeFormat.Days => (value * Day) + (value > 1000 ? Midnight(CalendarDates.SpreadsheetEpoch) : 0),
            _ => value,
        };

    /// <summary>
    /// Whether a time counts from 1970, or back from it: it is then larger than any count of seconds within a day or a week.
    /// </summary>
    public static bool IsDated(double seconds) => Math.Abs(seconds) > 1e7;

    /// <summary>Seconds since the last midnight.</summary>
    public static double OfDay(double seconds) => seconds - (Day * Math.Floor(seconds / Day));

    /// <summary>The start of a day in seconds since 1970.</summary>
    public static double Midnight(DateOnly date) => (date.DayNumber - DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber) * Day;

    /// <summary>
    /// Parts text such as "2014-04-29T10:01:05.2+02:00" or "8:01 PM" into its date, if any, and UTC seconds from that date's midnight.
    /// </summary>
    public static (string? Date, double Seconds) Split(string text)
    {
        if (Clock().Match(text) is not { Success: true } match)
        {
            return (text, double.NaN);
        }

        double Number(string group) => match.Groups[group].Success ? double.Parse(match.Groups[group].Value.Replace(',', '.')) : 0;
        var half = match.Groups["half"].Value.ToUpperInvariant();
        var hours = half == "" ? Number("h") : (Number("h") % 12) + (half == "P" ? 12 : 0);
        var zone = (match.Groups["sign"].Value == "-" ? -60 : 60) * ((60 * Number("zh")) + Number("zm"));
        var date = text[..match.Index].TrimEnd('T', ' ', ',', '_');
        return (date == "" ? null : date, (3600 * hours) + (60 * Number("m")) + Number("s") - zone);
    }

    private static double FromHhmmss(double value)
    {
        double hours = Math.Floor(value / 10_000),
            minutes = Math.Floor(value / 100) % 100,
            seconds = value % 100;
        return value >= 0 && hours < 48 && minutes < 60 && seconds < 61 ? (3600 * hours) + (60 * minutes) + seconds : double.NaN;
    }

    [GeneratedRegex(
        @"(?<![0-9])(?<h>[0-4]?[0-9]):(?<m>[0-5][0-9])(:(?<s>[0-6][0-9]([.,][0-9]+)?))?\s*((?<half>[ap])\.?m\.?)?\s*(Z|UTC|GMT)?\s*((?<sign>[-+])(?<zh>[0-9]{2}):?(?<zm>[0-9]{2})?)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Clock();
}
