using AeroGeo.Engine.Signals;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;

/// <summary>The trapezoid filter: averages raw decays over a stretch that widens with the gate's time (Auken et al. 2009).</summary>
/// <param name="FirstTime">The gate time to which the first width belongs, in seconds.</param>
/// <param name="Widths">In seconds of flight: at the first of three gate times, and at ten and a hundred times that.</param>
/// <param name="Trimmed">The share of each stack that is dropped, half from either end.</param>
/// <param name="BothSides">Whether there must be readings both before and after the sounding.</param>
internal sealed record Trapezoid(double FirstTime, double[] Widths, double Trimmed, bool BothSides)
{
    /// <summary>The share of a stretch's readings that must be left (HydroGeophysics Group 2011, appendix 4).</summary>
    private const double LeastShare = 0.25;

    /// <summary>Gates in the on-time count as this early, in seconds, since their time has no logarithm.</summary>
    private const double Earliest = 1e-9;

    /// <summary>The filter for a moment as the guideline sets it up: from 10 µs, or from 100 µs and two-sided for a high one.</summary>
    public static Trapezoid For(TemChannel channel, double[] widths, double trimmed) =>
        new(channel.IsHigh() ? 1e-4 : 1e-5, widths, trimmed, BothSides: channel.IsHigh());

    /// <summary>Seconds of flight: linear in the logarithm of the gate's time between the three widths, and level beyond.</summary>
    public double WidthAt(double gateTime) => Interpolation.At([0, 1, 2], Widths, Math.Log10(Math.Max(gateTime, Earliest) / FirstTime));

    /// <param name="times">The raw decays' times of flight, ascending.</param>
    /// <param name="values">One gate at those times; NaN where culled.</param>
    /// <param name="middle">The sounding's time of flight.</param>
    /// <returns>The mean and its standard error, which is 0 for a single reading. NaN if too few are left.</returns>
    public (double Mean, double Error) Average(double[] times, double[] values, double middle, double gateTime)
    {
        var stretch = Runs.WindowAbout(times, middle, WidthAt(gateTime));
        var stack = new List<double>(stretch.Count);
        var before = 0;
        for (var i = stretch.Start; i < stretch.End; i++)
        {
            if (double.IsFinite(values[i]))
            {
                stack.Add(values[i]);
                before += times[i] < middle ? 1 : 0;
            }
        }

        var isTooThin = stack.Count == 0 || stack.Count < LeastShare * stretch.Count;
        var isOneSided = before == 0 || before == stack.Count;
        return isTooThin || (BothSides && isOneSided) ? (double.NaN, double.NaN) : TrimmedMean(stack);
    }

    /// <summary>
    /// The mean of the k of n readings that are kept, and its standard error s·√n / k. Here s is the standard deviation of the
    /// winsorised stack, whose tails are pulled in to the last readings kept (Tukey and McLaughlin 1963).
    /// </summary>
    private (double Mean, double Error) TrimmedMean(List<double> stack)
    {
        stack.Sort();
        var cut = (int)(Trimmed / 2 * stack.Count);
        var kept = stack[cut..^cut];
        if (kept.Count < 2)
        {
            return (kept.Average(), 0);
        }

        var winsorised = stack.Select(value => Math.Clamp(value, kept[0], kept[^1]));
        return (kept.Average(), winsorised.StandardDeviation() * Math.Sqrt(stack.Count) / kept.Count);
    }
}
