using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace AeroGeo.Engine.Signals;

/// <summary>Polynomials fitted in overlapping windows to unevenly timed values, and blended so that no step is left.</summary>
/// <param name="Length">Of a window.</param>
/// <param name="Shift">From one window to the next.</param>
internal sealed record RunningPolynomial(int Order, double Length, double Shift)
{
    /// <param name="times">Ascending.</param>
    /// <returns>NaN where no value is within <paramref name="reach"/>.</returns>
    public double[] At(double[] times, double[] values, double[] wanted, double reach)
    {
        var (fits, near) = (new Dictionary<double, Func<double, double>?>(), 0);
        double? Of(double step, double time) =>
            (fits.TryGetValue(step, out var fit) ? fit : fits[step] = Fit(times, values, step * Shift))?.Invoke(time);
        return Array.ConvertAll(wanted, time =>
        {
            var step = Math.Floor(time / Shift);
            near = near < times.Length && Math.Abs(times[near] - time) < reach ? near : Runs.Within(times, time, 0).Start;
            var (before, after) =
                (near < times.Length && Math.Abs(times[near] - time) < reach) || (near > 0 && Math.Abs(times[near - 1] - time) < reach)
                    ? (Of(step, time), Of(step + 1, time))
                    : (null, null);
            return double.Lerp(before ?? after ?? double.NaN, after ?? before ?? double.NaN, (time / Shift) - step);
        });
    }

    private Func<double, double>? Fit(double[] times, double[] values, double middle)
    {
        if (Runs.Within(times, middle, Length) is not { Count: > 0 } window)
        {
            return null;
        }

        // Gaps lower the order, or the polynomial would swing in them. Beyond its values it goes on level.
        var (first, span) = (times[window.Start], Math.Max(times[window.End - 1] - times[window.Start], 1e-9));
        var gap = window.All.Skip(1).Select(i => times[i] - times[i - 1]).DefaultIfEmpty(span).Max();
        var terms = 1 + Math.Min(Math.Min(Order, window.Count / 2), (int)(0.8 * span / Math.Max(gap, 1e-9)));
        var (level, row, normal, right) = (values[window.Start], new double[2 * terms], new double[2 * terms], new double[terms]);
        void Chebyshev(double time, int count)
        {
            var x = Math.Clamp((2 * (time - first) / span) - 1, -1.1, 1.1);
            (row[0], row[1]) = (1, x);
            for (var k = 2; k < count; k++)
            {
                row[k] = (2 * x * row[k - 1]) - row[k - 2];
            }
        }

        // A product of two of these polynomials is the mean of two others, so their sums give the normal matrix.
        for (var i = window.Start; i < window.End; i++)
        {
            Chebyshev(times[i], row.Length);
            TensorPrimitives.Add<double>(normal, row, normal);
            TensorPrimitives.MultiplyAdd(row.AsSpan(0, terms), values[i] - level, right, right);
        }

        var weights = CreateMatrix
            .Dense(terms, terms, (j, k) => ((normal[j + k] + normal[Math.Abs(j - k)]) / 2) + (j == k ? 1e-9 : 0))
            .Solve(CreateVector.Dense(right))
            .ToArray();
        return time =>
        {
            Chebyshev(time, terms);
            return level + TensorPrimitives.Dot<double>(weights, row.AsSpan(0, terms));
        };
    }
}
