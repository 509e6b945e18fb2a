using AeroGeo.Engine.Signals;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain.Processing;

/// <summary>What each channel would read at one time if there were no ground.</summary>
/// <param name="Time">Seconds; in a survey without times, the number of the record within its flight.</param>
/// <param name="Levels">One per channel, in ppm; NaN where unknown.</param>
internal readonly record struct ZeroLevel(double Time, double[] Levels);

/// <summary>The drift of the zero level during one flight (Ullmann et al. 2017, section 5.3.2).</summary>
/// <param name="channels">The whole survey's raw readings, in ppm.</param>
/// <param name="records">The flight's records, in the order in which they were flown.</param>
/// <param name="time">Seconds for each record of the survey; null if it has none.</param>
internal sealed class FlightDrift(double[][] channels, int[] records, double[]? time)
{
    /// <summary>A shorter stretch at high altitude gives no zero level.</summary>
    private const int FewestRecords = 20;

    /// <summary>A level counts for a flight if it was taken within this many seconds of it.</summary>
    private const double LongestBeforeOrAfter = 3600;

    /// <summary>A level that is not stated is read from the records within this many seconds of its time.</summary>
    private const double ReadingReach = 1;

    /// <summary>Drift is taken as known up to this many seconds before the first level and after the last.</summary>
    public const double LongestHold = 600;

    private readonly double[] clock = Interpolation.FillByHolding([.. records.Select((record, place) => time?[record] ?? place)]);

    /// <summary>A level in the middle of each stretch that was flown above a height: the median of each channel there.</summary>
    /// <param name="heights">Metres above ground, for each record of the survey.</param>
    public List<ZeroLevel> LevelsAbove(double zeroHeight, double[] heights) =>
        [
            .. StretchesAbove(zeroHeight, heights)
                .Select(stretch => new ZeroLevel(clock[stretch.Start + (stretch.Count / 2)], Medians(stretch.All))),
        ];

    /// <summary>Those of the stated levels that belong to the flight's time, with what they leave out read from the data.</summary>
    public List<ZeroLevel> LevelsAmong(IEnumerable<ZeroLevel> stated)
    {
        var earliest = clock.Min() - LongestBeforeOrAfter;
        var latest = clock.Max() + LongestBeforeOrAfter;
        var completed = stated.Where(level => level.Time >= earliest && level.Time <= latest).Select(Completed);
        return [.. completed.Where(level => level.Levels.Any(double.IsFinite))];
    }

    /// <summary>The records flown over <see cref="LongestHold"/> before the first level or after the last; none without times.</summary>
    public int CountBeyond(IReadOnlyList<ZeroLevel> zeroLevels)
    {
        var earliest = zeroLevels.Min(level => level.Time) - LongestHold;
        var latest = zeroLevels.Max(level => level.Time) + LongestHold;
        return time is null ? 0 : clock.Count(seconds => seconds < earliest || seconds > latest);
    }

    /// <summary>The least share of the ground's response at the usual height that is left in the lowest of the levels.</summary>
    /// <remarks>No ground's response falls faster than a perfect conductor's, which does so with the cube of the height.</remarks>
    /// <returns>NaN if no level is taken, or nothing is flown below them.</returns>
    public double GroundShareAbove(double zeroHeight, double[] heights)
    {
        var usualHeight = records.Select(record => heights[record]).Where(height => height <= zeroHeight).Median();
        var levelHeights = StretchesAbove(zeroHeight, heights).Select(stretch => stretch.All.Select(i => heights[records[i]]).Median());
        return Math.Pow(usualHeight / levelHeights.Minimum(), 3);
    }

    /// <summary>Subtracts the drift from the flight's records of the channels, in place.</summary>
    /// <remarks>Straight lines in time join the levels; before the first and after the last, those hold.</remarks>
    public void Subtract(IReadOnlyList<ZeroLevel> zeroLevels)
    {
        for (var channel = 0; channel < channels.Length; channel++)
        {
            var known = zeroLevels
                .Where(level => double.IsFinite(level.Levels[channel]))
                .OrderBy(level => level.Time)
                .DistinctBy(level => level.Time)
                .ToArray();
            if (known.Length == 0)
            {
                continue;
            }

            var times = Array.ConvertAll(known, level => level.Time);
            var levels = Array.ConvertAll(known, level => level.Levels[channel]);
            for (var place = 0; place < records.Length; place++)
            {
                channels[channel][records[place]] -= Interpolation.At(times, levels, clock[place]);
            }
        }
    }

    private IEnumerable<RecordRange> StretchesAbove(double zeroHeight, double[] heights) =>
        Runs.Where(records.Length, place => heights[records[place]] > zeroHeight).Where(stretch => stretch.Count >= FewestRecords);

    private ZeroLevel Completed(ZeroLevel level)
    {
        var nearby = Enumerable.Range(0, clock.Length).Where(place => Math.Abs(clock[place] - level.Time) <= ReadingReach);
        return level with { Levels = [.. level.Levels.Zip(Medians(nearby), (stated, read) => double.IsNaN(stated) ? read : stated)] };
    }

    /// <param name="places">Indices into the flight's records.</param>
    private double[] Medians(IEnumerable<int> places) =>
        Array.ConvertAll(channels, values => places.Select(place => values[records[place]]).Where(double.IsFinite).Median());
}
