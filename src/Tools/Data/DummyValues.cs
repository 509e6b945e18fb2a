using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Data;

/// <summary>Knows the numbers that files write for "no value" without saying so.</summary>
internal static class DummyValues
{
    /// <summary>Nothing that is measured is this large; Geosoft's dummy is −1e32, and that of many grids −3.4e38.</summary>
    private const double Huge = 1e30;

    /// <summary>A pressure of 999.9 hPa is no dummy, so a positive one has at least four nines.</summary>
    private const double LeastPositive = 9999;

    /// <summary>−999, −999.9, −999.99, −9999 and so on, and the least 16-bit integers, which mark the voids of terrain models.</summary>
    private static readonly HashSet<double> Usual =
    [
        .. from nines in Enumerable.Range(3, 8)
        from decimals in Enumerable.Range(0, 7)
        select double.Parse($"-{new('9', nines)}.{new('9', decimals)}0"),
        short.MinValue,
        short.MinValue + 1,
    ];

    /// <param name="lowest">The lowest value of a column or grid.</param>
    public static bool LooksLikeOne(double lowest) => Usual.Contains(lowest) || lowest <= -Huge;

    /// <summary>The lowest value if it looks like a dummy; else the highest, if that does and stands far above all others.</summary>
    public static double? Among(double[] values)
    {
        var lowest = double.PositiveInfinity;
        var highest = double.NegativeInfinity;
        foreach (var value in values)
        {
            if (double.IsFinite(value))
            {
                lowest = Math.Min(lowest, value);
                highest = Math.Max(highest, value);
            }
        }

        if (LooksLikeOne(lowest))
        {
            return lowest;
        }

        var isSuspect = highest >= LeastPositive && LooksLikeOne(-highest);
        return isSuspect && !values.Any(value => value < highest && value > 0.9 * highest) ? highest : null;
    }

    /// <summary>Warns of each number that looks like a dummy in some of a file's channels.</summary>
    public static void Warn(string file, IEnumerable<string> channels, IEnumerable<double[]> values, RunContext? run)
    {
        var suspects = channels.Zip(values, (channel, numbers) => (Channel: channel, Dummy: Among(numbers)));
        foreach (var same in suspects.Where(suspect => suspect.Dummy is not null).GroupBy(suspect => suspect.Dummy))
        {
            run?.WarnOnce(
                $"{file}: {same.Key} in {Phrases.List(same.Select(suspect => suspect.Channel), 5)} looks like a dummy, "
                    + $"but is used as a value. If it means 'no value', import with --dummy {same.Key}."
            );
        }
    }

    /// <summary>The lowest cell if it looks like a dummy.</summary>
    public static float? Among(float[] cells)
    {
        var lowest = float.PositiveInfinity;
        foreach (var cell in cells)
        {
            if (cell < lowest && float.IsFinite(cell))
            {
                lowest = cell;
            }
        }

        // By way of its text, a float such as -999.9 becomes the double that has the same digits.
        return float.IsFinite(lowest) && LooksLikeOne(double.Parse($"{lowest}")) ? lowest : null;
    }
}
