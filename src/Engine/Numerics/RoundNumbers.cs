namespace AeroGeo.Engine.Numerics;

/// <summary>Numbers as people choose them for cells, classes and scale bars.</summary>
internal static class RoundNumbers
{
    /// <summary>A value that misses a round number by less than this share counts as that number.</summary>
    private const double Tolerance = 1e-9;

    private static readonly double[] Steps = [10, 5, 2.5, 2, 1];

    /// <summary>The powers of ten that a double holds exactly.</summary>
    private static readonly double[] PowersOfTen = [.. Enumerable.Range(0, 23).Select(power => double.Parse($"1e{power}"))];

    /// <summary>The largest of 1, 2 and 5 times a power of ten that does not exceed a positive value.</summary>
    /// <param name="quarters">Allows 2.5 as well.</param>
    public static double AtMost(double value, bool quarters = false)
    {
        var decade = Math.Pow(10, Math.Floor(Math.Log10(value)));
        var leading = Array.Find(Steps, step => (quarters || step != 2.5) && step * decade <= value * (1 + Tolerance));
        return Significant(decade * leading, digits: 6);
    }

    /// <summary>The multiples of a round step from one value to another.</summary>
    /// <param name="count">There are at least about this many, and at most twice as many.</param>
    public static double[] Between(double low, double high, double count)
    {
        var step = AtMost((high - low) / count, quarters: true);
        var first = Math.Ceiling((low / step) - Tolerance);
        var last = Math.Floor((high / step) + Tolerance);
        return [.. Enumerable.Range(0, (int)(last - first) + 1).Select(index => Significant((first + index) * step, digits: 12))];
    }

    /// <summary>Rounds to a number of significant digits, so that the result prints that short.</summary>
    /// <remarks>Extreme and missing values pass unchanged.</remarks>
    public static double Significant(double value, int digits)
    {
        var decimals = digits - 1 - Math.Floor(Math.Log10(Math.Abs(value)));
        if (!(Math.Abs(decimals) < PowersOfTen.Length))
        {
            return value;
        }

        var scale = PowersOfTen[(int)Math.Abs(decimals)];
        return decimals >= 0 ? Math.Round(value * scale) / scale : Math.Round(value / scale) * scale;
    }
}
