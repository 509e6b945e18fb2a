namespace AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;

/// <summary>White noise in gates that widen with their time t: N(t) = N(1 ms) / √(t / 1 ms), in the unit of N(1 ms).</summary>
/// <remarks>HydroGeophysics Group (2011, appendix 4) states its noise levels at 1 ms too.</remarks>
internal static class BackgroundNoise
{
    private const double Millisecond = 1e-3;
    private const double Microsecond = 1e-6;

    public static double At(double level, double seconds) => level / Math.Sqrt(seconds / Millisecond);

    /// <summary>The noise of a gate that may lie in the on-time. Those before 1 µs get the noise of that time.</summary>
    public static double AtAnyTime(double level, double seconds) => At(level, Math.Max(seconds, Microsecond));
}
