using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using AeroGeo.Engine.Electromagnetics.Inversion;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Electromagnetics.TimeDomain;

/// <summary>A time-domain system over a layered earth, without displacement currents. Its data are −dB/dt in V/(A·m⁴).</summary>
/// <remarks>
/// The Hankel transform of <see cref="LoopGeometry"/> gives the response at a few frequencies, and the weights of the
/// <see cref="TemKernel"/> turn that spectrum into gates. Derivatives go the same way. Heights are those of the frame.
/// </remarks>
internal sealed class TemForwardModel(TemKernel kernel) : IForwardModel
{
    private readonly LayerSweep sweep = new();
    private readonly HankelNodes[] nodes = Array.ConvertAll(kernel.Receivers, _ => new HankelNodes());

    /// <summary>A spectrum holds the real and the imaginary part at each frequency of each receiver in turn.</summary>
    private readonly int spectrumLength = 2 * kernel.Receivers.Sum(receiver => receiver.OmegaMus.Length);
    private readonly double[] paddedGates = new double[kernel.Constants.Length];

    /// <summary>The spectrum of the response, then those of its derivatives by each layer's ln ρ, and then by each top.</summary>
    private double[] spectra = [];

    public int DataCount => kernel.DataCount;

    public (double Lowest, double Highest) Heights => (kernel.LowestHeight, LoopGeometry.HighestHeight);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryFlyAt(double height)
    {
        if (!(height >= Heights.Lowest && height <= Heights.Highest))
        {
            return false;
        }

        for (var i = 0; i < nodes.Length; i++)
        {
            nodes[i].FlyAt(height, kernel.Receivers[i]);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Predict(LayeredEarth earth, Span<double> data, Span<double> jacobian, Span<double> byTops = default)
    {
        var layers = earth.Tops.Length;
        var topRows = byTops.Length > paddedGates.Length ? layers : 1;
        ComputeSpectra(earth, withTops: topRows > 1);

        TransformToGates(spectrum: 0, data);
        TensorPrimitives.Add(data[..DataCount], kernel.Constants.AsSpan(0, DataCount), data);
        TransformToRows(firstSpectrum: 1, layers, jacobian);
        TransformToRows(firstSpectrum: 1 + layers, topRows, byTops);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ComputeSpectra(LayeredEarth earth, bool withTops)
    {
        var layers = earth.Tops.Length;
        var length = (1 + (2 * layers)) * spectrumLength;
        if (spectra.Length < length)
        {
            spectra = new double[length];
        }

        sweep.Load(earth);
        var place = 0;
        for (var i = 0; i < nodes.Length; i++)
        {
            foreach (var omegaMu in kernel.Receivers[i].OmegaMus)
            {
                Store(0, place, sweep.Sum(omegaMu, nodes[i].Wavenumbers, nodes[i].Weights, withTops));
                for (var layer = 0; layer < layers; layer++)
                {
                    Store(1 + layer, place, sweep.ByResistivity[layer]);
                    Store(1 + layers + layer, place, sweep.ByTop[layer]);
                }

                place += 2;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(int spectrum, int place, Complex value)
    {
        var at = (spectrum * spectrumLength) + place;
        spectra[at] = value.Real;
        spectra[at + 1] = value.Imaginary;
    }

    /// <summary>Turns consecutive spectra into the rows of a matrix, unless that is empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TransformToRows(int firstSpectrum, int rows, Span<double> matrix)
    {
        if (matrix.IsEmpty)
        {
            return;
        }

        var stride = matrix.Length / rows;
        for (var row = 0; row < rows; row++)
        {
            TransformToGates(firstSpectrum + row, matrix[(row * stride)..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TransformToGates(int spectrum, Span<double> gates)
    {
        var rowLength = paddedGates.Length;
        var sums = paddedGates.AsSpan().Wide();
        Array.Clear(paddedGates);
        var at = spectrum * spectrumLength;
        foreach (var receiver in kernel.Receivers)
        {
            for (var start = 0; start < receiver.Weights.Length; start += 2 * rowLength)
            {
                var realWeights = receiver.Weights.AsSpan(start, rowLength).Wide();
                var imaginaryWeights = receiver.Weights.AsSpan(start + rowLength, rowLength).Wide();
                var real = new Vector<double>(spectra[at++]);
                var imaginary = new Vector<double>(spectra[at++]);
                for (var i = 0; i < sums.Length; i++)
                {
                    var withImaginary = Vector.MultiplyAddEstimate(imaginaryWeights[i], imaginary, sums[i]);
                    sums[i] = Vector.MultiplyAddEstimate(realWeights[i], real, withImaginary);
                }
            }
        }

        paddedGates.AsSpan(0, DataCount).CopyTo(gates);
    }

    /// <summary>The wavenumbers and weights of one receiver at the height that was last set.</summary>
    private sealed class HankelNodes
    {
        public WideComplex[] Wavenumbers { get; private set; } = [];

        /// <summary>There may be more weights than wavenumbers, left from another height.</summary>
        public WideComplex[] Weights { get; private set; } = [];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void FlyAt(double height, TemKernel.Receiver receiver)
        {
            var rung = receiver.Geometry.NodesAt(height);
            Wavenumbers = rung.Wavenumbers;
            if (Weights.Length < Wavenumbers.Length)
            {
                Weights = new WideComplex[Wavenumbers.Length];
            }

            var minusAirPath = (float)(receiver.Z - (2 * height));
            for (var i = 0; i < Wavenumbers.Length; i++)
            {
                Weights[i] = rung.Weights[i] * (Wavenumbers[i] * minusAirPath).Exp();
            }
        }
    }
}
