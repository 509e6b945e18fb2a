using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Platform.Text;

/// <summary>What the numbers of a time column mean.</summary>
/// <param name="Factor">Turns milliseconds and the like into the seconds that the format counts.</param>
/// <param name="Rival">Words for another reading that fits the numbers as well; null if there is none.</param>
/// <param name="IsJulian">Whether days are modified Julian dates, and not a spreadsheet's.</param>
internal sealed record TimeNumbers(TimeFormat Format, double Factor = 1, string? Rival = null, bool IsJulian = false)
{
    /// <summary>The modified Julian date of a spreadsheet's day 0.</summary>
    private const double JulianOfDayZero = 15_018;

    /// <summary>As a spreadsheet's day this is in 2045, and as a modified Julian date in 2003.</summary>
    private const double LatestSpreadsheetDay = 53_000;

    private const double Day = ClockTimes.Day;

    /// <summary>Unix time from 1973 to 2096, in seconds.</summary>
    private const double EarliestUnix = 1e8;
    private const double LatestUnix = 4e9;

    private static readonly Dictionary<string, double> SecondsPerUnit = new(StringComparer.OrdinalIgnoreCase)
    {
        ["ms"] = 1e-3,
        ["msec"] = 1e-3,
        ["millis"] = 1e-3,
        ["milliseconds"] = 1e-3,
        ["µs"] = 1e-6,
        ["us"] = 1e-6,
        ["microseconds"] = 1e-6,
        ["ns"] = 1e-9,
        ["min"] = 60,
        ["minutes"] = 60,
    };

    /// <summary>Tells the format from the unit, from the size of the values, and from how they step from record to record.</summary>
    /// <param name="unit">As the file states it, also in the column's name.</param>
    /// <returns>Null for numbers that are no time of day or date, such as GPS seconds.</returns>
    public static TimeNumbers? Detect(string name, string? unit, IEnumerable<double> numbers)
    {
        var values = numbers.Take(100_000).Where(value => value >= 0).ToArray();
        if (values is [])
        {
            return null;
        }

        var middle = values.Median();
        var isGps = name.Contains("gps", StringComparison.OrdinalIgnoreCase);
        if (SecondsPerUnit.TryGetValue(unit ?? "", out var factor))
        {
            return factor * middle > EarliestUnix ? Unix(middle, isGps, factor) : new(TimeFormat.Seconds, factor);
        }

        var steps = values.Zip(values.Skip(1), (before, after) => after - before).Where(step => step > 0).ToArray();
        if (middle is > 1e7 and < 2.4e8 && unit != "s")
        {
            double[] Thousandths(double[] all) => Array.ConvertAll(all, value => value / 1000);
            var scaled = SecondsOrClock(name, Thousandths(values), Thousandths(steps), saysSeconds: false);
            return scaled with { Factor = 1e-3, Rival = scaled.Rival ?? "Unix time" };
        }

        if (middle > EarliestUnix)
        {
            return Unix(middle, isGps, 1, 1e-3, 1e-6, 1e-9);
        }

        var step = steps.Median();
        var saysSeconds = unit == "s" || name.Contains("sec", StringComparison.OrdinalIgnoreCase);
        if (unit?.ToLowerInvariant() is "h" or "hr" or "hrs" or "hour" or "hours" && middle < 48)
        {
            return new(TimeFormat.Hours);
        }

        if (step < 1e-3 && (middle is < 1 or (> 18_000 and < 73_000)))
        {
            var saysJulian = $"{name} {unit}".Contains("mjd", StringComparison.OrdinalIgnoreCase);
            var isJulian = saysJulian || middle > LatestSpreadsheetDay;
            return new(TimeFormat.Days, Rival: isJulian && !saysJulian ? "a spreadsheet's days" : null, IsJulian: isJulian);
        }

        if (step < 0.01 && middle < 48 && !saysSeconds)
        {
            return new(TimeFormat.Hours);
        }

        return SecondsOrClock($"{name} {unit}", values, steps, saysSeconds);
    }

    /// <summary>Seconds since midnight, or since 1970 where the number holds the date as well.</summary>
    public double Seconds(double value) => ClockTimes.Seconds((Factor * value) - (IsJulian ? JulianOfDayZero : 0), Format);

    public override string ToString() =>
        IsJulian ? "modified Julian dates"
        : Factor == 100 ? "hhmm"
        : $"{Format}".ToLowerInvariant() + (Factor == 1 ? "" : $", in units of {Factor:0.#########} s");

    private static TimeNumbers? Unix(double middle, bool isGps, params double[] factors) =>
        factors
            .Where(factor => factor * middle is > EarliestUnix and < LatestUnix && !isGps)
            .Select(factor => new TimeNumbers(TimeFormat.Unix, factor))
            .FirstOrDefault();

    /// <summary>A clock leaps by 40 at each full minute, and over many minutes never shows 60 to 99 seconds.</summary>
    private static TimeNumbers SecondsOrClock(string words, double[] values, double[] steps, bool saysSeconds)
    {
        const double firstOfNextDay = 240_000;
        if (values.Min() >= firstOfNextDay || values.Any(value => double.IsNaN(ClockTimes.Seconds(value, TimeFormat.Hhmmss))))
        {
            return new(TimeFormat.Seconds);
        }

        var step = steps.Median();
        var leaps = steps.Any(leap => Math.Abs(leap - 40 - step) < 1.5 * step);
        var minutes = values.DistinctBy(value => (int)(value / 100)).Count();
        var seconds = values.DistinctBy(value => (int)value % 100).Count();
        var middle = values.Median();
        if (middle > 1.2 * Day || leaps || (minutes >= 10 && seconds >= 10) || words.Contains("hhmm", StringComparison.OrdinalIgnoreCase))
        {
            // Few surveys lie wholly within the first 24 minutes of a day.
            var mayLackSeconds = values.All(value => value < 2400 && double.IsInteger(value)) && middle >= 500;
            var isStated = words.Contains("hhmmss", StringComparison.OrdinalIgnoreCase);
            return mayLackSeconds && !isStated ? new(TimeFormat.Hhmmss, 100, Rival: "hhmmss") : new(TimeFormat.Hhmmss);
        }

        if (saysSeconds || values.Max() < 60)
        {
            return new(TimeFormat.Seconds);
        }

        return middle >= Day ? new(TimeFormat.Hhmmss, Rival: "seconds") : new(TimeFormat.Seconds, Rival: "hhmmss");
    }
}
