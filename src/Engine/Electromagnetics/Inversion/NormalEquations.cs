using System.Runtime.CompilerServices;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>The normal equations (JᵀJ + P) δ = g of one sounding, with J the Jacobian and P tridiagonal and positive definite.</summary>
/// <remarks>
/// P holds the regularisation and the damping. With fewer data than parameters the equations are solved in the data space, where the
/// Woodbury identity leaves only a system of the data's size: δ = y − S (I + J S)⁻¹ J y, with y = P⁻¹g and S = P⁻¹Jᵀ.
/// </remarks>
internal sealed class NormalEquations(int parameters, int data)
{
    private readonly int stride = Vectors.Padded(data);

    /// <summary>S = P⁻¹Jᵀ, in a row per parameter.</summary>
    private readonly double[] smoothedJacobian = new double[parameters * Vectors.Padded(data)];

    /// <summary>I + J S, and then its Cholesky factor.</summary>
    private readonly double[] dataMatrix = new double[data * Vectors.Padded(data)];

    /// <summary>J y, and then (I + J S)⁻¹ J y.</summary>
    private readonly double[] dataVector = new double[Vectors.Padded(data)];
    private readonly double[] inversePivots = new double[parameters];

    /// <summary>The diagonal of the tridiagonal matrix P, which the caller fills.</summary>
    public double[] Diagonal { get; } = new double[parameters];

    /// <summary>The subdiagonal of P, which the caller fills: element i joins parameters i − 1 and i.</summary>
    public double[] Subdiagonal { get; } = new double[parameters];

    /// <summary>The length of a row of <see cref="Matrix"/>.</summary>
    public int Width { get; } = Vectors.Padded(parameters);

    /// <summary>JᵀJ + P after <see cref="Assemble"/>, and its inverse after <see cref="Invert"/>.</summary>
    public double[] Matrix { get; } = new double[parameters * Vectors.Padded(parameters)];

    /// <param name="jacobian">A row per parameter, padded with zeros to <see cref="Vectors.Padded"/>.</param>
    /// <param name="step">The right-hand side g on entry, and the solution δ on return.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(double[] jacobian, Span<double> step)
    {
        if (data < parameters)
        {
            SolveInDataSpace(jacobian, step);
            return;
        }

        Assemble(jacobian);
        Cholesky.Factor(Matrix, parameters, Width);
        Cholesky.Solve(Matrix, Width, step);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Assemble(double[] jacobian)
    {
        for (var p = 0; p < parameters; p++)
        {
            for (var q = 0; q <= p; q++)
            {
                var element = Vectors.Dot(Row(jacobian, p), Row(jacobian, q)) + TridiagonalAt(p, q);
                Matrix[(p * Width) + q] = element;
                Matrix[(q * Width) + p] = element;
            }
        }
    }

    /// <summary>Inverts <see cref="Matrix"/> in place by Gauss-Jordan elimination; being positive definite, it needs no pivoting.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Invert()
    {
        for (var p = 0; p < parameters; p++)
        {
            var pivotRow = Matrix.AsSpan(p * Width, Width);
            var inverse = 1 / pivotRow[p];

            // With 1 added to the pivot, the row operation also leaves the right value in the pivot's column.
            pivotRow[p] += 1;
            for (var q = 0; q < parameters; q++)
            {
                if (q != p)
                {
                    Vectors.AddScaled(Matrix.AsSpan(q * Width, Width), -Matrix[(q * Width) + p] * inverse, pivotRow);
                }
            }

            foreach (ref var values in pivotRow.Wide())
            {
                values *= inverse;
            }

            pivotRow[p] = inverse;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveInDataSpace(double[] jacobian, Span<double> step)
    {
        SolveTridiagonal(jacobian, step);
        Array.Clear(dataMatrix);
        Array.Clear(dataVector);
        for (var p = 0; p < parameters; p++)
        {
            var derivatives = Row(jacobian, p);
            var smoothed = Row(smoothedJacobian, p);
            Vectors.AddScaled(dataVector, step[p], derivatives);
            for (var i = 0; i < data; i++)
            {
                Vectors.AddScaled(Row(dataMatrix, i), derivatives[i], smoothed);
            }
        }

        for (var i = 0; i < data; i++)
        {
            dataMatrix[(i * stride) + i] += 1;
        }

        Cholesky.Factor(dataMatrix, data, stride);
        Cholesky.Solve(dataMatrix, stride, dataVector.AsSpan(0, data));
        for (var p = 0; p < parameters; p++)
        {
            step[p] -= Vectors.Dot(Row(smoothedJacobian, p), dataVector);
        }
    }

    /// <summary>Turns g into y = P⁻¹g, and computes S = P⁻¹Jᵀ, by the Thomas algorithm on all columns at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveTridiagonal(double[] jacobian, Span<double> step)
    {
        jacobian.CopyTo(smoothedJacobian, 0);
        inversePivots[0] = 1 / Diagonal[0];
        for (var p = 1; p < parameters; p++)
        {
            var carried = -Subdiagonal[p] * inversePivots[p - 1];
            step[p] += carried * step[p - 1];
            Vectors.AddScaled(Row(smoothedJacobian, p), carried, Row(smoothedJacobian, p - 1));
            inversePivots[p] = 1 / (Diagonal[p] + (carried * Subdiagonal[p]));
        }

        for (var p = parameters - 1; p >= 0; p--)
        {
            if (p + 1 < parameters)
            {
                step[p] -= Subdiagonal[p + 1] * step[p + 1];
                Vectors.AddScaled(Row(smoothedJacobian, p), -Subdiagonal[p + 1], Row(smoothedJacobian, p + 1));
            }

            step[p] *= inversePivots[p];
            foreach (ref var values in Row(smoothedJacobian, p).Wide())
            {
                values *= inversePivots[p];
            }
        }
    }

    /// <summary>An element of P on or below the diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double TridiagonalAt(int row, int column) =>
        (row - column) switch
        {
            0 => Diagonal[row],
            1 => Subdiagonal[row],
            _ => 0,
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Row(double[] matrix, int row) => matrix.AsSpan(row * stride, stride);
}
