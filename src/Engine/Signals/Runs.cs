namespace AeroGeo.Engine.Signals;

/// <summary>Runs of consecutive values, and statistics in running windows.</summary>
internal static class Runs
{
    /// <summary>The runs of consecutive indices, from 0 up to a count, at which a condition holds.</summary>
    public static IEnumerable<RecordRange> Where(int count, Func<int, bool> holds)
    {
        var start = 0;
        for (var i = 0; i <= count; i++)
        {
            if (i < count && holds(i))
            {
                continue;
            }

            if (i > start)
            {
                yield return new(start, i - start);
            }

            start = i + 1;
        }
    }

    /// <summary>A statistic of each value with its neighbours up to a reach, or fewer at the ends.</summary>
    public static double[] Windowed(double[] values, int reach, Func<ArraySegment<double>, double> statistic)
    {
        var all = new ArraySegment<double>(values);
        var result = new double[values.Length];
        for (var i = 0; i < values.Length; i++)
        {
            result[i] = statistic(all[Math.Max(0, i - reach)..Math.Min(values.Length, i + reach + 1)]);
        }

        return result;
    }

    /// <summary>The running mean of the known values within a reach, at a cost that does not grow with the reach.</summary>
    /// <returns>NaN where no value is in reach; the array itself for a reach of 0.</returns>
    public static double[] RunningMean(double[] values, int reach)
    {
        if (reach == 0)
        {
            return values;
        }

        var sumBefore = new double[values.Length + 1];
        var countBefore = new int[values.Length + 1];
        for (var i = 0; i < values.Length; i++)
        {
            var isKnown = double.IsFinite(values[i]);
            sumBefore[i + 1] = isKnown ? sumBefore[i] + values[i] : sumBefore[i];
            countBefore[i + 1] = isKnown ? countBefore[i] + 1 : countBefore[i];
        }

        var means = new double[values.Length];
        for (var i = 0; i < values.Length; i++)
        {
            var from = Math.Max(0, i - reach);
            var to = (int)Math.Min(values.Length, i + 1L + reach);
            means[i] = (sumBefore[to] - sumBefore[from]) / (countBefore[to] - countBefore[from]);
        }

        return means;
    }

    /// <summary>The ascending places that lie within a width about a middle.</summary>
    public static RecordRange WindowAbout(double[] places, double middle, double width)
    {
        var start = IndexAtOrAfter(places, middle - (width / 2));
        var end = IndexAtOrAfter(places, middle + (width / 2));
        return new(start, end - start);
    }

    private static int IndexAtOrAfter(double[] places, double place)
    {
        var found = Array.BinarySearch(places, place);
        return found >= 0 ? found : ~found;
    }
}
