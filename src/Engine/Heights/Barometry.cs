using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Heights;

/// <summary>A unit in which air pressure is logged.</summary>
internal sealed record PressureUnit(string Symbol, double Hectopascals);

/// <summary>Heights from air pressure, after Ullmann et al. (2017, section 5.2.4).</summary>
internal static class Barometry
{
    /// <summary>The cut-off period of the low pass for barometric heights.</summary>
    public const double CutOffSeconds = 5;

    private const double SeaLevelHectopascals = 1013.25;
    private const double SeaLevelKelvin = 288.15;
    private const double LapseKelvinPerMetre = 0.0065;

    /// <summary>The standard atmosphere's 0.1903, rounded as in the source.</summary>
    private const double Exponent = 0.19;

    private const double LowestHectopascals = 300;
    private const double HighestHectopascals = 1200;

    private static readonly PressureUnit[] Units = [new("Pa", 0.01), new("hPa", 1), new("kPa", 10)];

    /// <summary>Height above sea level in the standard atmosphere, in metres: (1 − (p / p₀)^0.19) · T₀ / lapse rate.</summary>
    public static double Height(double hectopascals) =>
        (1 - Math.Pow(hectopascals / SeaLevelHectopascals, Exponent)) * SeaLevelKelvin / LapseKelvinPerMetre;

    /// <summary>The height of each reading in metres; NaN where the pressure is not between 300 and 1200 hPa.</summary>
    public static double[] Heights(double[] readings, PressureUnit unit) =>
        Array.ConvertAll(readings, reading => IsPlausible(reading, unit) ? Height(reading * unit.Hectopascals) : double.NaN);

    /// <summary>The median of the readings that are there.</summary>
    public static double TypicalReading(double[] readings) => readings.Where(double.IsFinite).Median();

    /// <summary>Pa, hPa and kPa are a factor of ten or more apart, and so are told by the size of a reading.</summary>
    /// <returns>Null if the reading is no air pressure in any of them.</returns>
    public static PressureUnit? UnitOf(double typicalReading) => Array.Find(Units, unit => IsPlausible(typicalReading, unit));

    private static bool IsPlausible(double reading, PressureUnit unit) =>
        reading * unit.Hectopascals is > LowestHectopascals and < HighestHectopascals;
}
