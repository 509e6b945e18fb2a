using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Filtering;

/// <summary>A source as one window sees it. Errors are standard deviations; all are metres but the background.</summary>
/// <param name="Depth">The depth below the level of the grid.</param>
/// <param name="Background">The background field, in the grid's unit; NaN for an index of 0, which leaves it open.</param>
internal readonly record struct EulerSolution(double X, double Y, double Depth, double DepthError, double PositionError, double Background);

/// <summary>Euler deconvolution: locates sources from a field f and its gradient in a moving window (Reid et al. 1990).</summary>
/// <remarks>
/// In each window, (x − x₀)·∂f/∂x + (y − y₀)·∂f/∂y − z₀·∂f/∂z = N (B − f) is solved by least squares for the source's position
/// x₀, y₀ and depth z₀, in metres, and the background B. The errors follow from the scatter about that fit.
/// </remarks>
/// <param name="StructuralIndex">N, the power of distance with which the source's field falls.</param>
/// <param name="Window">The side of the window, in cells; at least 3.</param>
/// <param name="Tolerance">The greatest depth error to accept, as a fraction of the depth.</param>
internal sealed record EulerDeconvolution(double StructuralIndex, int Window, double Tolerance)
{
    private const int StepsPerWindow = 4;

    // The unknowns are the source's offsets from the window's centre, and N times the background's from the window's first value.
    private const int East = 0;
    private const int North = 1;
    private const int Down = 2;
    private const int Background = 3;
    private const int Unknowns = 4;

    /// <summary>The distance in cells from the centre of a window's first cell to its middle.</summary>
    private double HalfWindow => (Window - 1) / 2.0;

    /// <summary>The solutions that lie below the grid and within their own window, which must have no empty cell.</summary>
    public List<EulerSolution> Solve(GridFrame frame, float[] cells, Workers workers)
    {
        var field = new Field(frame, cells, new Spectrum(frame, cells, workers).Gradient());
        var tops = WindowStarts(frame.Rows).ToList();
        var rows = workers.Map(tops.Count, row => SolveRowOfWindows(field, tops[row]));
        return [.. rows.SelectMany(solutions => solutions)];
    }

    /// <summary>One diagonal element of the inverse of the normal matrix, from its Cholesky factor.</summary>
    private static double InverseDiagonal(ReadOnlySpan<double> factor, int unknown)
    {
        Span<double> column = stackalloc double[Unknowns];
        column[unknown] = 1;
        Cholesky.Solve(factor, Unknowns, column);
        return column[unknown];
    }

    /// <summary>The first cells of the windows that fit along an axis.</summary>
    private IEnumerable<int> WindowStarts(int cells)
    {
        var step = Math.Max(1, Window / StepsPerWindow);
        var count = Math.Max(0, cells - Window + step) / step;
        return Enumerable.Range(0, count).Select(i => i * step);
    }

    private List<EulerSolution> SolveRowOfWindows(Field field, int top)
    {
        var solutions = new List<EulerSolution>();
        foreach (var left in WindowStarts(field.Frame.Columns))
        {
            if (SolveWindow(field, left, top) is { } solution)
            {
                solutions.Add(solution);
            }
        }

        return solutions;
    }

    /// <returns>Null if the solution is not accepted.</returns>
    private EulerSolution? SolveWindow(Field field, int left, int top)
    {
        var frame = field.Frame;
        var firstCell = (top * frame.Columns) + left;
        Span<double> normal = stackalloc double[Unknowns * Unknowns];
        Span<double> load = stackalloc double[Unknowns];
        var unexplained = AddEquations(field, firstCell, normal, load);

        Span<double> source = stackalloc double[Unknowns];
        load.CopyTo(source);
        Cholesky.Factor(normal, Unknowns, Unknowns);
        Cholesky.Solve(normal, Unknowns, source);
        for (var unknown = 0; unknown < Unknowns; unknown++)
        {
            unexplained -= source[unknown] * load[unknown];
        }

        var variance = Math.Max(0, unexplained) / ((Window * Window) - Unknowns);
        var solution = new EulerSolution(
            X: frame.West + ((left + HalfWindow + 0.5) * frame.Cell) + source[East],
            Y: frame.North - ((top + HalfWindow + 0.5) * frame.Cell) + source[North],
            Depth: source[Down],
            DepthError: Math.Sqrt(variance * InverseDiagonal(normal, Down)),
            PositionError: Math.Sqrt(variance * (InverseDiagonal(normal, East) + InverseDiagonal(normal, North))),
            Background: StructuralIndex > 0 ? field.Cells[firstCell] + (source[Background] / StructuralIndex) : double.NaN
        );
        var isInside = Math.Max(Math.Abs(source[East]), Math.Abs(source[North])) <= Window * frame.Cell / 2;
        return isInside && solution.Depth > 0 && solution.DepthError <= Tolerance * solution.Depth ? solution : null;
    }

    /// <summary>Adds Euler's equation at each cell of a window to the lower triangle of the normal equations.</summary>
    /// <returns>The sum of the squares of the equations' known sides.</returns>
    private double AddEquations(Field field, int firstCell, Span<double> normal, Span<double> load)
    {
        var (frame, cells, gradient) = field;
        var half = HalfWindow;
        double firstValue = cells[firstCell];
        double sumOfSquares = 0;
        Span<double> terms = stackalloc double[Unknowns];
        for (var i = 0; i < Window * Window; i++)
        {
            var (row, column) = Math.DivRem(i, Window);
            var cell = firstCell + (row * frame.Columns) + column;
            terms[East] = gradient.East[cell];
            terms[North] = gradient.North[cell];
            terms[Down] = gradient.Down[cell];
            terms[Background] = 1;
            var offsetTimesGradient = frame.Cell * (((column - half) * terms[East]) + ((half - row) * terms[North]));
            var known = offsetTimesGradient + (StructuralIndex * (cells[cell] - firstValue));
            sumOfSquares += known * known;
            for (var a = 0; a < Unknowns; a++)
            {
                load[a] += terms[a] * known;
                for (var b = 0; b <= a; b++)
                {
                    normal[(a * Unknowns) + b] += terms[a] * terms[b];
                }
            }
        }

        return sumOfSquares;
    }

    private sealed record Field(GridFrame Frame, float[] Cells, (float[] East, float[] North, float[] Down) Gradient);
}
