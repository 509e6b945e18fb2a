using AeroGeo.Engine.Signals;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Heights;

/// <summary>Lifts laser heights that were measured to treetops back to the ground (Ullmann et al. 2017, table 12).</summary>
/// <remarks>
/// Where the height is noisy and well below its running maximum, that maximum replaces it. It needs some shots to reach
/// the ground, about one in each two seconds. Lengths are the table's, in samples at 10 Hz.
/// </remarks>
internal static class CanopyFilter
{
    private const double BaselineCutOff = 50;
    private const double NoiseReach = 3;
    private const double NoiseSpikeWidth = 2;
    private const double NoiseSpikeMetres = 1;
    private const double SpikeMetres = 2;
    private const double NoisyMetres = 0.2;
    private const double MaximumReach = 10;
    private const double CanopyMetres = 2;
    private const double FinalCutOff = 10;

    /// <summary>The published filter makes one pass, whose baseline sags into the wood; each further pass takes it from the last result.</summary>
    private const int Passes = 4;

    /// <param name="heights">Evenly sampled, in metres.</param>
    /// <param name="rate">The sampling rate over 10 Hz.</param>
    public static double[] Apply(double[] heights, double rate)
    {
        int Samples(double atTenHertz) => (int)Math.Clamp(Math.Round(atTenHertz * rate), 1, heights.Length);
        var places = heights.Select((_, i) => (double)i).ToArray();
        var corrected = heights;
        for (var pass = 0; pass < Passes; pass++)
        {
            var baseline = Smoothing.LowPass(corrected, Math.Max(BaselineCutOff * rate, 5));
            var reduced = heights.Zip(baseline, (height, level) => height - level).ToArray();
            var scatter = Runs.Windowed(reduced, Samples(NoiseReach), window => window.StandardDeviation());
            var noise = Smoothing.LowPass(
                Spikes.RemoveNarrow(places, scatter, Samples(NoiseSpikeWidth), NoiseSpikeMetres),
                FinalCutOff * rate
            );
            var highest = Runs.Windowed(reduced, Samples(MaximumReach), window => window.Max());
            var lifted = Lift(Spikes.RemoveNarrow(places, reduced, 1, SpikeMetres), highest, noise);
            corrected = [.. Smoothing.LowPass(lifted, FinalCutOff * rate).Zip(baseline, (height, level) => height + level)];
        }

        return corrected;
    }

    /// <summary>Replaces each run under canopy by the maximum, lowered to meet the heights on both sides without a step.</summary>
    private static double[] Lift(double[] reduced, double[] highest, double[] noise)
    {
        double[] lifted = [.. reduced];
        double Excess(int i) => i >= 0 && i < reduced.Length ? highest[i] - reduced[i] : 0;
        foreach (var run in Runs.Where(reduced.Length, i => noise[i] > NoisyMetres && Excess(i) > CanopyMetres))
        {
            double before = Excess(run.Start - 1),
                after = Excess(run.End);
            for (var i = run.Start; i < run.End; i++)
            {
                lifted[i] = highest[i] - double.Lerp(before, after, (i - run.Start + 1.0) / (run.Count + 1));
            }
        }

        return lifted;
    }
}
