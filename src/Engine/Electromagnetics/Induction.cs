namespace AeroGeo.Engine.Electromagnetics;

/// <summary>Constants and scales of electromagnetic induction, for the time factor e^(+iωt).</summary>
internal static class Induction
{
    /// <summary>The permeability of free space, μ₀, in H/m.</summary>
    public const double Permeability = 4e-7 * Math.PI;

    /// <summary>The speed of light in a vacuum, c, in m/s.</summary>
    public const double SpeedOfLight = 299_792_458;

    /// <summary>ωμ₀ in Ω/m, which turns a conductivity in S/m into the imaginary part of a squared wavenumber.</summary>
    public static double OmegaMu(double frequencyHertz) => 2 * Math.PI * frequencyHertz * Permeability;

    /// <summary>The wavenumber k = ω/c of the air in 1/m, which is due to displacement currents.</summary>
    public static double AirWavenumber(double frequencyHertz) => 2 * Math.PI * frequencyHertz / SpeedOfLight;

    /// <summary>The skin depth p = √(2ρ/ωμ₀) ≈ 503.3 √(ρ/f), in metres (Ward and Hohmann 1988).</summary>
    public static double SkinDepth(double resistivityOhmMetres, double frequencyHertz) =>
        Math.Sqrt(2 * resistivityOhmMetres / OmegaMu(frequencyHertz));
}
