using AeroGeo.Tools.Platform.Text;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Data.Surveys;

/// <summary>When a survey's records were measured, in seconds since 1970.</summary>
internal static class SurveyDates
{
    /// <summary>From the time if that holds the date, or else from a channel of dates; null if the survey has neither.</summary>
    /// <param name="channel">A channel of dates to use in any case.</param>
    public static double[]? Read(Survey survey, string? channel = null)
    {
        var time = survey.ReadTime();
        if (channel is null && time is not null && IsDated(time))
        {
            return time;
        }

        if ((channel ?? Roles.Date.In(survey.Names)) is not { } column)
        {
            return null;
        }

        var cells = new string?[survey.Count];
        var texts = new RepeatedText();
        survey.Scan([column], (record, row) => cells[record] = texts.Of(row.Bytes(0)));
        var days = DaysOf(cells, survey.Name);
        var moments = new double[survey.Count];
        for (var record = 0; record < moments.Length; record++)
        {
            var day = cells[record] is { } cell ? days[cell] : null;
            double? seconds = time is null ? null : ClockTimes.OfDay(time[record]);
            moments[record] = day is null ? double.NaN : On(day.Value, seconds);
        }

        return moments.Any(double.IsFinite) ? moments : null;
    }

    /// <summary>Whether times count from 1970, or back from it, and not from a midnight.</summary>
    public static bool IsDated(double[] time) => time.Any(ClockTimes.IsDated);

    /// <summary>A time of a day; its noon if the time is missing.</summary>
    public static double On(DateOnly day, double? seconds = null) =>
        ClockTimes.Midnight(day) + (seconds >= 0 ? seconds.Value : ClockTimes.Day / 2);

    /// <summary>The day of the median moment; null if there is none, or if it is no date of the calendar.</summary>
    public static DateOnly? Middle(double[]? moments)
    {
        const double farthestSeconds = 5e10;
        var middle = moments?.Where(double.IsFinite).Median() ?? double.NaN;
        return Math.Abs(middle) < farthestSeconds ? DateOnly.FromDateTime(DateTime.UnixEpoch.AddSeconds(middle)) : null;
    }

    /// <summary>A date that a user typed, year first; null for other text.</summary>
    public static DateOnly? Parse(string text) =>
        DateOnly.TryParseExact(text, ["yyyy-M-d", "yyyy/M/d", "yyyyMMdd"], out var day) ? day : null;

    /// <summary>The day that each different cell names; null for one that names none.</summary>
    private static Dictionary<string, DateOnly?> DaysOf(string?[] cells, string file)
    {
        var dates = cells.OfType<string>().Distinct().ToDictionary(cell => cell, DatePart);
        var days = CalendarDates.Read([.. dates.Values.OfType<string>().Distinct()], DateOrder.Auto, file);
        return dates.ToDictionary(pair => pair.Key, pair => pair.Value is null ? null : days[pair.Value]);
    }

    /// <summary>A date such as 20140429 gains ".0" in a column of numbers.</summary>
    private static string? DatePart(string cell) =>
        ClockTimes.Split(cell.EndsWith(".0", StringComparison.Ordinal) ? cell[..^2] : cell).Date;
}
