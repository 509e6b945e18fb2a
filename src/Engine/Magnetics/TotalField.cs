namespace AeroGeo.Engine.Magnetics;

/// <summary>A magnetometer's readings of the total field, in nT.</summary>
/// <remarks>The anomaly is ΔT = T − main field − diurnal variation − heading error (Ullmann et al. 2017, section 5.4.1).</remarks>
internal static class TotalField
{
    /// <summary>The earth's total field is nowhere weaker than twice this.</summary>
    public const double Least = 10_000;

    private const double Greatest = 50 * Least;
    private const int PartDecimals = 4;
    private const int RemainderDecimals = 6;

    public static bool IsPossible(double reading) => reading is > Least and < Greatest;

    /// <summary>A part of the field as it is taken off: to 0.0001 nT, so that the stored parts add up to the reading.</summary>
    public static double Rounded(double part) => Math.Round(part, PartDecimals);

    /// <summary>What remains of each reading without a part of it, such as the main field; NaN where either is missing.</summary>
    public static double[] Without(double[] readings, double[] parts) =>
        [.. readings.Zip(parts, (reading, part) => Math.Round(reading - Rounded(part), RemainderDecimals))];
}
