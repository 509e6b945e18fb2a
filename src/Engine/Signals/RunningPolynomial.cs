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
        var fits = new Dictionary<double, Func<double, double>?>();
        double? Of(double step, double time) =>
            (fits.TryGetValue(step, out var fit) ? fit : fits[step] = Fit(times, values, step * Shift))?.Invoke(time);
        return Array.ConvertAll(wanted, time =>
        {
            var step = Math.Floor(time / Shift);
            var (before, after) =
                double.IsFinite(time) && Runs.Within(times, time, 2 * reach).Count > 0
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
        double[] Chebyshev(double time)
        {
            var (x, row) = (Math.Clamp((2 * (time - first) / span) - 1, -1.1, 1.1), new double[terms]);
            for (var k = 0; k < terms; k++)
            {
                row[k] =
                    k == 0 ? 1
                    : k == 1 ? x
                    : (2 * x * row[k - 1]) - row[k - 2];
            }

            return row;
        }

        var design = CreateMatrix.DenseOfRowArrays(window.All.Select(i => Chebyshev(times[i])));
        var weights = (design.TransposeThisAndMultiply(design) + (1e-9 * CreateMatrix.DenseIdentity<double>(terms)))
            .Solve(design.TransposeThisAndMultiply(CreateVector.Dense([.. window.All.Select(i => values[i] - values[window.Start])])))
            .ToArray();
        return time => values[window.Start] + TensorPrimitives.Dot<double>(weights, Chebyshev(time));
    }
}
