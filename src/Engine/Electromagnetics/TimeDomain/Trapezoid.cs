using AeroGeo.Engine.Signals;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Electromagnetics.TimeDomain;

/// <summary>Averages raw decays into soundings, over a stretch that widens with the gate's time (Auken et al. 2009).</summary>
/// <param name="Widths">In seconds of flight: at the first of three gate times, and at ten and a hundred times that.</param>
/// <param name="Trimmed">The share of each stack that is dropped, half from either end.</param>
/// <param name="BothSides">Whether there must be readings both before and after the sounding.</param>
internal sealed record Trapezoid(double FirstTime, double[] Widths, double Trimmed, bool BothSides)
{
    private const double LeastShare = 0.25;

    public double WidthAt(double gateTime) => Interpolation.At([0, 1, 2], Widths, Math.Log10(Math.Max(gateTime, 1e-9) / FirstTime));

    /// <param name="values">One gate at those times; NaN where culled.</param>
    /// <returns>The mean and its standard error, which is 0 for a single reading. NaN if too few are left.</returns>
    public (double Mean, double Error) Average(double[] times, double[] values, double middle, double gateTime)
    {
        var (start, count) = Runs.Within(times, middle, WidthAt(gateTime));
        var (stack, before) = (new List<double>(count), 0);
        for (var i = start; i < start + count; i++)
        {
            if (double.IsFinite(values[i]))
            {
                stack.Add(values[i]);
                before += times[i] < middle ? 1 : 0;
            }
        }

        if (stack.Count == 0 || stack.Count < LeastShare * count || (BothSides && (before == 0 || before == stack.Count)))
        {
            return (double.NaN, double.NaN);
        }

        // The error of a trimmed mean comes from the stack with its tails pulled in (Tukey and McLaughlin 1963).
        stack.Sort();
        var cut = (int)(Trimmed / 2 * stack.Count);
        var kept = stack[cut..^cut];
        return (
            kept.Average(),
            kept.Count < 2
                ? 0
                : stack.Select(value => Math.Clamp(value, kept[0], kept[^1])).StandardDeviation() * Math.Sqrt(stack.Count) / kept.Count
        );
    }
}
