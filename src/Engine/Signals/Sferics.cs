using System.Numerics.Tensors;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Signals;

/// <summary>
/// Finds the pulses of distant lightning by correlation with their usual shape (Seiberl and Köhazy 1988, section 2.3.1.1).
/// </summary>
/// <remarks>The exponential shape and the thresholds are our own.</remarks>
/// <param name="Decay">The receiver's time constant in samples: a pulse rises at once, and dies away with this.</param>
internal sealed record Sferics(double Decay)
{
    /// <summary>The samples before and after a pulse that its window includes.</summary>
    private const int Margin = 4;

    /// <summary>A pulse must stand this many standard deviations out of the noise.</summary>
    private const double LeastDeviations = 6;

    /// <summary>A pulse must explain this share of its window's squared departure from a straight line.</summary>
    private const double LeastLikeness = 0.6;

    /// <summary>Noise grows with the signal, so it is measured within this many samples on either side.</summary>
    private const double NoiseReach = 60;

    /// <summary>The samples until a pulse has fallen to 2 %, which takes four time constants.</summary>
    public int PulseSamples => (int)Math.Ceiling(4 * Decay);

    /// <summary>A pulse of height 1 that begins at sample 0: exp(−sample / decay).</summary>
    public double Shape(int sample) => sample < 0 ? 0 : Math.Exp(-sample / Decay);

    /// <summary>Marks the samples of each pulse with 1, and all others with 0.</summary>
    public double[] Mark(double[] values)
    {
        double[] places = [.. Enumerable.Range(-Margin, PulseSamples + (2 * Margin)).Select(i => (double)i)];
        var template = Detrended(places, Array.ConvertAll(places, place => Shape((int)place)));
        var amplitudes = Amplitudes(template, values);
        double[] starts = [.. amplitudes.Select((_, i) => (double)i)];
        var noise = Spikes.RunningMedian(starts, amplitudes, NoiseReach, keepSlopes: false);
        var marks = new double[values.Length];
        for (var start = 0; start < amplitudes.Length; start++)
        {
            var standsOut = amplitudes[start] > LeastDeviations * Spikes.DeviationsPerMedian * noise[start];
            if (standsOut && Likeness(start) > LeastLikeness)
            {
                Array.Fill(marks, 1, start + Margin, PulseSamples);
            }
        }

        return marks;

        double Likeness(int start)
        {
            var window = Detrended(places, values[start..(start + places.Length)]);
            return Math.Pow(amplitudes[start] / TensorPrimitives.Norm<double>(window), 2);
        }
    }

    /// <summary>The cross-correlation |t · w| / ‖t‖ of the template t with the window w that begins at each sample.</summary>
    private static double[] Amplitudes(double[] template, double[] values)
    {
        var norm = TensorPrimitives.Norm<double>(template);
        var amplitudes = new double[Math.Max(0, values.Length - template.Length + 1)];
        for (var start = 0; start < amplitudes.Length; start++)
        {
            amplitudes[start] = Math.Abs(TensorPrimitives.Dot<double>(template, values.AsSpan(start, template.Length))) / norm;
        }

        return amplitudes;
    }

    private static double[] Detrended(double[] places, double[] window)
    {
        var trend = StraightLine.Through(places, window);
        return [.. window.Select((value, i) => value - trend.At(places[i]))];
    }
}
