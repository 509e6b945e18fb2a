using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using AeroGeo.Engine.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace AeroGeo.Engine.Radiometrics;

/// <summary>The noise-adjusted singular value decomposition of a survey's spectra (Hovgaard and Grasty 1997).</summary>
/// <remarks>
/// A count's variance is taken as its spectrum's total times the mean spectrum's share in its channel. The first component is
/// then the mean spectrum, so smoothing keeps each spectrum's total and each channel's mean. The components are the
/// eigenvectors of the scaled matrix's Gram matrix, which takes one pass over the spectra.
/// </remarks>
internal sealed class Nasvd
{
    private const int RowsAtOnce = 96;
    private readonly Spectra spectra;
    private readonly double[] roots;
    private readonly Matrix<double> vectors;

    /// <param name="channels">Those to decompose; they must hold some counts.</param>
    public Nasvd(Spectra spectra, Range channels, Workers workers, Action<double>? progress = null)
    {
        (this.spectra, Channels) = (spectra, channels);
        var sums = workers.Map(spectra.Blocks.Length, block => spectra.Sum(spectra.Blocks[block].All)[channels]);
        var total = sums.Sum(sum => sum.Sum());
        roots = [.. sums[0].Select((_, channel) => Math.Sqrt(Math.Max(0, sums.Sum(sum => sum[channel])) / total))];

        var width = Gram.Padded(roots.Length);
        var (gram, used, done) = (new double[width * width], 0, 0);
        workers.InOrder<(double[] Sum, int Used)>(
            spectra.Blocks.Length,
            () => block => GramOf(spectra.Blocks[block], width),
            part =>
            {
                Vectors.AddScaled(gram, 1, part.Sum);
                used += part.Used;
                progress?.Invoke((double)++done / spectra.Blocks.Length);
            }
        );
        var eigen = Matrix<double>
            .Build.Dense(roots.Length, roots.Length, (i, j) => gram[(Math.Max(i, j) * width) + Math.Min(i, j)] / used)
            .Evd(Symmetricity.Symmetric);
        (vectors, Variances) = (eigen.EigenVectors, [.. eigen.EigenValues.Select(value => value.Real).Reverse()]);
        NoiseLimit = Math.Pow(1 + Math.Sqrt((double)roots.Length / used), 2);
    }

    public Range Channels { get; }

    /// <summary>The variance along each component, greatest first, as a multiple of the counting noise's.</summary>
    public double[] Variances { get; }

    /// <summary>The greatest variance that counting noise alone gives with this many spectra and channels (Marchenko and Pastur 1967).</summary>
    public double NoiseLimit { get; }

    /// <summary>A component as a unit vector over the scaled channels, with its greatest element positive.</summary>
    public double[] Component(int index) =>
        vectors.Column(roots.Length - 1 - index) is var column ? (column * Math.Sign(column[column.AbsoluteMaximumIndex()])).ToArray() : [];

    /// <summary>Replaces every spectrum by its part in the first components.</summary>
    public void Smooth(int components, Workers workers)
    {
        var kept = Enumerable.Range(0, Math.Min(components, roots.Length)).Select(Component).ToArray();
        var weights = Array.ConvertAll(kept, vector =>
            vector.Zip(roots, (element, root) => root > 0 ? (float)(element / root) : 0).ToArray()
        );
        var shapes = Array.ConvertAll(kept, vector => vector.Zip(roots, (element, root) => (float)(element * root)).ToArray());
        workers.Each(spectra.Blocks.Length, block => Project(spectra.Blocks[block], weights, shapes));
    }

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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double[] Sum, int Used) GramOf(RecordRange records, int width)
    {
        var (sum, rows, used) = (new double[width * width], new float[RowsAtOnce * width], 0);
        var scales = Array.ConvertAll(roots, root => root > 0 ? (float)(1 / root) : 0);
        for (var record = records.Start; record < records.End; record++)
        {
            var spectrum = spectra[record][Channels];
            if (TensorPrimitives.Sum(spectrum) is > 0 and var counts)
            {
                var row = rows.AsSpan(used % RowsAtOnce * width, scales.Length);
                TensorPrimitives.Multiply(spectrum, scales, row);
                TensorPrimitives.Multiply(row, 1 / MathF.Sqrt(counts), row);
                if (++used % RowsAtOnce == 0)
                {
                    Gram.Add(rows, width, sum);
                }
            }
        }

        Gram.Add(rows.AsSpan(0, used % RowsAtOnce * width), width, sum);
        return (sum, used);
    }
}
