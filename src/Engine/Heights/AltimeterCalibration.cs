using MathNet.Numerics;

namespace AeroGeo.Engine.Heights;

/// <summary>What turns an altimeter's reading into metres: range = reading · factor + offset.</summary>
/// <param name="Factor">Metres per unit of the readings.</param>
/// <param name="Offset">The range at a reading of zero, in metres.</param>
internal sealed record AltimeterCalibration(double Factor, double Offset)
{
    public bool ChangesNothing => Factor == 1 && Offset == 0;

    /// <summary>
    /// The linear regression of true heights on the readings of a calibration climb (Seiberl and Köhazy 1988, section 3.4).
    /// </summary>
    /// <param name="readings">At least two must differ.</param>
    /// <param name="heights">The true height at each reading, in metres.</param>
    public static AltimeterCalibration FromClimb(double[] readings, double[] heights)
    {
        var (offset, factor) = Fit.Line(readings, heights);
        return new(factor, offset);
    }

    /// <summary>The RMS difference between calibrated readings and true heights, in metres.</summary>
    public double Misfit(double[] readings, double[] heights) =>
        Math.Sqrt(readings.Zip(heights, (reading, height) => Math.Pow(RangeOf(reading) - height, 2)).Average());

    /// <summary>Heights above ground in metres, at a constant tilt; NaN where the range is not positive.</summary>
    public double[] Heights(double[] readings, double tiltDegrees) =>
        Array.ConvertAll(readings, reading => HeightOf(reading, tiltDegrees, rollDegrees: 0));

    /// <summary>Heights above ground in metres, at logged tilts; NaN where the range is not positive, or a tilt not under 90°.</summary>
    public double[] Heights(double[] readings, double[] pitchDegrees, double[] rollDegrees) =>
        [.. readings.Select((reading, record) => HeightOf(reading, pitchDegrees[record], rollDegrees[record]))];

    private double RangeOf(double reading) => (reading * Factor) + Offset;

    private double HeightOf(double reading, double pitchDegrees, double rollDegrees)
    {
        var range = RangeOf(reading);
        return range > 0 ? Altimetry.Upright(range, pitchDegrees, rollDegrees) : double.NaN;
    }
}
