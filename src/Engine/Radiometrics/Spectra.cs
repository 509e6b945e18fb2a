using System.Runtime.CompilerServices;

namespace AeroGeo.Engine.Radiometrics;

/// <summary>The spectra of a survey in single precision. One that lacks a channel is NaN in all.</summary>
internal sealed class Spectra
{
    private const int BlockRecords = 2048;

    /// <summary>A limit within this share of a channel from its edge counts as on it.</summary>
    private const double EdgeTolerance = 1e-9;

    /// <summary>A last channel counts cosmic rays if it holds this many times the mean of a few before it. The rule is our own.</summary>
    private const double CosmicContrast = 10;
    private const int CosmicNeighbours = 5;

    private readonly float[][] blocks;

    public Spectra(int count, int channels)
    {
        Count = count;
        Channels = channels;
        Blocks = RecordRange.Cut(count, BlockRecords);
        blocks = Array.ConvertAll(Blocks, block => new float[block.Count * channels]);
    }

    public int Count { get; }

    public int Channels { get; }

    /// <summary>Parts of a size that suits one worker.</summary>
    public RecordRange[] Blocks { get; }

    public Span<float> this[int record] => blocks[record / BlockRecords].AsSpan(record % BlockRecords * Channels, Channels);

    public bool Has(int record) => !float.IsNaN(this[record][0]);

    /// <summary>The sum of the spectra of those among some records that have one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Sum(IEnumerable<int> records)
    {
        var sum = new double[Channels];
        foreach (var record in records)
        {
            var spectrum = Has(record) ? this[record] : [];
            for (var channel = 0; channel < spectrum.Length; channel++)
            {
                sum[channel] += spectrum[channel];
            }
        }

        return sum;
    }

    /// <summary>Each record's counts in a range of channels.</summary>
    public double[] Window(Range channels)
    {
        var sums = new double[Count];
        for (var record = 0; record < Count; record++)
        {
            foreach (var counts in this[record][channels])
            {
                sums[record] += counts;
            }
        }

        return sums;
    }

    /// <summary>The whole channels that an interval of energy touches, as spectrometers choose them.</summary>
    /// <param name="width">The keV per channel; the first starts at 0.</param>
    public static Range ChannelsOf((double From, double To) energies, double width) =>
        (int)((energies.From / width) + EdgeTolerance)..(int)Math.Ceiling((energies.To / width) - EdgeTolerance);

    /// <summary>
    /// Whether the last channel of a sum of spectra stands so far above its neighbours that it must be the cosmic channel.
    /// </summary>
    public static bool EndsInCosmicChannel(double[] sum) => sum[^1] > CosmicContrast * sum[^(CosmicNeighbours + 1)..^1].Average();
}
