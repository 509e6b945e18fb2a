using System.Runtime.CompilerServices;

namespace AeroGeo.Tools.Formats.Geosoft;

/// <summary>A few thousand values of a series at a time, moving forward only, so that a line of any length takes little memory.</summary>
internal sealed class SampleWindow : IDisposable
{
    private const int UsualBytes = 32 << 10;

    /// <summary>The samples that a move keeps: the one asked for may be the last of them, and needs the one before.</summary>
    private const int Overlap = 2;

    private readonly Series series;
    private readonly Stream? unpacker;
    private readonly Stream source;
    private readonly int elements;
    private readonly int valueBytes;
    private readonly int capacity;
    private readonly byte[] stored;
    private readonly double[] numbers;
    private int first;
    private int end;

    public SampleWindow(DatabaseFile file, Series series)
    {
        this.series = series;
        var plain = file.From(series.Position);
        unpacker = series.Unpacker(plain);
        source = unpacker ?? plain;
        elements = series.Channel.Elements;
        valueBytes = series.Type.Bytes;
        capacity = Math.Min((UsualBytes / (elements * Math.Max(valueBytes, sizeof(double)))) + Overlap + 1, series.Fiducials.Count);
        stored = new byte[capacity * elements * valueBytes];
        numbers = new double[series.Type.IsText ? 0 : capacity * elements];
    }

    /// <summary>Makes a sample and its two neighbours readable, as far as the series has them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveTo(int sample)
    {
        while (sample + 1 >= end && end < series.Fiducials.Count)
        {
            Advance();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Number(int sample, int element) => numbers[((sample - first) * elements) + element];

    /// <summary>The numbers from a sample to the end of the window, element by element within each sample.</summary>
    public ReadOnlySpan<double> NumbersFrom(int sample) => numbers.AsSpan((sample - first) * elements, (end - sample) * elements);

    public ReadOnlySpan<byte> Text(int sample, int element) =>
        DatabaseFile.UpToNul(stored.AsSpan((((sample - first) * elements) + element) * valueBytes, valueBytes));

    public void Dispose() => unpacker?.Dispose();

    private void Advance()
    {
        var kept = Math.Min(Overlap, end - first);
        var sampleBytes = elements * valueBytes;
        stored.AsSpan((end - first - kept) * sampleBytes, kept * sampleBytes).CopyTo(stored);
        first = end - kept;
        end = (int)Math.Min((long)first + capacity, series.Fiducials.Count);
        var filled = stored.AsSpan(0, (end - first) * sampleBytes);
        source.ReadExactly(filled[(kept * sampleBytes)..]);
        series.Type.Decode(filled, numbers);

        // Reading past the last value makes zlib verify its checksum.
        if (end == series.Fiducials.Count && unpacker?.ReadByte() >= 0)
        {
            throw new InvalidDataException();
        }
    }
}
