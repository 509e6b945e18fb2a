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
    /// <summary>What is lower than this many metres is no canopy.</summary>
    public const double CanopyMetres = 2;

    private const double PublishedHertz = 10;
    private const double BaselineCutOff = 50;
    private const double NoiseReach = 3;
    private const double NoiseSpikeWidth = 2;
    private const double NoiseSpikeMetres = 1;
    private const double SpikeMetres = 2;
    private const double NoisyMetres = 0.2;
    private const double MaximumReach = 10;
    private const double FinalCutOff = 10;

    private const double SpikeWidthAtAnyRate = 1;
    private const double LeastBaselineCutOffAtAnyRate = 5;

    /// <summary>
    /// The published filter makes one pass, whose baseline sags into the wood; further ones take it from the last result.
    /// </summary>
    private const int Passes = 4;

    /// <summary>Filters the heights of one line, in metres.</summary>
    /// <param name="second">The length of a second on the axis.</param>
    public static double[] Apply(LineAxis axis, double[] heights, double second) =>
        axis.ApplyEvenly(heights, (even, step) => Apply(even, second / step / PublishedHertz));

    /// <summary>Filters evenly sampled heights, in metres.</summary>
    /// <param name="rate">The sampling rate over 10 Hz.</param>
    public static double[] Apply(double[] heights, double rate)
    {
        int Samples(double atTenHertz) => (int)Math.Clamp(Math.Round(atTenHertz * rate), 1, heights.Length);
        var places = heights.Select((_, i) => (double)i).ToArray();
        var corrected = heights;
        for (var pass = 0; pass < Passes; pass++)
        {
            var baseline = Smoothing.LowPass(corrected, Math.Max(BaselineCutOff * rate, LeastBaselineCutOffAtAnyRate));
            var reduced = Altimetry.Difference(heights, baseline);

            var scatter = Runs.Windowed(reduced, Samples(NoiseReach), window => window.StandardDeviation());
            var despikedScatter = Spikes.RemoveNarrow(places, scatter, Samples(NoiseSpikeWidth), NoiseSpikeMetres);
            var noise = Smoothing.LowPass(despikedScatter, FinalCutOff * rate);

            var highest = Runs.Windowed(reduced, Samples(MaximumReach), window => window.Max());
            var despiked = Spikes.RemoveNarrow(places, reduced, SpikeWidthAtAnyRate, SpikeMetres);
            var lifted = Lift(despiked, highest, noise);
            corrected = Altimetry.Sum(Smoothing.LowPass(lifted, FinalCutOff * rate), baseline);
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
            var before = Excess(run.Start - 1);
            var after = Excess(run.End);
            for (var i = run.Start; i < run.End; i++)
            {
                lifted[i] = highest[i] - double.Lerp(before, after, (i - run.Start + 1.0) / (run.Count + 1));
            }
        }

        return lifted;
    }
}
