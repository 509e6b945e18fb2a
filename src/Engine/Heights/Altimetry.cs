namespace AeroGeo.Engine.Heights;

/// <summary>Heights from altimeters and barometers, in metres. NaN in gives NaN out.</summary>
internal static class Altimetry
{
    public const double MetresPerFoot = 0.3048;

    private const double SeaLevelHectopascals = 1013.25;
    private const double SeaLevelKelvin = 288.15;
    private const double LapseKelvinPerMetre = 0.0065;

    /// <summary>The vertical distance to level ground, from a range measured along the axis of a tilted platform.</summary>
    public static double Upright(double range, double pitchDegrees, double rollDegrees) =>
        Math.Abs(pitchDegrees) < 90 && Math.Abs(rollDegrees) < 90
            ? range * double.CosPi(pitchDegrees / 180) * double.CosPi(rollDegrees / 180)
            : double.NaN;

    /// <summary>Height above sea level in the standard atmosphere, with the exponent rounded to 0.19 as by Ullmann et al. (2017).</summary>
    public static double Barometric(double hectopascals) =>
        (1 - Math.Pow(hectopascals / SeaLevelHectopascals, 0.19)) * SeaLevelKelvin / LapseKelvinPerMetre;
}
