using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Import;
using AeroGeo.Tools.Platform;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

/// <summary>Takes the drift of the zero level off raw readings, and the options that find it.</summary>
internal static class ZeroLevels
{
    private const int FewestRecords = 20;

    private static readonly NumberParameter Height = new(
        "zero-height",
        "Height of the zero level",
        "Where the bird flies higher, the ground's response is taken as nothing."
    )
    {
        Unit = "m",
        Default = "350",
        Minimum = 50,
    };
    private static readonly InputParameter Table = new(
        Content.Table,
        "zero-levels",
        "Or a table of zero levels",
        "A row per time, with a column per raw channel; a level that is left out is read from the data at that time."
    )
    {
        Advanced = true,
    };

    public static Parameter[] Options => [Height, Table];

    /// <summary>Straight lines join a flight's levels; before its first and after its last, those hold.</summary>
    public static double[][] Remove(Survey survey, Soundings raw, ToolRun run)
    {
        var (time, readings) = (survey.ReadTime(), Array.ConvertAll(raw.Readings, values => (double[])values.Clone()));
        var given = run.Arguments.Find(Table) is { } file
            ? Read(file, time ?? throw new RefusalException($"{Table} needs a survey with times. Import it with --time."), raw, run)
            : null;
        foreach (var (flight, records) in survey.Track.Flights(time))
        {
            var clock = Interpolation.Held([.. records.Select((record, i) => time?[record] ?? i)]);
            double[] Measured(IEnumerable<int> places) =>
                Array.ConvertAll(raw.Readings, values => places.Select(i => values[records[i]]).Where(double.IsFinite).Median());
            var points = given is null
                ? Runs.Where(records.Length, i => raw.Heights[records[i]] > run.Arguments.Get(Height))
                    .Where(stretch => stretch.Count >= FewestRecords)
                    .Select(stretch => (Time: clock[stretch.Start + (stretch.Count / 2)], Levels: Measured(stretch.All)))
                    .ToList()
                :
                [
                    .. given
                        .Where(row => row.Time >= clock.Min() - 3600 && row.Time <= clock.Max() + 3600 && (row.Flight ?? flight) == flight)
                        .Select(row =>
                            (
                                row.Time,
                                row.Levels.Zip(
                                        Measured(Enumerable.Range(0, clock.Length).Where(i => Math.Abs(clock[i] - row.Time) <= 1)),
                                        (stated, read) => double.IsNaN(stated) ? read : stated
                                    )
                                    .ToArray()
                            )
                        ),
                ];
            var name = flight is null ? "The survey" : $"Flight {flight}";
            (points.Count < 2 ? (Action<string>)run.Report.Warn : run.Report.Note)(
                points is []
                    ? $"{name} has no zero level, so its drift stays. Give {Table}, or lower {Height}."
                    : $"{name} has {Phrases.Count(points.Count, "zero level")}{(points.Count == 1 ? ", which gives an offset but no drift." : "")}"
            );
            for (var channel = 0; channel < readings.Length; channel++)
            {
                var known = points
                    .Where(point => double.IsFinite(point.Levels[channel]))
                    .OrderBy(point => point.Time)
                    .DistinctBy(point => point.Time)
                    .ToList();
                var (times, levels) = (known.Select(point => point.Time).ToArray(), known.Select(point => point.Levels[channel]).ToArray());
                for (var i = 0; times.Length > 0 && i < records.Length; i++)
                {
                    readings[channel][records[i]] -= Interpolation.At(times, levels, clock[i]);
                }
            }
        }

        return readings;
    }

    private static List<(double Time, string? Flight, double[] Levels)> Read(InputFile file, double[] time, Soundings raw, ToolRun run)
    {
        var table = LineFiles.Read(file, run);
        var times =
            RecordTimes.Of(table, new(), run.Report).Time?.ToNumbers() is { } seconds
            && SurveyDates.IsDated(seconds) == SurveyDates.IsDated(time)
                ? seconds
                : throw new RefusalException(
                    $"{file} needs a column 'time', {(SurveyDates.IsDated(time) ? "with" : "without")} dates, as the survey has."
                );
        // A few numbers can pass for hhmmss when they are seconds, so the reading that falls within the survey wins.
        var (start, end) = (time.Where(double.IsFinite).Min() - 60, time.Where(double.IsFinite).Max() + 60);
        times = new[] { times, table.Find(SurveyFormat.Time)?.ToNumbers() ?? times }.MaxBy(reading =>
            reading.Count(moment => moment >= start && moment <= end)
        )!;
        return
        [
            .. times.Select(
                (moment, row) =>
                    (
                        moment,
                        table.Find(Role.Flight.In(table.Names))?.Text(row),
                        raw.Channels.Select((name, i) => table.Find(name)?.Number(row) / raw.Coils[i / 2].Scale ?? double.NaN).ToArray()
                    )
            ),
        ];
    }
}
