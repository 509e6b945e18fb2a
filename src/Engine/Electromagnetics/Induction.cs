namespace AeroGeo.Engine.Electromagnetics;

/// <summary>Constants and scales of electromagnetic induction, for the time factor e^(+iωt).</summary>
internal static class Induction
{
    /// <summary>μ₀ in H/m.</summary>
    public const double Permeability = 4e-7 * Math.PI;

    public const double SpeedOfLight = 299_792_458;

    /// <summary>ωμ₀, which turns a conductivity into the imaginary part of a squared wavenumber.</summary>
    public static double OmegaMu(double frequencyHertz) => 2 * Math.PI * frequencyHertz * Permeability;

    /// <summary>ω/c in 1/m.</summary>
    public static double AirWavenumber(double frequencyHertz) => 2 * Math.PI * frequencyHertz / SpeedOfLight;

    /// <summary>p = √(2ρ/ωμ₀) ≈ 503.3 √(ρ/f), in metres.</summary>
    public static double SkinDepth(double resistivityOhmMetres, double frequencyHertz) =>
        Math.Sqrt(2 * resistivityOhmMetres / OmegaMu(frequencyHertz));
}
