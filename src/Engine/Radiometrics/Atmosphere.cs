namespace AeroGeo.Engine.Radiometrics;

/// <summary>The air between the ground and the detector.</summary>
internal static class Atmosphere
{
    public const double FreezingPoint = 273.15;
    private const double StandardPressure = 101.325;
    private const double SeaLevelCelsius = 15;

    /// <summary>Height of an air column at 0 °C and 101.325 kPa that absorbs as much as the real one (IAEA 2003).</summary>
    /// <returns>Metres; NaN where an input is missing.</returns>
    public static double EffectiveHeight(double metres, double kilopascals, double celsius) =>
        metres * (kilopascals / StandardPressure) * (FreezingPoint / (FreezingPoint + celsius));

    /// <summary>°C in the standard atmosphere, at up to 11 km above sea level.</summary>
    public static double TemperatureAt(double altitude) => SeaLevelCelsius - (0.0065 * Math.Clamp(altitude, -500, 11_000));

    /// <summary>kPa in the same.</summary>
    public static double PressureAt(double altitude) =>
        StandardPressure * Math.Pow((FreezingPoint + TemperatureAt(altitude)) / (FreezingPoint + SeaLevelCelsius), 5.25588);
}
