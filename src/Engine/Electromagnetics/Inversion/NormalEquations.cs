using System.Runtime.CompilerServices;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>Solves (JᵀJ + P) δ = g, where P = tie · DᵀD + damping · I and D takes differences of neighbouring layers.</summary>
/// <remarks>
/// P is tridiagonal and a sounding has few data, so the Woodbury identity leaves only a system of the data's size:
/// δ = y − S (I + J S)⁻¹ J y, with y = P⁻¹g and S = P⁻¹Jᵀ.
/// </remarks>
internal sealed class NormalEquations(int layers, int data)
{
    private readonly int stride = Vectors.Padded(data);
    private readonly double[] spread = new double[layers * Vectors.Padded(data)];
    private readonly double[] gram = new double[data * Vectors.Padded(data)];
    private readonly double[] projected = new double[Vectors.Padded(data)];
    private readonly double[] inversePivots = new double[layers];

    /// <param name="jacobian">A row per layer, padded with zeros to <see cref="Vectors.Padded"/>.</param>
    /// <param name="step">g on entry, δ on return.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(double[] jacobian, double tie, double damping, Span<double> step)
    {
        ApplyInversePrior(jacobian, tie, damping, step);
        Array.Clear(gram);
        Array.Clear(projected);
        for (var layer = 0; layer < layers; layer++)
        {
            Span<double> derivatives = Row(jacobian, layer),
                spreadRow = Row(spread, layer);
            Vectors.AddScaled(projected, step[layer], derivatives);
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
        for (var layer = 0; layer < layers; layer++)
        {
            step[layer] -= Vectors.Dot(Row(spread, layer), projected);
        }
    }

    /// <summary>The Thomas algorithm, on the gradient and on all columns of Jᵀ at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ApplyInversePrior(double[] jacobian, double tie, double damping, Span<double> step)
    {
        jacobian.CopyTo(spread, 0);
        for (var layer = 0; layer < layers; layer++)
        {
            var pivot = damping + (layer + 1 < layers ? tie : 0);
            if (layer > 0)
            {
                var carried = tie * inversePivots[layer - 1];
                pivot += tie * (1 - carried);
                step[layer] += carried * step[layer - 1];
                Vectors.AddScaled(Row(spread, layer), carried, Row(spread, layer - 1));
            }

            inversePivots[layer] = 1 / pivot;
        }

        for (var layer = layers - 1; layer >= 0; layer--)
        {
            if (layer + 1 < layers)
            {
                step[layer] += tie * step[layer + 1];
                Vectors.AddScaled(Row(spread, layer), tie, Row(spread, layer + 1));
            }

            step[layer] *= inversePivots[layer];
            foreach (ref var values in Row(spread, layer).Wide())
            {
                values *= inversePivots[layer];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Row(double[] matrix, int row) => matrix.AsSpan(row * stride, stride);
}
