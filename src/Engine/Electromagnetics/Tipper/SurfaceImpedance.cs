using System.Numerics;

namespace AeroGeo.Engine.Electromagnetics.Tipper;

/// <summary>The impedance Z = E / H of a plane wave at the ground, in Ω, for the time factor e^(+iωt) (Cagniard 1953).</summary>
internal static class SurfaceImpedance
{
    /// <summary>Z = √(ωμ₀ρa) e^(iφ). The phase is 45° over even ground.</summary>
    /// <param name="resistivity">The apparent resistivity ρa, in Ω·m.</param>
    /// <param name="frequency">Hz.</param>
    public static Complex Of(double resistivity, double phaseDegrees, double frequency) =>
        Complex.FromPolarCoordinates(Math.Sqrt(Induction.OmegaMu(frequency) * resistivity), double.DegreesToRadians(phaseDegrees));

    /// <summary>ρa = |Z|² / ωμ₀, in Ω·m.</summary>
    public static double ApparentResistivity(Complex impedance, double frequency) =>
        impedance.Magnitude * impedance.Magnitude / Induction.OmegaMu(frequency);

    public static double PhaseDegrees(Complex impedance) => double.RadiansToDegrees(impedance.Phase);

    /// <summary>Whether the phase lies outside 0 to 90°, which points to a fault in the data. False for NaN.</summary>
    public static bool IsOutOfQuadrant(Complex impedance) => impedance.Real < 0 || impedance.Imaginary < 0;
}
