using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Signals;

/// <summary>Filters along one line, with lengths in the unit of its axis. None reaches across a long gap, and NaN marks what is missing.</summary>
internal static class LineFilters
{
    public static double[] LowPass(this LineAxis axis, double[] values, double cutOff) =>
        axis.ApplyEvenly(values, (even, step) => Smoothing.LowPass(even, cutOff / step));

    public static double[] Spline(this LineAxis axis, double[] values, double cutOff) =>
        axis.ApplyEvenly(values, (even, step) => Smoothing.Spline(even, cutOff / step));

    public static double[] Median(this LineAxis axis, double[] values, double window) =>
        axis.Apply(values, (places, part) => Spikes.RunningMedian(places, part, window / 2));

    public static double[] NonLinear(this LineAxis axis, double[] values, double width, double? tolerance) =>
        axis.Apply(values, (places, part) => Spikes.RemoveNarrow(places, part, width, tolerance));

    /// <summary>
    /// The adaptive filter, after Mathis (1987): in a running window the values are regressed on a less noisy guide, and
    /// read off at the guide's own value. It is a running mean where the guide is level, and keeps the edges that the guide has.
    /// </summary>
    public static double[] Adaptive(this LineAxis axis, double[] values, double[] guide, double window)
    {
        var result = Array.ConvertAll(values, _ => double.NaN);
        foreach (var stretch in axis.Stretches([.. values.Zip(guide, (value, lead) => value + lead)]))
        {
            var (places, own, leads) = (
                Array.ConvertAll(stretch, i => axis.Places[i]),
                Array.ConvertAll(stretch, i => values[i]),
                Array.ConvertAll(stretch, i => guide[i])
            );
            for (int i = 0, from = 0, to = 0; i < stretch.Length; i++)
            {
                for (; to < places.Length && places[to] - places[i] <= window / 2; to++) { }

                for (; places[i] - places[from] > window / 2; from++) { }

                result[stretch[i]] =
                    StraightLine.Through(leads[from..to], own[from..to]).At(leads[i]) is var fitted && double.IsFinite(fitted)
                        ? fitted
                        : own[from..to].Average();
            }
        }

        return result;
    }

    /// <summary>Missing samples are bridged first, or the two sides of a small gap would look like a step.</summary>
    public static double[] Despike(this LineAxis axis, double[] values, double? tolerance) =>
        [
            .. axis.Apply(axis.FillGaps(values), (_, part) => Spikes.RemoveSingle(part, tolerance))
                .Select((value, i) => double.IsNaN(values[i]) ? double.NaN : value),
        ];

    /// <summary>Gives each record the reading that was logged a lag later. Where there is none, as at a line's end, it gets NaN.</summary>
    public static double[] Lag(this LineAxis axis, double[] values, double lag) => axis.Resample(values, lag, bridge: false);

    /// <summary>Bridges the gaps that the axis does not count as long with straight lines.</summary>
    public static double[] FillGaps(this LineAxis axis, double[] values) =>
        [.. axis.Resample(values, 0, bridge: true).Select((filled, i) => double.IsNaN(values[i]) ? filled : values[i])];

    /// <summary>The records that thin a line to one per interval, starting anew after each long gap.</summary>
    public static IEnumerable<int> Decimate(this LineAxis axis, double interval) =>
        axis.Stretches(new double[axis.Places.Length])
            .SelectMany(stretch => stretch.DistinctBy(i => Math.Floor(((axis.Places[i] - axis.Places[stretch[0]]) / interval) + 1e-6)));

    private static double[] Resample(this LineAxis axis, double[] values, double shift, bool bridge)
    {
        var result = new double[values.Length];
        Array.Fill(result, double.NaN);
        foreach (var stretch in axis.Stretches(bridge ? values : new double[values.Length]))
        {
            var records = Enumerable.Range(stretch[0], stretch[^1] - stretch[0] + 1).Where(i => !double.IsNaN(axis.Places[i])).ToArray();
            var read = Interpolation.Linear(
                Array.ConvertAll(stretch, i => axis.Places[i]),
                Array.ConvertAll(stretch, i => values[i]),
                Array.ConvertAll(records, i => axis.Places[i] + shift)
            );
            for (var k = 0; k < records.Length; k++)
            {
                result[records[k]] = read[k];
            }
        }

        return result;
    }
}
