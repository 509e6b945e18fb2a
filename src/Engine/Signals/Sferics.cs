using System.Numerics.Tensors;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Signals;

/// <summary>Finds the pulses of distant lightning by correlation with their usual shape (Seiberl and Köhazy 1988).</summary>
/// <param name="Decay">The receiver's time constant in samples: a pulse rises at once, and dies away with this.</param>
internal sealed record Sferics(double Decay)
{
    private const int Lead = 4;

    /// <summary>A pulse must stand this many standard deviations out, and explain this share of its window's departure from a line.</summary>
    private const double Deviations = 6,
        Likeness = 0.6;

    /// <summary>The samples until a pulse has fallen to 2 %.</summary>
    public int Length => (int)Math.Ceiling(4 * Decay);

    public double Shape(int sample) => sample < 0 ? 0 : Math.Exp(-sample / Decay);

    /// <summary>1 in the samples of each pulse, and else 0.</summary>
    public double[] Find(double[] values)
    {
        double[] places = [.. Enumerable.Range(-Lead, Length + (2 * Lead)).Select(i => (double)i)];
        double[] Detrended(double[] window) =>
            StraightLine.Through(places, window) is var line ? [.. window.Select((value, i) => value - line.At(places[i]))] : [];
        var template = Detrended(Array.ConvertAll(places, place => Shape((int)place)));
        var (norm, marks) = (TensorPrimitives.Norm<double>(template), new double[values.Length]);
        double[] sizes =
        [
            .. Enumerable
                .Range(0, Math.Max(0, values.Length - places.Length + 1))
                .Select(start => Math.Abs(TensorPrimitives.Dot<double>(template, values.AsSpan(start, places.Length))) / norm),
        ];

        // Noise grows with the signal, so it is measured nearby.
        var noise = Spikes.RunningMedian([.. sizes.Select((_, i) => (double)i)], sizes, 60, keepSlopes: false);
        for (var start = 0; start < sizes.Length; start++)
        {
            if (
                sizes[start] > Deviations * Spikes.DeviationsPerMedian * noise[start]
                && Math.Pow(sizes[start] / TensorPrimitives.Norm<double>(Detrended(values[start..(start + places.Length)])), 2) > Likeness
            )
            {
                Array.Fill(marks, 1, start + Lead, Length);
            }
        }

        return marks;
    }
}
