using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Radiometrics;

/// <summary>
/// Tells the unit of an aircraft's pressure and temperature readings by their size, and finds junk. The rules are our own.
/// </summary>
internal static class Weather
{
    /// <summary>The weather's extremes at any height that is flown.</summary>
    private const double LeastKilopascals = 40;
    private const double MostKilopascals = 108.5;
    private const double MostCelsius = 60;

    /// <summary>Readings whose usual size exceeds one of these are taken to be in that unit.</summary>
    private const double LeastPascals = 20_000;
    private const double LeastHectopascals = 200;
    private const double LeastKelvin = 150;

    private const double PascalsPerKilopascal = 1000;
    private const double HectopascalsPerKilopascal = 10;

    /// <summary>The usual size of the readings of a sensor that is not plugged in stays below these.</summary>
    private const double UnpluggedPressure = 5;
    private const double UnpluggedTemperature = 3;

    /// <summary>The median size of the known readings; NaN if there are none.</summary>
    public static double UsualSize(double[] readings) => readings.Where(double.IsFinite).Select(Math.Abs).Median();

    /// <summary>A sensor that is not plugged in reads about zero on both channels, and only as a pressure is that impossible.</summary>
    public static bool IsUnplugged(double[] pressures, double[] temperatures) =>
        UsualSize(pressures) < UnpluggedPressure && UsualSize(temperatures) < UnpluggedTemperature;

    /// <summary>Pressures in kPa from readings in kPa, hPa or Pa; NaN where they are impossible.</summary>
    public static double[] Kilopascals(double[] readings)
    {
        var perKilopascal = UsualSize(readings) switch
        {
            > LeastPascals => PascalsPerKilopascal,
            > LeastHectopascals => HectopascalsPerKilopascal,
            _ => 1,
        };
        return Array.ConvertAll(readings, reading => PossiblePressure(reading / perKilopascal));
    }

    /// <summary>Temperatures in °C from readings in °C or K; NaN where they are impossible.</summary>
    public static double[] Celsius(double[] readings)
    {
        var zero = UsualSize(readings) > LeastKelvin ? Atmosphere.FreezingPoint : 0;
        return Array.ConvertAll(readings, reading => PossibleTemperature(reading - zero));
    }

    /// <summary>A pressure in kPa; NaN if it is impossible.</summary>
    public static double PossiblePressure(double kilopascals) =>
        kilopascals is >= LeastKilopascals and <= MostKilopascals ? kilopascals : double.NaN;

    /// <summary>A temperature in °C; NaN if it is impossible.</summary>
    public static double PossibleTemperature(double celsius) => Math.Abs(celsius) <= MostCelsius ? celsius : double.NaN;

    /// <summary>Whether more than half of the known readings were possible, so that the others can take a neighbour's value.</summary>
    public static bool AreMostlyPossible(double[] readings, double[] converted) =>
        converted.Count(double.IsFinite) > readings.Count(double.IsFinite) / 2;
}
