using System.Runtime.CompilerServices;

namespace AeroGeo.Engine.Radiometrics;

/// <summary>Shares a spectrum's counts out among new channels, which keeps their total.</summary>
/// <remarks>
/// The running total is read between its edges with a polynomial through ten of them. Straight lines would smooth the noise,
/// which NASVD then takes for signal. The price is that a nearly empty channel can come out a little below zero. The method is our own.
/// </remarks>
internal static class Rebinning
{
    private const int Taps = 10;

    /// <summary>The number of steps into which a channel is cut for the table of weights.</summary>
    private const int Phases = 1024;

    /// <summary>Lagrange's weights for each place within a channel.</summary>
    private static readonly double[][] Weights = [.. Enumerable.Range(0, Phases + 1).Select(LagrangeWeights)];

    /// <summary>Edge i of the new channels lies at offset + gain · i of the old. The end channels keep what falls outside.</summary>
    /// <param name="runningTotal">Scratch space, one longer than the spectrum, that starts with a zero.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Apply(Span<float> spectrum, double offset, double gain, double[] runningTotal)
    {
        for (var channel = 0; channel < spectrum.Length; channel++)
        {
            runningTotal[channel + 1] = runningTotal[channel] + spectrum[channel];
        }

        double belowChannel = 0;
        for (var channel = 0; channel < spectrum.Length; channel++)
        {
            var edge = channel + 1 == spectrum.Length ? spectrum.Length : Math.Clamp(offset + (gain * (channel + 1)), 0, spectrum.Length);
            var oldChannel = (int)edge;
            var weights = Weights[(int)(((edge - oldChannel) * Phases) + 0.5)];
            double belowEdge = 0;
            for (var tap = 0; tap < Taps; tap++)
            {
                belowEdge += weights[tap] * runningTotal[Math.Clamp(oldChannel + tap - (Taps / 2) + 1, 0, spectrum.Length)];
            }

            spectrum[channel] = (float)(belowEdge - belowChannel);
            belowChannel = belowEdge;
        }
    }

    /// <summary>The weight of tap j is the product of (x − k) / (j − k) over the other taps k, with x between the middle two.</summary>
    private static double[] LagrangeWeights(int phase)
    {
        var place = ((double)phase / Phases) + (Taps / 2) - 1;
        var weights = new double[Taps];
        for (var tap = 0; tap < Taps; tap++)
        {
            weights[tap] = 1;
            for (var other = 0; other < Taps; other++)
            {
                if (other != tap)
                {
                    weights[tap] = weights[tap] * (place - other) / (tap - other);
                }
            }
        }

        return weights;
    }
}
