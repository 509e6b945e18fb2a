using System.Numerics;
using System.Runtime.CompilerServices;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Gridding.Multigrid;

/// <summary>Relaxes whole rows and whole columns at a time.</summary>
/// <remarks>
/// A datum binds several nodes together stiffly. Relaxing them one by one would hardly move them; a line moves them together.
/// </remarks>
internal sealed class LineSmoother(StencilMatrix matrix, Workers workers)
{
    /// <summary>All columns move at once, and each is coupled with two on either side: below ⅔ that is certain to converge.</summary>
    private const double ColumnDamping = 0.6;

    /// <summary>A node is coupled with those up to this many rows away.</summary>
    private const int Reach = 2;

    private readonly Factors alongRows = Factor(matrix, right: 1, down: 0);
    private readonly Factors alongColumns = Factor(matrix, right: 0, down: 1);

    /// <summary>The residual load − A·x after <see cref="RelaxRows"/>; <see cref="RelaxColumns"/> overwrites it.</summary>
    public double[] Residual { get; } = matrix.NewVector();

    /// <summary>Gauss-Seidel over the rows, in one order or in its reverse.</summary>
    /// <remarks>The first two rows of each band part it from the one before. They come last, so that the bands can go at once.</remarks>
    public void RelaxRows(double[] load, double[] x, bool backward)
    {
        var seams = Enumerable.Range(1, matrix.Bands - 1).Select(matrix.FirstRowOf).ToList();
        if (backward)
        {
            RelaxSeams(seams, load, x, backward);
        }

        workers.Each(matrix.Bands, band =>
        {
            var first = band == 0 ? 0 : matrix.FirstRowOf(band) + Reach;
            RelaxRange(load, x, first, matrix.FirstRowOf(band + 1), backward);
        });
        if (!backward)
        {
            RelaxSeams(seams, load, x, backward);
        }

        // What is within two rows of a band's end has only now stopped changing.
        foreach (var seam in seams)
        {
            UpdateResidual(load, x, seam - Reach, seam + (2 * Reach));
        }

        UpdateResidual(load, x, 0, Reach);
        UpdateResidual(load, x, matrix.Rows - Reach, matrix.Rows);
    }

    /// <summary>Damped Jacobi over the columns, which vectorises across them.</summary>
    public void RelaxColumns(double[] residual, double[] x)
    {
        var strips = Math.Min(matrix.Bands, 2);
        var vectors = matrix.Stride / Vector<double>.Count;
        workers.Each(strips, strip => SolveColumns(residual, x, (strip * vectors / strips)..((strip + 1) * vectors / strips)));
    }

    private void RelaxSeams(List<int> seams, double[] load, double[] x, bool backward)
    {
        foreach (var seam in seams)
        {
            RelaxRange(load, x, seam, seam + Reach, backward);
        }
    }

    /// <summary>Takes the residual anew in those rows from the first up to the end that the grid has.</summary>
    private void UpdateResidual(double[] load, double[] x, int first, int end)
    {
        for (var row = Math.Max(first, 0); row < Math.Min(end, matrix.Rows); row++)
        {
            matrix.Residual(row, load, x, matrix.Row(Residual, row));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RelaxRange(double[] load, double[] x, int first, int end, bool backward)
    {
        var line = new double[matrix.Stride];
        for (var step = 0; step < end - first; step++)
        {
            var row = backward ? end - 1 - step : first + step;
            matrix.Residual(row, load, x, line);
            SolveRow(row, line.AsSpan(0, matrix.Columns));
            Vectors.AddScaled(matrix.Row(x, row), 1, line);

            // Memory is the limit, so the residual of a finished row is taken while its part of the matrix is in the cache.
            if (step >= 2 * Reach)
            {
                var finished = backward ? row + Reach : row - Reach;
                matrix.Residual(finished, load, x, matrix.Row(Residual, finished));
            }
        }
    }

    /// <summary>Turns a row's residual into its correction, by forward and back substitution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveRow(int row, Span<double> values)
    {
        ReadOnlySpan<double> near = matrix.Row(alongRows.Near, row);
        ReadOnlySpan<double> far = matrix.Row(alongRows.Far, row);
        ReadOnlySpan<double> inversePivot = matrix.Row(alongRows.InversePivot, row);
        double carriedToNext = 0;
        double carriedToAfterNext = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var value = values[i] + carriedToNext;
            carriedToNext = double.MultiplyAddEstimate(-near[i], value, carriedToAfterNext);
            carriedToAfterNext = -far[i] * value;
            values[i] = value * inversePivot[i];
        }

        double next = 0;
        double afterNext = 0;
        for (var i = values.Length - 1; i >= 0; i--)
        {
            var solved = double.MultiplyAddEstimate(-near[i], next, values[i] - (far[i] * afterNext));
            values[i] = solved;
            afterNext = next;
            next = solved;
        }
    }

    /// <summary>Finds the corrections of some columns by forward and back substitution, and adds them to x, damped.</summary>
    /// <param name="strip">The vectors of each row that hold the columns.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveColumns(double[] residual, double[] x, Range strip)
    {
        Span<Vector<double>> Part(double[] vector, int row) => matrix.Row(vector, row).Wide()[strip];
        for (var row = 0; row < matrix.Rows; row++)
        {
            var values = Part(Residual, row);
            var last = Part(Residual, row - 1);
            var beforeLast = Part(Residual, row - 2);
            var given = Part(residual, row);
            var near = Part(alongColumns.Near, row - 1);
            var far = Part(alongColumns.Far, row - 2);
            for (var i = 0; i < values.Length; i++)
            {
                values[i] = given[i] - (near[i] * last[i]) - (far[i] * beforeLast[i]);
            }
        }

        for (var row = matrix.Rows - 1; row >= 0; row--)
        {
            var values = Part(Residual, row);
            var next = Part(Residual, row + 1);
            var afterNext = Part(Residual, row + 2);
            var target = Part(x, row);
            var inversePivot = Part(alongColumns.InversePivot, row);
            var near = Part(alongColumns.Near, row);
            var far = Part(alongColumns.Far, row);
            for (var i = 0; i < values.Length; i++)
            {
                values[i] = (values[i] * inversePivot[i]) - (near[i] * next[i]) - (far[i] * afterNext[i]);
                target[i] += ColumnDamping * values[i];
            }
        }
    }

    /// <summary>Factors the five-diagonal blocks that couple nodes along one axis into LDLᵀ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Factors Factor(StencilMatrix matrix, int right, int down)
    {
        var diagonal = matrix.Plane(0, 0);
        var first = matrix.Plane(right, down);
        var second = matrix.Plane(2 * right, 2 * down);
        var inverse = matrix.NewVector();
        var near = matrix.NewVector();
        var far = matrix.NewVector();
        var step = right + (down * matrix.Stride);
        for (var row = 0; row < matrix.Rows; row++)
        {
            for (int node = matrix.Node(0, row), end = node + matrix.Columns; node < end; node++)
            {
                var previous = node - step;
                var beforePrevious = previous - step;
                var carried = inverse[previous] == 0 ? 0 : near[previous] / inverse[previous];
                inverse[node] = 1 / (diagonal[node] - (carried * near[previous]) - (far[beforePrevious] * second[beforePrevious]));
                near[node] = (first[node] - (carried * far[previous])) * inverse[node];
                far[node] = second[node] * inverse[node];
            }
        }

        return new(inverse, near, far);
    }

    /// <summary>Per node, 1/D and the entries of L that couple it with the next node and with the one after that.</summary>
    private sealed record Factors(double[] InversePivot, double[] Near, double[] Far);
}
