using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Magnetics;

/// <summary>Despikes and smooths a base station's readings, and bridges their short gaps.</summary>
/// <remarks>The low pass is BGR's practice (Ullmann et al. 2017, section 5.4.3); the limits for disturbances are our own.</remarks>
/// <param name="Period">The period in seconds that the low pass halves; 0 neither despikes nor smooths.</param>
/// <param name="LongestGap">Longer gaps, in seconds, are not bridged.</param>
internal sealed record BaseFilter(double Period, double LongestGap)
{
    /// <summary>A passing car spoils up to this many seconds.</summary>
    private const double LongestDisturbance = 10;

    /// <summary>A disturbance is cut out if it exceeds this many nT.</summary>
    private const double LeastDisturbance = 1;

    /// <summary>Among readings this many seconds apart or more, a spike is a single one.</summary>
    private const double SlowStep = 5;

    /// <summary>Filters readings that were logged with the records of a line.</summary>
    /// <param name="axis">The line's axis in seconds, made with <see cref="LongestGap"/>.</param>
    public double[] AlongLine(LineAxis axis, double[] values) => axis.FillGaps(Smoothed(axis, values));

    /// <summary>Filters readings that have times of their own, and interpolates them linearly to other times.</summary>
    /// <param name="readings">Their times must ascend, as after <see cref="BaseReadings.Merge"/>.</param>
    /// <returns>NaN before the first reading, after the last, and in long gaps.</returns>
    public double[] AtTimes(BaseReadings readings, double[] wanted)
    {
        var times = readings.Times;
        var nowhere = new double[times.Length];
        var axis = new LineAxis(new Track(nowhere, nowhere, []), times, new(0, times.Length), AxisUnit.Seconds, LongestGap);
        var smoothed = Smoothed(axis, readings.Values);
        var longestStep = LongestGap + axis.Step;
        return Array.ConvertAll(wanted, time => Interpolated(times, smoothed, time, longestStep));
    }

    private static double Interpolated(double[] times, double[] values, double time, double longestStep)
    {
        var found = Array.BinarySearch(times, time);
        if (found >= 0)
        {
            return values[found];
        }

        var next = ~found;
        if (next == 0 || next == times.Length)
        {
            return double.NaN;
        }

        var step = times[next] - times[next - 1];
        return step <= longestStep ? double.Lerp(values[next - 1], values[next], (time - times[next - 1]) / step) : double.NaN;
    }

    private double[] Smoothed(LineAxis axis, double[] values)
    {
        if (!(Period > 0))
        {
            return values;
        }

        var despiked = axis.Step < SlowStep ? axis.NonLinear(values, LongestDisturbance, LeastDisturbance) : axis.Despike(values, null);
        return axis.LowPass(despiked, Period);
    }
}
