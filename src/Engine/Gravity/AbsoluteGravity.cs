using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Gravity;

/// <summary>Absolute gravity comes in m/s², Gal, mGal, µm/s², µGal or nm/s², and its size tells which. The limits are our own.</summary>
internal static class AbsoluteGravity
{
    private const double UsualMilligals = 980_000;
    private const double LeastMilligals = 960_000;
    private const double MostMilligals = 1_000_000;

    /// <summary>No unit in use is greater than m/s², so no value is smaller than this.</summary>
    private const double LeastValue = 9;

    /// <summary>A single value in mGal; NaN if it is absolute gravity in no unit.</summary>
    public static double InMilligals(double value)
    {
        var milligals = value / NearestPowerOfTen(value / UsualMilligals);
        return milligals is > LeastMilligals and < MostMilligals && value > LeastValue ? milligals : double.NaN;
    }

    /// <summary>The median of a channel, and the power of ten that turns it into mGal; NaN if it is not absolute gravity.</summary>
    public static (double Median, double Factor) UnitOf(double[] values)
    {
        var median = values.Where(double.IsFinite).Median();
        return (median, NearestPowerOfTen(InMilligals(median) / median));
    }

    /// <summary>A channel in mGal. Values that are off by half of gravity or more, such as dummies, become NaN.</summary>
    public static double[] InMilligals(double[] values, double factor) =>
        Array.ConvertAll(values, value => value * factor is > 500_000 and < 1_500_000 ? value * factor : double.NaN);

    private static double NearestPowerOfTen(double value) => Math.Pow(10, Math.Round(Math.Log10(value)));
}
