using System.Numerics;
using System.Runtime.CompilerServices;
using AeroGeo.Engine.Electromagnetics.Inversion;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Electromagnetics.TimeDomain;

/// <summary>A time-domain system over a layered earth, without displacement currents. Heights are those of the frame.</summary>
internal sealed class TemForwardModel(TemKernel kernel) : IForwardModel
{
    private readonly LayerSweep sweep = new();
    private readonly (WideComplex[] Wavenumbers, WideComplex[] Weights)[] nodes =
    [
        .. kernel.Receivers.Select(_ => (Array.Empty<WideComplex>(), Array.Empty<WideComplex>())),
    ];
    private readonly double[] row = new double[kernel.Constants.Length];

    /// <summary>For the value and each derivative in turn, its parts at all frequencies.</summary>
    private double[] spectra = [];

    public int DataCount => kernel.Count;

    public (double Lowest, double Highest) Heights => (kernel.Lowest, LoopGeometry.HighestHeight);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryFlyAt(double height)
    {
        var reaches = height >= Heights.Lowest && height <= Heights.Highest;
        for (var i = 0; reaches && i < nodes.Length; i++)
        {
            var (wavenumbers, weights) = kernel.Receivers[i].Geometry.At(height);
            nodes[i] = (wavenumbers, nodes[i].Weights.Length < weights.Length ? new WideComplex[weights.Length] : nodes[i].Weights);
            for (var node = 0; node < weights.Length; node++)
            {
                nodes[i].Weights[node] = weights[node] * (wavenumbers[node] * (float)(kernel.Receivers[i].Z - (2 * height))).Exp();
            }
        }

        return reaches;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Predict(LayeredEarth earth, Span<double> data, Span<double> jacobian, Span<double> byTops = default)
    {
        var (layers, parts) = (earth.Tops.Length, 2 * kernel.Receivers.Sum(receiver => receiver.Inductions.Length));
        spectra = spectra.Length < ((2 * layers) + 1) * parts ? new double[((2 * layers) + 1) * parts] : spectra;
        var tops =
            byTops.IsEmpty ? 0
            : byTops.Length > row.Length ? layers
            : 1;
        sweep.Load(earth);
        for (int i = 0, part = 0; i < nodes.Length; i++)
        {
            foreach (var induction in kernel.Receivers[i].Inductions)
            {
                Keep(part, sweep.Sum(induction, nodes[i].Wavenumbers, nodes[i].Weights, tops > 1));
                for (var layer = 0; layer < layers; layer++)
                {
                    Keep(((1 + layer) * parts) + part, sweep.ByResistivity[layer]);
                    Keep(((1 + layers + layer) * parts) + part, sweep.ByTop[layer]);
                }

                part += 2;
            }
        }

        Transform(0, data);
        System.Numerics.Tensors.TensorPrimitives.Add(data[..DataCount], kernel.Constants.AsSpan(0, DataCount), data);
        for (var layer = 0; layer < layers && !jacobian.IsEmpty; layer++)
        {
            Transform((1 + layer) * parts, jacobian[(layer * (jacobian.Length / layers))..]);
        }

        for (var layer = 0; layer < tops; layer++)
        {
            Transform((1 + layers + layer) * parts, byTops[(layer * (byTops.Length / tops))..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Keep(int at, Complex value) => (spectra[at], spectra[at + 1]) = (value.Real, value.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transform(int at, Span<double> gates)
    {
        Array.Clear(row);
        foreach (var receiver in kernel.Receivers)
        {
            for (var start = 0; start < receiver.Weights.Length; start += 2 * row.Length)
            {
                Span<Vector<double>> sums = row.AsSpan().Wide(),
                    real = receiver.Weights.AsSpan(start, row.Length).Wide(),
                    imaginary = receiver.Weights.AsSpan(start + row.Length, row.Length).Wide();
                Vector<double> one = new(spectra[at++]),
                    other = new(spectra[at++]);
                for (var i = 0; i < sums.Length; i++)
                {
                    sums[i] = Vector.MultiplyAddEstimate(real[i], one, Vector.MultiplyAddEstimate(imaginary[i], other, sums[i]));
                }
            }
        }

        row.AsSpan(0, DataCount).CopyTo(gates);
    }
}
