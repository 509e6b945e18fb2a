using System.Numerics;
using System.Runtime.CompilerServices;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Gridding.Multigrid;

/// <summary>Relaxes whole rows and whole columns at a time.</summary>
/// <remarks>A datum binds several nodes together stiffly. Relaxing them one by one would hardly move them; a line moves them together.</remarks>
internal sealed class LineSmoother(StencilMatrix matrix)
{
    /// <summary>All columns move at once, and each is coupled with two on either side: below ⅔ that is certain to converge.</summary>
    private const double ColumnDamping = 0.6;

    private readonly Factors alongRows = Factor(matrix, 1, 0);
    private readonly Factors alongColumns = Factor(matrix, 0, 1);
    private readonly double[] change = matrix.NewVector();
    private readonly double[] line = new double[matrix.Stride];

    /// <summary>Gauss-Seidel over the rows, from the first or from the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RelaxRows(double[] load, double[] x, bool backward)
    {
        var values = line.AsSpan(0, matrix.Columns);
        for (var step = 0; step < matrix.Rows; step++)
        {
            var row = backward ? matrix.Rows - 1 - step : step;
            matrix.Residual(row, load, x, line);
            ReadOnlySpan<double> near = matrix.Row(alongRows.Near, row), far = matrix.Row(alongRows.Far, row), scale = matrix.Row(alongRows.InversePivot, row);
            double next = 0, afterNext = 0;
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
        }
    }

    /// <summary>Damped Jacobi over the columns, which vectorises across them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RelaxColumns(double[] load, double[] x)
    {
        for (var row = 0; row < matrix.Rows; row++)
        {
            matrix.Residual(row, load, x, matrix.Row(change, row));
            SubtractProduct(row, Wide(alongColumns.Near, row - 1), row - 1);
            SubtractProduct(row, Wide(alongColumns.Far, row - 2), row - 2);
        }

        for (var row = matrix.Rows - 1; row >= 0; row--)
        {
            Span<Vector<double>> values = Wide(change, row), scale = Wide(alongColumns.InversePivot, row);
            for (var i = 0; i < values.Length; i++)
            {
                values[i] *= scale[i];
            }

            SubtractProduct(row, Wide(alongColumns.Near, row), row + 1);
            SubtractProduct(row, Wide(alongColumns.Far, row), row + 2);
            Vectors.AddScaled(matrix.Row(x, row), ColumnDamping, matrix.Row(change, row));
        }
    }

    /// <summary>LDLᵀ of the five-diagonal blocks that couple nodes along one axis.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Factors Factor(StencilMatrix matrix, int right, int down)
    {
        double[] diagonal = matrix.Plane(0, 0), first = matrix.Plane(right, down), second = matrix.Plane(2 * right, 2 * down);
        double[] inverse = matrix.NewVector(), near = matrix.NewVector(), far = matrix.NewVector();
        var step = right + (down * matrix.Stride);
        for (var row = 0; row < matrix.Rows; row++)
        {
            for (int node = matrix.Node(0, row), end = node + matrix.Columns; node < end; node++)
            {
                int previous = node - step, beforePrevious = previous - step;
                var carried = inverse[previous] == 0 ? 0 : near[previous] / inverse[previous];
                inverse[node] = 1 / (diagonal[node] - (carried * near[previous]) - (far[beforePrevious] * second[beforePrevious]));
                near[node] = (first[node] - (carried * far[previous])) * inverse[node];
                far[node] = second[node] * inverse[node];
            }
        }

        return new(inverse, near, far);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SubtractProduct(int row, Span<Vector<double>> factors, int otherRow)
    {
        Span<Vector<double>> target = Wide(change, row), other = Wide(change, otherRow);
        for (var i = 0; i < target.Length; i++)
        {
            target[i] -= factors[i] * other[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Vector<double>> Wide(double[] vector, int row) => matrix.Row(vector, row).Wide();

    private sealed record Factors(double[] InversePivot, double[] Near, double[] Far);
}
