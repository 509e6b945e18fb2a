using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Radiometrics;

/// <summary>A survey's window counts as rates per second of live time, and so corrected for dead time.</summary>
/// <param name="Upward">The rates in the upward detector's uranium window; null if there are none.</param>
/// <param name="LiveSeconds">Each record's live time; NaN where that is junk.</param>
internal sealed record CountRates(Windows[] Rates, double[] Cosmic, double[]? Upward, double[] LiveSeconds)
{
    /// <summary>Whether each of the four windows and the cosmic channel has a rate at some record.</summary>
    public bool HasAllWindows =>
        Cosmic.Any(double.IsFinite) && Enumerable.Range(0, Windows.Count).All(window => Rates.Any(rate => double.IsFinite(rate[window])));

    /// <summary>The live-time correction, N = n / live time, in cps (Ullmann et al. 2017, section 5.5.4).</summary>
    /// <param name="windows">The counts of each record in the four windows.</param>
    /// <param name="cosmic">The cosmic counts; null for a system without any, whose cosmic rates are then 0.</param>
    /// <param name="upward">The upward counts, if any. A detector that never counts is none.</param>
    /// <param name="countsPerValue">1 for the counts of a sample, or the sample time for values that were divided by it.</param>
    public static CountRates Of(double[][] windows, double[]? cosmic, double[]? upward, double[] liveSeconds, double countsPerValue = 1)
    {
        double RateOf(double value, int record) => value * countsPerValue / liveSeconds[record];
        Windows[] rates = [.. liveSeconds.Select((_, record) => Windows.Of(window => RateOf(windows[window][record], record)))];
        double[] upwardRates = [.. (upward ?? []).Select(RateOf)];
        double[] cosmicRates = cosmic is null ? new double[rates.Length] : [.. cosmic.Select(RateOf)];
        return new(rates, cosmicRates, upwardRates.Any(rate => rate > 0) ? upwardRates : null, liveSeconds);
    }

    /// <summary>These rates with a running mean of the cosmic channel, over a number of records within each line.</summary>
    public CountRates WithCosmicMean(Track track, int window) =>
        this with
        {
            Cosmic = track.PerLine(line => Runs.RunningMean(Cosmic[line.Start..line.End], window / 2)),
        };

    /// <summary>The windows less their aircraft and cosmic background, for one record.</summary>
    public Windows Net(int record, Background background) => Rates[record] - background.At(Cosmic[record]);

    /// <summary>Each record's own, very noisy, estimate of radon's rate in the uranium window. There must be upward rates.</summary>
    public double[] RadonEstimates(Background background, RadonResponse response) =>
        [.. Upward!.Select((upward, record) => response.Estimate(Net(record, background), upward - background.UpwardAt(Cosmic[record])))];
}
