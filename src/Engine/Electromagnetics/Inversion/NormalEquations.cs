using System.Runtime.CompilerServices;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>The equations (JᵀJ + P) δ = g of one sounding, where P is tridiagonal and positive definite.</summary>
/// <remarks>
/// With fewer data than parameters, the Woodbury identity leaves only a system of the data's size:
/// δ = y − S (I + J S)⁻¹ J y, with y = P⁻¹g and S = P⁻¹Jᵀ.
/// </remarks>
internal sealed class NormalEquations(int parameters, int data)
{
    private readonly int stride = Vectors.Padded(data);
    private readonly double[] spread = new double[parameters * Vectors.Padded(data)];
    private readonly double[] gram = new double[data * Vectors.Padded(data)];
    private readonly double[] projected = new double[Vectors.Padded(data)];
    private readonly double[] inversePivots = new double[parameters];

    /// <summary>Of P.</summary>
    public double[] Diagonal { get; } = new double[parameters];

    /// <summary>Element i of this joins parameters i − 1 and i in P.</summary>
    public double[] Beside { get; } = new double[parameters];

    public int Width { get; } = Vectors.Padded(parameters);

    /// <summary>What <see cref="Assemble"/> and <see cref="Invert"/> leave, in rows of <see cref="Width"/>.</summary>
    public double[] Matrix { get; } = new double[parameters * Vectors.Padded(parameters)];

    /// <param name="jacobian">A row per parameter, padded with zeros to <see cref="Vectors.Padded"/>.</param>
    /// <param name="step">g on entry, δ on return.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(double[] jacobian, Span<double> step)
    {
        if (data >= parameters)
        {
            Assemble(jacobian);
            Cholesky.Factor(Matrix, parameters, Width);
            Cholesky.Solve(Matrix, Width, step);
            return;
        }

        ApplyInversePrior(jacobian, step);
        Array.Clear(gram);
        Array.Clear(projected);
        for (var p = 0; p < parameters; p++)
        {
            Span<double> derivatives = Row(jacobian, p),
                spreadRow = Row(spread, p);
            Vectors.AddScaled(projected, step[p], derivatives);
            for (var i = 0; i < data; i++)
            {
                Vectors.AddScaled(Row(gram, i), derivatives[i], spreadRow);
            }
        }

        for (var i = 0; i < data; i++)
        {
            gram[(i * stride) + i] += 1;
        }

        Cholesky.Factor(gram, data, stride);
        Cholesky.Solve(gram, stride, projected.AsSpan(0, data));
        for (var p = 0; p < parameters; p++)
        {
            step[p] -= Vectors.Dot(Row(spread, p), projected);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Assemble(double[] jacobian)
    {
        for (var p = 0; p < parameters; p++)
        {
            for (var q = 0; q <= p; q++)
            {
                Matrix[(p * Width) + q] = Matrix[(q * Width) + p] =
                    Vectors.Dot(Row(jacobian, p), Row(jacobian, q))
                    + (
                        q == p ? Diagonal[p]
                        : q == p - 1 ? Beside[p]
                        : 0
                    );
            }
        }
    }

    /// <summary>Gauss-Jordan elimination in place, which a positive definite matrix allows without pivoting.</summary>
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

    /// <summary>The Thomas algorithm, on the gradient and on all columns of Jᵀ at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ApplyInversePrior(double[] jacobian, Span<double> step)
    {
        jacobian.CopyTo(spread, 0);
        inversePivots[0] = 1 / Diagonal[0];
        for (var p = 1; p < parameters; p++)
        {
            var carried = -Beside[p] * inversePivots[p - 1];
            step[p] += carried * step[p - 1];
            Vectors.AddScaled(Row(spread, p), carried, Row(spread, p - 1));
            inversePivots[p] = 1 / (Diagonal[p] + (carried * Beside[p]));
        }

        for (var p = parameters - 1; p >= 0; p--)
        {
            if (p + 1 < parameters)
            {
                step[p] -= Beside[p + 1] * step[p + 1];
                Vectors.AddScaled(Row(spread, p), -Beside[p + 1], Row(spread, p + 1));
            }

            step[p] *= inversePivots[p];
            foreach (ref var values in Row(spread, p).Wide())
            {
                values *= inversePivots[p];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Row(double[] matrix, int row) => matrix.AsSpan(row * stride, stride);
}
