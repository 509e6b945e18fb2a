namespace AeroGeo.Engine.Radiometrics;

/// <summary>Each record's rates at the standard height over bare ground, and their standard deviations from counting, in cps.</summary>
internal sealed record ReducedRates(Windows[] Rates, Windows[] Deviations);

/// <summary>Reduces count rates as IAEA (2003) does: background, radon, Compton stripping, and attenuation by air and vegetation.</summary>
/// <param name="HeightLimit">Records higher above ground, in metres, get NaN.</param>
/// <param name="CosmicWindow">The window that <see cref="CountRates.WithCosmicMean"/> was given, which lessens the cosmic error.</param>
internal sealed record RateReduction(Spectrometer Spectrometer, double HeightLimit, int CosmicWindow = 1)
{
    /// <remarks>Counts are Poisson's, so a rate N over a live time t has the variance N / t.</remarks>
    /// <param name="radon">Radon's rate in the uranium window at each record; null to leave it in.</param>
    /// <param name="canopy">The vegetation's height at each record, in metres.</param>
    public ReducedRates Run(CountRates counts, AirColumn air, double[]? radon, double[] canopy)
    {
        var rates = new Windows[counts.Rates.Length];
        var deviations = new Windows[rates.Length];

        // A running mean reaches as far to both sides, so an even window holds one record more.
        var recordsInCosmicMean = CosmicWindow | 1;
        for (var record = 0; record < rates.Length; record++)
        {
            var height = air.Heights[record] <= HeightLimit ? air.EffectiveHeights[record] : double.NaN;
            var fromRadon = radon is null ? default : Spectrometer.Radon!.Downward * radon[record];
            var fromGround = counts.Net(record, Spectrometer.Background) - fromRadon;
            rates[record] = Spectrometer.Reduce(fromGround, height, canopy[record]);

            var seconds = counts.LiveSeconds[record];
            var variances = counts.Rates[record].Map(Math.Abs) * (1 / seconds);
            var cosmicVariance = Math.Abs(counts.Cosmic[record]) / seconds / recordsInCosmicMean;
            deviations[record] = Spectrometer.StandardDeviation(variances, cosmicVariance, height, canopy[record]);
        }

        return new(rates, deviations);
    }
}
