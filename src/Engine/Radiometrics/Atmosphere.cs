namespace AeroGeo.Engine.Radiometrics;

/// <summary>The air between the ground and the detector.</summary>
internal static class Atmosphere
{
    /// <summary>0 °C in kelvin.</summary>
    public const double FreezingPoint = 273.15;

    /// <summary>The standard atmosphere at sea level, in kPa and °C.</summary>
    private const double StandardPressure = 101.325;
    private const double SeaLevelCelsius = 15;

    /// <summary>The fall of the standard atmosphere's temperature with height, in K/m, between two altitudes in metres.</summary>
    private const double LapseRate = 0.0065;
    private const double LowestAltitude = -500;
    private const double Tropopause = 11_000;

    /// <summary>Gravity divided by the lapse rate and the gas constant of dry air.</summary>
    private const double BarometricExponent = 5.25588;

    /// <summary>Height of an air column at 0 °C and 101.325 kPa (STP) that absorbs as much as the real one (IAEA 2003).</summary>
    /// <remarks>hₑ = h · (P / 101.325 kPa) · 273.15 / (273.15 + T) (Ullmann et al. 2017, section 5.5.3).</remarks>
    /// <returns>Metres; NaN where an input is missing.</returns>
    public static double EffectiveHeight(double metres, double kilopascals, double celsius) =>
        metres * (kilopascals / StandardPressure) * (FreezingPoint / (FreezingPoint + celsius));

    /// <summary>
    /// The temperature in °C of the standard atmosphere (ISO 2533), 15 − 0.0065 z, at up to z = 11,000 m above sea level.
    /// </summary>
    public static double TemperatureAt(double altitude) => SeaLevelCelsius - (LapseRate * Math.Clamp(altitude, LowestAltitude, Tropopause));

    /// <summary>
    /// The pressure in kPa of the standard atmosphere (ISO 2533), 101.325 (T / 288.15 K)^5.25588, at an altitude in metres.
    /// </summary>
    public static double PressureAt(double altitude) =>
        StandardPressure * Math.Pow((FreezingPoint + TemperatureAt(altitude)) / (FreezingPoint + SeaLevelCelsius), BarometricExponent);
}
