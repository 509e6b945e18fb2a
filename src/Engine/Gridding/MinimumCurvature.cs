using AeroGeo.Engine.Gridding.Multigrid;

namespace AeroGeo.Engine.Gridding;

/// <summary>The smoothest surface through the data: minimum curvature (Briggs 1974) with tension (Smith and Wessel 1990).</summary>
/// <remarks>
/// It minimises (1 − T)(u_xx² + 2u_xy² + u_yy²) + T(u_x² + u_y²), with lengths in cells and free edges, so that
/// (1 − T)∇⁴u − T∇²u = 0 between the data. Each cell mean is held to the surface at its own position, between the
/// nodes, by a spring so stiff that the surface passes through it, yet two means almost at one place cannot tear it.
/// </remarks>
/// <param name="Tension">0 for pure minimum curvature, up to 1 for a membrane.</param>
internal sealed record MinimumCurvature(double Tension) : IInterpolator
{
    public const double DefaultTension = 0.25;

    /// <summary>The weight of a datum's squared misfit, against 1 for the smoothness at a node.</summary>
    private const double SpringStiffness = 300;

    /// <summary>Without any tension, data on one straight line would leave the tilt across it open.</summary>
    private const double LeastTension = 1e-6;

    /// <summary>Iteration ends when no node moves by more than this share of the data's RMS about their trend.</summary>
    private const double Tolerance = 1e-4;

    /// <summary>Whether the surface goes on along the data's plane far from them, or levels out.</summary>
    public bool FollowsTrend { get; init; } = true;

    public Surface<double> Interpolate(GridData data, Workers workers) => Through(data.Frame, data.Means, workers);

    /// <param name="means">At least one, and none in the frame's outermost cells.</param>
    public Surface<double> Through(GridFrame frame, CellMean[] means, Workers workers)
    {
        var matrix = new StencilMatrix(frame.Columns, frame.Rows);
        AddSmoothness(matrix, 1, workers);
        return Solve(matrix, means, workers);
    }

    /// <summary>Attaches the data to a sheet whose stiffness the matrix holds, and finds its shape.</summary>
    public Surface<double> Solve(StencilMatrix matrix, CellMean[] means, Workers workers)
    {
        var trend = FollowsTrend ? TrendPlane.Through(means) : default;
        var load = matrix.NewVector();
        var fullCount = means.Average(mean => (double)mean.Count);
        double sumOfSquares = 0;
        foreach (var mean in means)
        {
            // A line that only clips a corner leaves a mean of few samples, which gets less say.
            var residual = mean.Value - trend.At(mean.Column, mean.Row);
            AddDatum(matrix, load, mean with { Value = residual }, SpringStiffness * Math.Min(1, mean.Count / fullCount));
            sumOfSquares += residual * residual;
        }

        var rms = Math.Sqrt(sumOfSquares / means.Length);
        var (solution, convergence) = MultigridSolver.Solve(matrix, load, Tolerance * rms, workers);
        var values = new double[matrix.Columns * matrix.Rows];
        for (var row = 0; row < matrix.Rows; row++)
        {
            for (var column = 0; column < matrix.Columns; column++)
            {
                values[(row * matrix.Columns) + column] = solution[matrix.Node(column, row)] + trend.At(column, row);
            }
        }

        return new(values, convergence);
    }

    /// <summary>Adds the sum that is minimised, times a weight, to a matrix. Its derivatives are finite differences.</summary>
    public void AddSmoothness(StencilMatrix matrix, double weight, Workers workers)
    {
        Tap[] uxx = [new(0, 0, 1), new(1, 0, -2), new(2, 0, 1)];
        Tap[] uyy = [new(0, 0, 1), new(0, 1, -2), new(0, 2, 1)];
        Tap[] uxy = [new(0, 0, 1), new(1, 0, -1), new(0, 1, -1), new(1, 1, 1)];
        Tap[] ux = [new(0, 0, 1), new(1, 0, -1)];
        Tap[] uy = [new(0, 0, 1), new(0, 1, -1)];
        var tension = weight * Math.Max(Tension, LeastTension);
        var bending = weight - tension;
        matrix.AddSquaresEverywhere([(bending, uxx), (bending, uyy), (2 * bending, uxy), (tension, ux), (tension, uy)], workers);
    }

    /// <summary>Adds the spring between a datum and the biquadratic interpolant of the nine nearest nodes.</summary>
    private static void AddDatum(StencilMatrix matrix, double[] load, CellMean mean, double stiffness)
    {
        var (row, column) = Math.DivRem(mean.Cell, matrix.Columns);
        Span<Tap> taps = stackalloc Tap[9];
        for (var i = 0; i < taps.Length; i++)
        {
            var right = (i % 3) - 1;
            var down = (i / 3) - 1;
            var share = Lagrange(right, mean.Column - column) * Lagrange(down, mean.Row - row);
            taps[i] = new(column + right, row + down, share);
            load[matrix.Node(column + right, row + down)] += stiffness * share * mean.Value;
        }

        matrix.AddSquare(stiffness, taps);
    }

    /// <summary>The weight of node −1, 0 or 1 in the parabola through the three, at an offset in cells from node 0.</summary>
    private static double Lagrange(int node, double offset) => node == 0 ? 1 - (offset * offset) : offset * (offset + node) / 2;
}
