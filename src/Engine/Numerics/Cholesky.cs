using System.Runtime.CompilerServices;

namespace AeroGeo.Engine.Numerics;

/// <summary>Solves small symmetric positive definite systems by Cholesky's A = LLᵀ, in place and without allocating.</summary>
internal static class Cholesky
{
    /// <summary>Replaces the lower triangle of a row-major matrix by its factor, with the diagonal inverted.</summary>
    /// <remarks>A matrix that is not positive definite yields NaN.</remarks>
    /// <param name="stride">The distance between the starts of two rows.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Factor(Span<double> matrix, int size, int stride)
    {
        for (var j = 0; j < size; j++)
        {
            var pivotRow = matrix.Slice(j * stride, j);
            var inverse = 1 / Math.Sqrt(matrix[(j * stride) + j] - Dot(pivotRow, pivotRow));
            matrix[(j * stride) + j] = inverse;
            for (var i = j + 1; i < size; i++)
            {
                matrix[(i * stride) + j] = (matrix[(i * stride) + j] - Dot(pivotRow, matrix.Slice(i * stride, j))) * inverse;
            }
        }
    }

    /// <summary>Replaces the right-hand side by the solution, through forward and back substitution.</summary>
    /// <param name="factor">What <see cref="Factor"/> has made of the matrix.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Solve(ReadOnlySpan<double> factor, int stride, Span<double> values)
    {
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = (values[i] - Dot(factor.Slice(i * stride, i), values)) * factor[(i * stride) + i];
        }

        for (var i = values.Length - 1; i >= 0; i--)
        {
            var solved = values[i] * factor[(i * stride) + i];
            values[i] = solved;
            var row = factor.Slice(i * stride, i);
            for (var k = 0; k < row.Length; k++)
            {
                values[k] -= row[k] * solved;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (var k = 0; k < a.Length; k++)
        {
            sum += a[k] * b[k];
        }

        return sum;
    }
}
