namespace AeroGeo.Engine.Radiometrics;

/// <summary>What is counted without any ground: a constant from the aircraft, and a share of the cosmic channel.</summary>
/// <remarks>In each window it is a + b · C in cps, with C the cosmic channel's rate (Ullmann et al. 2017, section 5.5.5).</remarks>
/// <param name="Aircraft">The constant a, in cps.</param>
/// <param name="Cosmic">The share b, in counts per cosmic count.</param>
/// <param name="Upward">The constant and the share for the upward detector's uranium window; null if there is none.</param>
internal sealed record Background(Windows Aircraft, Windows Cosmic, (double Aircraft, double Cosmic)? Upward)
{
    /// <summary>Whether any window has a share of the cosmic channel. Small systems, as on drones, often have no such channel.</summary>
    public bool NeedsCosmic => Cosmic != default || Upward is { Cosmic: not 0 };

    public Windows At(double cosmic) => Aircraft + (Cosmic * cosmic);

    public double UpwardAt(double cosmic) => Upward is { } upward ? upward.Aircraft + (upward.Cosmic * cosmic) : 0;
}
