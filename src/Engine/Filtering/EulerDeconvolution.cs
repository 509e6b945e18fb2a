using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Filtering;

/// <summary>A source as one window sees it. Errors are standard deviations; all are metres but the background.</summary>
/// <param name="Depth">Below the level of the grid.</param>
/// <param name="Background">In the grid's unit; NaN for an index of 0, which leaves it open.</param>
internal readonly record struct EulerSolution(double X, double Y, double Depth, double DepthError, double PositionError, double Background);

/// <summary>Locates sources by solving (x − x₀)·∂f/∂x + (y − y₀)·∂f/∂y − z₀·∂f/∂z = N (B − f) in a moving window (Reid et al. 1990).</summary>
/// <param name="Index">N, the power of distance with which the source's field falls.</param>
/// <param name="Window">The side of the window, in cells; at least 3.</param>
/// <param name="Tolerance">The greatest depth error to accept, as a fraction of the depth.</param>
internal sealed record EulerDeconvolution(double Index, int Window, double Tolerance)
{
    private const int Unknowns = 4;

    /// <summary>The solutions that lie below the grid and within their own window, which must have no empty cell.</summary>
    public List<EulerSolution> Solve(GridFrame frame, float[] cells, Workers workers)
    {
        var (gradient, step) = (new Spectrum(frame, cells, workers).Gradient(), Math.Max(1, Window / 4));
        IEnumerable<int> Starts(int size) => Enumerable.Range(0, Math.Max(0, size - Window + step) / step).Select(i => i * step);
        var rows = Starts(frame.Rows).ToList();
        return
        [
            .. workers
                .Map(rows.Count, i =>
                    Starts(frame.Columns)
                        .Select(column => InWindow(frame, cells, gradient, column, rows[i]))
                        .OfType<EulerSolution>()
                        .ToList()
                )
                .SelectMany(row => row),
        ];
    }

    private EulerSolution? InWindow(GridFrame frame, float[] cells, (float[] East, float[] North, float[] Down) gradient, int left, int top)
    {
        Span<double> normal = stackalloc double[Unknowns * Unknowns],
            load = stackalloc double[Unknowns],
            terms = stackalloc double[Unknowns];
        double half = (Window - 1) / 2.0,
            level = cells[(top * frame.Columns) + left],
            squares = 0;
        for (var i = 0; i < Window * Window; i++)
        {
            var (down, right) = Math.DivRem(i, Window);
            var cell = ((top + down) * frame.Columns) + left + right;
            (terms[0], terms[1], terms[2], terms[3]) = (gradient.East[cell], gradient.North[cell], gradient.Down[cell], 1);
            var known = (frame.Cell * (((right - half) * terms[0]) + ((half - down) * terms[1]))) + (Index * (cells[cell] - level));
            squares += known * known;
            for (var a = 0; a < Unknowns; a++)
            {
                load[a] += terms[a] * known;
                for (var b = 0; b <= a; b++)
                {
                    normal[(a * Unknowns) + b] += terms[a] * terms[b];
                }
            }
        }

        Span<double> found = [.. load];
        Cholesky.Factor(normal, Unknowns, Unknowns);
        Cholesky.Solve(normal, Unknowns, found);
        var variance =
            Math.Max(0, squares - (found[0] * load[0]) - (found[1] * load[1]) - (found[2] * load[2]) - (found[3] * load[3]))
            / ((Window * Window) - Unknowns);
        var solution = new EulerSolution(
            frame.West + ((left + half + 0.5) * frame.Cell) + found[0],
            frame.North - ((top + half + 0.5) * frame.Cell) + found[1],
            found[2],
            Math.Sqrt(variance * InverseDiagonal(normal, 2)),
            Math.Sqrt(variance * (InverseDiagonal(normal, 0) + InverseDiagonal(normal, 1))),
            Index > 0 ? level + (found[3] / Index) : double.NaN
        );
        var isInside = Math.Max(Math.Abs(found[0]), Math.Abs(found[1])) <= Window * frame.Cell / 2;
        return isInside && solution.Depth > 0 && solution.DepthError <= Tolerance * solution.Depth ? solution : null;
    }

    private static double InverseDiagonal(ReadOnlySpan<double> factor, int index)
    {
        Span<double> column = stackalloc double[Unknowns];
        column[index] = 1;
        Cholesky.Solve(factor, Unknowns, column);
        return column[index];
    }
}
