namespace AeroGeo.Engine.Radiometrics;

/// <summary>How radon in the air shows, with all intercepts zero (IAEA 1991).</summary>
/// <param name="Downward">Radon's counts in each window for one in the uranium window.</param>
/// <param name="Upward">Radon's counts in the upward detector for one in the downward uranium window, aU.</param>
/// <param name="FromUranium">Upward counts for one count from the ground in the uranium window, a1.</param>
/// <param name="FromThorium">Upward counts for one count from the ground in the thorium window, a2.</param>
internal sealed record RadonResponse(Windows Downward, double Upward, double FromUranium, double FromThorium)
{
    /// <summary>
    /// How much more the upward detector counts for radon than for the same downward counts from the ground: aU − a1 − a2 · aTh.
    /// </summary>
    public double Contrast => Upward - Skyshine(Downward);

    /// <summary>What the upward detector counts of the ground's radiation: a1 · U + a2 · Th, in cps.</summary>
    public double Skyshine(Windows ground) => (FromUranium * ground.Uranium) + (FromThorium * ground.Thorium);

    /// <summary>Radon's rate in the uranium window, Ur = (u − a1 · U − a2 · Th) / (aU − a1 − a2 · aTh), in cps.</summary>
    /// <param name="rates">The downward rates less their background.</param>
    /// <param name="upward">The upward rate u less its background.</param>
    public double Estimate(Windows rates, double upward) => (upward - Skyshine(rates)) / Contrast;
}
