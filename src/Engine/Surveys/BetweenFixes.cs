using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Surveys;

/// <summary>Where a sensor was between the fixes of a GPS that is slower than it: on a straight line, at a steady speed.</summary>
internal static class BetweenFixes
{
    /// <summary>A gap of more than this many usual intervals between fixes is a loss of reception, and is not bridged.</summary>
    private const double LongestGap = 5;

    /// <summary>Interpolates values in place. Those before the first fix, after the last, and in long gaps stay as they are.</summary>
    /// <param name="fixes">The records that have a fix, ascending.</param>
    /// <param name="period">360 for longitudes, which leap at the date line; else infinity.</param>
    /// <returns>The number of records that were given a value.</returns>
    public static int Interpolate(double[] values, double[] seconds, int[] fixes, double period = double.PositiveInfinity)
    {
        var pairs = fixes.Zip(fixes.Skip(1), (before, after) => (Before: before, After: after));
        var usual = pairs.Select(pair => seconds[pair.After] - seconds[pair.Before]).Where(interval => interval > 0).Median();
        var filled = 0;
        foreach (var (before, after) in pairs)
        {
            var interval = seconds[after] - seconds[before];
            var change = Math.IEEERemainder(values[after] - values[before], period);
            for (var record = before + 1; record < after && interval > 0 && interval <= LongestGap * usual; record++)
            {
                var share = (seconds[record] - seconds[before]) / interval;
                if (share is >= 0 and <= 1)
                {
                    values[record] = Math.IEEERemainder(values[before] + (share * change), period);
                    filled++;
                }
            }
        }

        return filled;
    }
}
