using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using AeroGeo.Engine.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace AeroGeo.Engine.Radiometrics;

/// <summary>The noise-adjusted singular value decomposition (NASVD) of a survey's spectra (Hovgaard and Grasty 1997).</summary>
/// <remarks>
/// A count's variance is taken as its spectrum's total T times the mean spectrum's share s in its channel, so each count is scaled by
/// 1 / √(T s). The first component is then the mean spectrum, so smoothing keeps each spectrum's total and each channel's mean. The
/// components are the eigenvectors of the scaled matrix's Gram matrix, which takes one pass over the spectra.
/// </remarks>
internal sealed class Nasvd
{
    private const int RowsAtOnce = 96;

    /// <summary>The decomposition usually starts at this many keV. The channels below are cut off, or hold other data.</summary>
    private const double LowestEnergy = 100;

    private readonly Spectra spectra;

    /// <summary>The root of the mean spectrum's share in each channel, by which that channel is divided.</summary>
    private readonly double[] rootShares;

    /// <summary>The components as columns, the least first.</summary>
    private readonly Matrix<double> eigenvectors;

    private Nasvd(Spectra spectra, Range channels, double[] rootShares, Evd<double> eigen, int spectraUsed)
    {
        this.spectra = spectra;
        this.rootShares = rootShares;
        eigenvectors = eigen.EigenVectors;
        Channels = channels;
        Variances = [.. eigen.EigenValues.Select(value => value.Real).Reverse()];
        NoiseLimit = Math.Pow(1 + Math.Sqrt((double)rootShares.Length / spectraUsed), 2);
    }

    public Range Channels { get; }

    /// <summary>The variance along each component, greatest first, as a multiple of the counting noise's.</summary>
    public double[] Variances { get; }

    /// <summary>
    /// The greatest variance that counting noise alone gives in n spectra of p channels, (1 + √(p/n))² (Marchenko and Pastur 1967).
    /// </summary>
    public double NoiseLimit { get; }

    /// <summary>The channels from 100 keV, or from the lowest window if that starts below, up to but without the last.</summary>
    /// <param name="step">The keV per channel.</param>
    public static Range UsualChannels(int channels, double step, IEnumerable<Range> windows) =>
        Math.Min((int)(LowestEnergy / step), windows.Min(window => window.Start.Value))..(channels - 1);

    /// <param name="channels">The channels to decompose; they must hold some counts.</param>
    public static Nasvd Of(Spectra spectra, Range channels, Workers workers, Action<double>? progress = null)
    {
        var rootShares = RootShares(spectra, channels, workers);
        var size = rootShares.Length;
        var width = Gram.Padded(size);
        var gram = new double[width * width];
        var spectraUsed = 0;
        var blocksDone = 0;
        workers.InOrder<(double[] Gram, int SpectraUsed)>(
            spectra.Blocks.Length,
            () => block => GramOf(spectra, spectra.Blocks[block], channels, rootShares),
            part =>
            {
                Vectors.AddScaled(gram, 1, part.Gram);
                spectraUsed += part.SpectraUsed;
                blocksDone++;
                progress?.Invoke((double)blocksDone / spectra.Blocks.Length);
            }
        );

        // Only the lower triangle has been summed.
        var mean = Matrix<double>.Build.Dense(size, size, (i, j) => gram[(Math.Max(i, j) * width) + Math.Min(i, j)] / spectraUsed);
        return new(spectra, channels, rootShares, mean.Evd(Symmetricity.Symmetric), spectraUsed);
    }

    /// <summary>A component as a unit vector over the scaled channels, with its greatest element positive.</summary>
    public double[] Component(int index)
    {
        var column = eigenvectors.Column(rootShares.Length - 1 - index);
        return (column * Math.Sign(column[column.AbsoluteMaximumIndex()])).ToArray();
    }

    /// <summary>Replaces every spectrum by its part in the first components.</summary>
    public void Smooth(int components, Workers workers)
    {
        var kept = Enumerable.Range(0, Math.Min(components, rootShares.Length)).Select(Component).ToArray();
        var weights = Array.ConvertAll(kept, component =>
            component.Zip(rootShares, (element, root) => root > 0 ? (float)(element / root) : 0).ToArray()
        );
        var shapes = Array.ConvertAll(kept, component => component.Zip(rootShares, (element, root) => (float)(element * root)).ToArray());
        workers.Each(spectra.Blocks.Length, block => Project(spectra.Blocks[block], weights, shapes));
    }

    private static double[] RootShares(Spectra spectra, Range channels, Workers workers)
    {
        var blockSums = workers.Map(spectra.Blocks.Length, block => spectra.Sum(spectra.Blocks[block].All)[channels]);
        var total = blockSums.Sum(sum => sum.Sum());
        var channelSums = Enumerable.Range(0, blockSums[0].Length).Select(channel => blockSums.Sum(sum => sum[channel]));
        return [.. channelSums.Select(counts => Math.Sqrt(Math.Max(0, counts) / total))];
    }

    /// <summary>The Gram matrix of those scaled spectra of some records that have counts, and their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double[] Gram, int SpectraUsed) GramOf(Spectra spectra, RecordRange records, Range channels, double[] rootShares)
    {
        var width = Gram.Padded(rootShares.Length);
        var gram = new double[width * width];
        var rows = new float[RowsAtOnce * width];
        var scales = Array.ConvertAll(rootShares, root => root > 0 ? (float)(1 / root) : 0);
        var used = 0;
        for (var record = records.Start; record < records.End; record++)
        {
            var spectrum = spectra[record][channels];
            var counts = TensorPrimitives.Sum(spectrum);
            if (counts > 0)
            {
                var row = rows.AsSpan(used % RowsAtOnce * width, scales.Length);
                TensorPrimitives.Multiply(spectrum, scales, row);
                TensorPrimitives.Multiply(row, 1 / MathF.Sqrt(counts), row);
                used++;
                if (used % RowsAtOnce == 0)
                {
                    Gram.Add(rows, width, gram);
                }
            }
        }

        Gram.Add(rows.AsSpan(0, used % RowsAtOnce * width), width, gram);
        return (gram, used);
    }

    /// <summary>Finds the amount of each component in a spectrum with its weights, and rebuilds the spectrum from their shapes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Project(RecordRange records, float[][] weights, float[][] shapes)
    {
        var amounts = new float[weights.Length];
        for (var record = records.Start; record < records.End; record++)
        {
            var spectrum = spectra[record][Channels];
            for (var i = 0; i < amounts.Length; i++)
            {
                amounts[i] = TensorPrimitives.Dot(spectrum, weights[i]);
            }

            spectrum.Clear();
            for (var i = 0; i < amounts.Length; i++)
            {
                TensorPrimitives.MultiplyAdd(shapes[i], amounts[i], spectrum, spectrum);
            }
        }
    }
}
