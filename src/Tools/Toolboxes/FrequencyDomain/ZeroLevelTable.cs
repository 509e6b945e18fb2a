using AeroGeo.Engine.Electromagnetics.FrequencyDomain.Processing;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Import;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

/// <summary>A user's table of zero levels: a row per time, a column per raw channel, and perhaps one for the flight.</summary>
internal sealed record ZeroLevelTable(List<(string? Flight, ZeroLevel Level)> Rows)
{
    /// <summary>A time counts as within the survey up to this many seconds before or after it.</summary>
    private const double Margin = 60;

    /// <param name="surveyTime">Seconds for each record of the survey.</param>
    public static ZeroLevelTable Read(InputFile file, double[] surveyTime, SurveySoundings soundings, ToolRun run)
    {
        var table = LineFiles.Read(file, run);
        var times = RecordTimes.Of(table, new(), run.Report).Time?.ToNumbers();
        var isDated = SurveyDates.IsDated(surveyTime);
        if (times is null || SurveyDates.IsDated(times) != isDated)
        {
            throw new RefusalException($"{file} needs a column 'time', {(isDated ? "with" : "without")} dates, as the survey has.");
        }

        // A few numbers can pass for hhmmss when they are seconds, so the reading that falls within the survey wins.
        var asSeconds = table.Find(SurveyFormat.Time)?.ToNumbers() ?? times;
        if (CountWithin(surveyTime, asSeconds) > CountWithin(surveyTime, times))
        {
            times = asSeconds;
        }

        var flights = table.Find(Roles.Flight.In(table.Names));
        var columns = soundings.Channels.Select(table.Find).ToList();
        var unstated = soundings.Channels.Where((_, channel) => columns[channel] is null).ToList();
        if (unstated.Count > 0)
        {
            run.Report.Warn(
                $"{file} has no column for {Phrases.List(unstated)}. Those levels are read from the data at the table's times, "
                    + "which must then be times at high altitude."
            );
        }

        double[] LevelsIn(int row) =>
            [.. columns.Select((column, channel) => column is null ? double.NaN : column.Number(row) / soundings.ScaleOf(channel))];
        return new([.. times.Select((time, row) => (flights?.Text(row), new ZeroLevel(time, LevelsIn(row))))]);
    }

    /// <summary>The levels of the rows that name this flight, or none.</summary>
    public IEnumerable<ZeroLevel> LevelsOf(string? flight) =>
        Rows.Where(row => row.Flight is null || row.Flight == flight).Select(row => row.Level);

    private static int CountWithin(double[] surveyTime, double[] times)
    {
        var start = surveyTime.Where(double.IsFinite).Min() - Margin;
        var end = surveyTime.Where(double.IsFinite).Max() + Margin;
        return times.Count(time => time >= start && time <= end);
    }
}
