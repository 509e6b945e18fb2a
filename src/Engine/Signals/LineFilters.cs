using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Signals;

/// <summary>
/// Filters along one line, with lengths in the unit of its axis. None reaches across a long gap; NaN marks what is missing.
/// </summary>
internal static class LineFilters
{
    /// <summary>The share of an interval by which rounding may put a record before the start of its own interval.</summary>
    private const double IntervalRounding = 1e-6;

    /// <summary>The Butterworth filter of <see cref="Smoothing.LowPass"/>, which halves a wave of the cut-off length.</summary>
    public static double[] LowPass(this LineAxis axis, double[] values, double cutOff) =>
        axis.ApplyEvenly(values, (even, step) => Smoothing.LowPass(even, cutOff / step));

    /// <summary>The smoothing spline of <see cref="Smoothing.Spline"/>, which halves a wave of the cut-off length.</summary>
    public static double[] Spline(this LineAxis axis, double[] values, double cutOff) =>
        axis.ApplyEvenly(values, (even, step) => Smoothing.Spline(even, cutOff / step));

    /// <summary>The running median, whose window shrinks toward the ends.</summary>
    public static double[] Median(this LineAxis axis, double[] values, double window) =>
        axis.Apply(values, (places, part) => Spikes.RunningMedian(places, part, window / 2));

    /// <summary>
    /// Bridges features that are no wider than a width and taller than a tolerance; see <see cref="Spikes.RemoveNarrow"/>.
    /// </summary>
    public static double[] NonLinear(this LineAxis axis, double[] values, double width, double? tolerance) =>
        axis.Apply(values, (places, part) => Spikes.RemoveNarrow(places, part, width, tolerance));

    /// <summary>
    /// The adaptive filter, after Mathis (1987): in a running window the values are regressed on a less noisy guide, and
    /// read off at the guide's own value. It is a running mean where the guide is level, and keeps the edges that the guide has.
    /// </summary>
    public static double[] Adaptive(this LineAxis axis, double[] values, double[] guide, double window)
    {
        var result = Missing(values.Length);
        double[] knownInBoth = [.. values.Zip(guide, (value, guideValue) => value + guideValue)];
        foreach (var stretch in axis.Stretches(knownInBoth))
        {
            var places = axis.PlacesOf(stretch);
            var noisy = Array.ConvertAll(stretch, i => values[i]);
            var guiding = Array.ConvertAll(stretch, i => guide[i]);
            var from = 0;
            var to = 0;
            for (var i = 0; i < stretch.Length; i++)
            {
                while (to < places.Length && places[to] - places[i] <= window / 2)
                {
                    to++;
                }

                while (places[i] - places[from] > window / 2)
                {
                    from++;
                }

                var fitted = StraightLine.Through(guiding[from..to], noisy[from..to]).At(guiding[i]);
                result[stretch[i]] = double.IsFinite(fitted) ? fitted : noisy[from..to].Average();
            }
        }

        return result;
    }

    /// <summary>Replaces single spikes; see <see cref="Spikes.RemoveSingle"/>.</summary>
    /// <remarks>Missing samples are bridged first, or the two sides of a small gap would look like a step.</remarks>
    public static double[] Despike(this LineAxis axis, double[] values, double? tolerance)
    {
        var despiked = axis.Apply(axis.FillGaps(values), (_, part) => Spikes.RemoveSingle(part, tolerance));
        return [.. despiked.Select((value, i) => double.IsNaN(values[i]) ? double.NaN : value)];
    }

    /// <summary>The lag (parallax) correction: gives each record the reading that was logged a lag later.</summary>
    /// <returns>NaN where there is no such reading, as at a line's end.</returns>
    public static double[] Lag(this LineAxis axis, double[] values, double lag) => axis.Resample(values, axis.UnbrokenStretches(), lag);

    /// <summary>Bridges the gaps that the axis does not count as long with straight lines.</summary>
    public static double[] FillGaps(this LineAxis axis, double[] values)
    {
        var bridged = axis.Resample(values, axis.Stretches(values), shift: 0);
        return [.. bridged.Select((filled, i) => double.IsNaN(values[i]) ? filled : values[i])];
    }

    /// <summary>The records that thin a line to one per interval, starting anew after each long gap.</summary>
    public static IEnumerable<int> Decimate(this LineAxis axis, double interval)
    {
        return axis.UnbrokenStretches().SelectMany(stretch => stretch.DistinctBy(record => IntervalOf(record, stretch[0])));

        double IntervalOf(int record, int first) => Math.Floor(((axis.Places[record] - axis.Places[first]) / interval) + IntervalRounding);
    }

    /// <summary>The low pass that goes before decimation. Its cut-off is the Nyquist wavelength, twice the new interval.</summary>
    public static double[] AntiAlias(this LineAxis axis, double[] values, double interval) => axis.LowPass(values, 2 * interval);

    /// <summary>The stretches between the breaks of the line itself, whatever values a channel lacks.</summary>
    private static IEnumerable<int[]> UnbrokenStretches(this LineAxis axis) => axis.Stretches(new double[axis.Places.Length]);

    /// <summary>Interpolates within each stretch, at the shifted place of every record from its first to its last.</summary>
    private static double[] Resample(this LineAxis axis, double[] values, IEnumerable<int[]> stretches, double shift)
    {
        var result = Missing(values.Length);
        foreach (var stretch in stretches)
        {
            var records = Enumerable.Range(stretch[0], stretch[^1] - stretch[0] + 1).Where(i => !double.IsNaN(axis.Places[i])).ToArray();
            var wanted = Array.ConvertAll(records, i => axis.Places[i] + shift);
            var resampled = Interpolation.Linear(axis.PlacesOf(stretch), Array.ConvertAll(stretch, i => values[i]), wanted);
            for (var k = 0; k < records.Length; k++)
            {
                result[records[k]] = resampled[k];
            }
        }

        return result;
    }

    private static double[] Missing(int count)
    {
        var values = new double[count];
        Array.Fill(values, double.NaN);
        return values;
    }
}
