using AeroGeo.Engine.Signals;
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

        if ((channel ?? Role.Date.In(survey.Names)) is not { } column)
        {
            return null;
        }

        var (spellings, texts) = (new string?[survey.Count], new RepeatedText());
        survey.Scan([column], (record, row) => spellings[record] = texts.Of(row.Bytes(0)));
        static string? DateIn(string text) => ClockTimes.Split(text.EndsWith(".0", StringComparison.Ordinal) ? text[..^2] : text).Date;
        var parts = spellings.OfType<string>().Distinct().ToDictionary(text => text, DateIn);
        var days = CalendarDates.Read([.. parts.Values.OfType<string>().Distinct()], DateOrder.Auto, survey.Name);
        double[] moments =
        [
            .. spellings.Select(
                (text, record) =>
                    text is not null && parts[text] is { } date && days[date] is { } day
                        ? On(day, time is null ? null : ClockTimes.OfDay(time[record]))
                        : double.NaN
            ),
        ];
        return moments.Any(double.IsFinite) ? moments : null;
    }

    /// <summary>Whether times count from 1970, or back from it, and not from a midnight.</summary>
    public static bool IsDated(double[] time) => time.Any(ClockTimes.IsDated);

    /// <summary>A time of a day; its noon if the time is missing.</summary>
    public static double On(DateOnly day, double? seconds = null) =>
        ClockTimes.Midnight(day) + (seconds >= 0 ? seconds.Value : ClockTimes.Day / 2);

    public static DateOnly? Middle(double[]? moments) =>
        moments?.Where(double.IsFinite).Median() is > -5e10 and < 5e10 and var middle
            ? DateOnly.FromDateTime(DateTime.UnixEpoch.AddSeconds(middle))
            : null;

    /// <summary>A date that a user typed, year first; null for other text.</summary>
    public static DateOnly? Parse(string text) =>
        DateOnly.TryParseExact(text, ["yyyy-M-d", "yyyy/M/d", "yyyyMMdd"], out var day) ? day : null;
}
