using System.Numerics;
using System.Runtime.CompilerServices;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Gridding.Multigrid;

/// <summary>Relaxes whole rows and whole columns at a time.</summary>
/// <remarks>A datum binds several nodes together stiffly. Relaxing them one by one would hardly move them; a line moves them together.</remarks>
internal sealed class LineSmoother(StencilMatrix matrix, Workers workers)
{
    /// <summary>All columns move at once, and each is coupled with two on either side: below ⅔ that is certain to converge.</summary>
    private const double ColumnDamping = 0.6;

    private readonly Factors alongRows = Factor(matrix, 1, 0);
    private readonly Factors alongColumns = Factor(matrix, 0, 1);

    /// <summary>load − A·x after <see cref="RelaxRows(double[], double[], bool)"/>; <see cref="RelaxColumns"/> overwrites it.</summary>
    public double[] Residual { get; } = matrix.NewVector();

    /// <summary>Gauss-Seidel over the rows, in one order or in its reverse.</summary>
    /// <remarks>The first two rows of each band part it from the one before. They come last, so that the bands can go at once.</remarks>
    public void RelaxRows(double[] load, double[] x, bool backward)
    {
        var seams = Enumerable.Range(1, matrix.Bands - 1).Select(matrix.FirstRowOf).ToList();
        void RelaxSeams() => seams.ForEach(seam => RelaxRows(load, x, seam, seam + 2, backward));
        if (backward)
        {
            RelaxSeams();
        }

        workers.Each(matrix.Bands, band =>
            RelaxRows(load, x, band == 0 ? 0 : matrix.FirstRowOf(band) + 2, matrix.FirstRowOf(band + 1), backward)
        );
        if (!backward)
        {
            RelaxSeams();
        }

        // What is within two rows of a band's end has only now stopped changing.
        foreach (
            var row in seams
                .Append(-2)
                .Append(matrix.Rows)
                .SelectMany(seam => Enumerable.Range(seam - 2, 6))
                .Where(row => row >= 0 && row < matrix.Rows)
        )
        {
            matrix.Residual(row, load, x, matrix.Row(Residual, row));
        }
    }

    /// <summary>Damped Jacobi over the columns, which vectorises across them.</summary>
    public void RelaxColumns(double[] residual, double[] x)
    {
        int strips = Math.Min(matrix.Bands, 2),
            vectors = matrix.Stride / Vector<double>.Count;
        workers.Each(strips, strip => SolveColumns(residual, x, (strip * vectors / strips)..((strip + 1) * vectors / strips)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RelaxRows(double[] load, double[] x, int first, int end, bool backward)
    {
        var line = new double[matrix.Stride];
        var values = line.AsSpan(0, matrix.Columns);
        for (var step = 0; step < end - first; step++)
        {
            var row = backward ? end - 1 - step : first + step;
            matrix.Residual(row, load, x, line);
            ReadOnlySpan<double> near = matrix.Row(alongRows.Near, row),
                far = matrix.Row(alongRows.Far, row),
                scale = matrix.Row(alongRows.InversePivot, row);
            double next = 0,
                afterNext = 0;
            for (var i = 0; i < values.Length; i++)
            {
                var value = values[i] + next;
                (next, afterNext) = (double.MultiplyAddEstimate(-near[i], value, afterNext), -far[i] * value);
                values[i] = value * scale[i];
            }

            (next, afterNext) = (0, 0);
            for (var i = values.Length - 1; i >= 0; i--)
            {
                (next, afterNext) = (double.MultiplyAddEstimate(-near[i], next, values[i] - (far[i] * afterNext)), next);
                values[i] = next;
            }

            Vectors.AddScaled(matrix.Row(x, row), 1, line);

            // Memory is the limit, so the residual of a finished row is taken while its part of the matrix is in the cache.
            if (step >= 4 && (backward ? row + 2 : row - 2) is var finished)
            {
                matrix.Residual(finished, load, x, matrix.Row(Residual, finished));
            }
        }
    }

    /// <param name="strip">The vectors of each row that hold the columns.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveColumns(double[] residual, double[] x, Range strip)
    {
        Span<Vector<double>> Part(double[] vector, int row) => matrix.Row(vector, row).Wide()[strip];
        for (var row = 0; row < matrix.Rows; row++)
        {
            Span<Vector<double>> values = Part(Residual, row),
                last = Part(Residual, row - 1),
                beforeLast = Part(Residual, row - 2);
            Span<Vector<double>> given = Part(residual, row),
                near = Part(alongColumns.Near, row - 1),
                far = Part(alongColumns.Far, row - 2);
            for (var i = 0; i < values.Length; i++)
            {
                values[i] = given[i] - (near[i] * last[i]) - (far[i] * beforeLast[i]);
            }
        }

        for (var row = matrix.Rows - 1; row >= 0; row--)
        {
            Span<Vector<double>> values = Part(Residual, row),
                next = Part(Residual, row + 1),
                afterNext = Part(Residual, row + 2),
                target = Part(x, row);
            Span<Vector<double>> scale = Part(alongColumns.InversePivot, row),
                near = Part(alongColumns.Near, row),
                far = Part(alongColumns.Far, row);
            for (var i = 0; i < values.Length; i++)
            {
                values[i] = (values[i] * scale[i]) - (near[i] * next[i]) - (far[i] * afterNext[i]);
                target[i] += ColumnDamping * values[i];
            }
        }
    }

    /// <summary>LDLᵀ of the five-diagonal blocks that couple nodes along one axis.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Factors Factor(StencilMatrix matrix, int right, int down)
    {
        double[] diagonal = matrix.Plane(0, 0),
            first = matrix.Plane(right, down),
            second = matrix.Plane(2 * right, 2 * down);
        double[] inverse = matrix.NewVector(),
            near = matrix.NewVector(),
            far = matrix.NewVector();
        var step = right + (down * matrix.Stride);
        for (var row = 0; row < matrix.Rows; row++)
        {
            for (int node = matrix.Node(0, row), end = node + matrix.Columns; node < end; node++)
            {
                int previous = node - step,
                    beforePrevious = previous - step;
                var carried = inverse[previous] == 0 ? 0 : near[previous] / inverse[previous];
                inverse[node] = 1 / (diagonal[node] - (carried * near[previous]) - (far[beforePrevious] * second[beforePrevious]));
                near[node] = (first[node] - (carried * far[previous])) * inverse[node];
                far[node] = second[node] * inverse[node];
            }
        }

        return new(inverse, near, far);
    }

    private sealed record Factors(double[] InversePivot, double[] Near, double[] Far);
}
