using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Magnetics;

/// <summary>A change in a base station's readings from one record to a later one, in nT.</summary>
internal readonly record struct BaseStep(int From, int To, double Change);

/// <summary>Signs that readings in nT are not those of an undisturbed magnetometer at rest. The limits are our own.</summary>
internal static class BaseFaults
{
    /// <summary>Steps are measured over this many seconds, about what the usual low pass spreads them to.</summary>
    private const double StepSeconds = 30;

    /// <summary>No step is measured across a pause of more than this many seconds.</summary>
    private const double LongestPause = 300;

    /// <summary>A step is at least this many nT.</summary>
    private const double LeastStep = 5;

    /// <summary>A step is at least this many times the median change, which allows for a restless day.</summary>
    private const double LeastMedians = 10;

    /// <summary>The share of the values at either end that a range leaves out, as they may be spikes.</summary>
    private const double TrimmedShare = 0.1;

    /// <summary>The median over the lines of the range of their values, from the first to the last decile; NaN without values.</summary>
    public static double UsualRange(Track track, double[] values) =>
        track
            .Lines.Select(line => Array.FindAll(values[line.Records.Start..line.Records.End], double.IsFinite))
            .Where(known => known.Length > 1)
            .Select(known => known.Quantile(1 - TrimmedShare) - known.Quantile(TrimmedShare))
            .Median();

    /// <summary>The changes that are too fast for the daily variation.</summary>
    /// <remarks>Across a pause, as in a turn, the limit grows with the root of the time, as a random walk does.</remarks>
    /// <param name="time">Seconds at each record.</param>
    public static List<BaseStep> Steps(double[] readings, double[] time)
    {
        var changes = Changes(readings, time).ToList();
        var limit = Math.Max(LeastStep, LeastMedians * changes.Select(Size).DefaultIfEmpty().Median());
        return changes.FindAll(change => Size(change) > limit);

        double Size(BaseStep step) => Math.Abs(step.Change) / Math.Sqrt(Math.Max(1, (time[step.To] - time[step.From]) / StepSeconds));
    }

    /// <summary>Whether another channel is the total field plus the variation, but for a constant and a fifth of the variation.</summary>
    /// <remarks>All are in nT. A copy of the base does not count, though over quiet ground it would fit.</remarks>
    public static bool IsFieldPlusVariation(double[] other, double[] field, double[] variation)
    {
        const double tolerance = 0.2;
        const int mostRecords = 10_000;
        var stride = (field.Length / mostRecords) + 1;
        bool IsSampled(int record) => record % stride == 0 && double.IsFinite(other[record] + field[record] + variation[record]);
        int[] known = [.. Enumerable.Range(0, field.Length).Where(IsSampled)];
        double Spread(Func<int, double> value) => known.Select(value).InterquartileRange();

        var limit = tolerance * Spread(record => variation[record]);
        return Spread(record => other[record] - field[record] - variation[record]) < limit
            && Spread(record => other[record] - variation[record]) > limit;
    }

    /// <summary>The greatest share of the known readings that one run of equal values takes.</summary>
    public static double FrozenShare(double[] readings)
    {
        const double equalWithin = 1e-4;
        var known = Array.FindAll(readings, double.IsFinite);
        var longest = 0;
        var start = 0;
        for (var i = 0; i < known.Length; i++)
        {
            start = Math.Abs(known[i] - known[start]) < equalWithin ? start : i;
            longest = Math.Max(longest, i - start + 1);
        }

        return (double)longest / known.Length;
    }

    /// <summary>The change from each record to the first that is a step's time later, or to the last before a break.</summary>
    private static IEnumerable<BaseStep> Changes(double[] readings, double[] time)
    {
        int[] known = [.. Enumerable.Range(0, readings.Length).Where(record => double.IsFinite(readings[record] + time[record]))];
        var to = 0;
        for (var from = 0; from < known.Length; from++)
        {
            to = Math.Max(to, from);
            while (IsFollowed(to) && time[known[to]] - time[known[from]] < StepSeconds)
            {
                to++;
            }

            if (to > from)
            {
                yield return new(known[from], known[to], readings[known[to]] - readings[known[from]]);
            }
        }

        bool IsFollowed(int i) => i + 1 < known.Length && time[known[i + 1]] - time[known[i]] is >= 0 and <= LongestPause;
    }
}
