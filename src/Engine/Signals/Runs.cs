namespace AeroGeo.Engine.Signals;

internal static class Runs
{
    /// <summary>The runs of consecutive indices, from 0 up to a count, at which a condition holds.</summary>
    public static IEnumerable<RecordRange> Where(int count, Func<int, bool> holds)
    {
        for (int i = 0, start = 0; i <= count; i++)
        {
            if (i == count || !holds(i))
            {
                if (i > start)
                {
                    yield return new(start, i - start);
                }

                start = i + 1;
            }
        }
    }

    /// <summary>A statistic of each value with its neighbours up to a reach, or fewer at the ends.</summary>
    public static double[] Windowed(double[] values, int reach, Func<ArraySegment<double>, double> statistic) =>
        [
            .. values.Select(
                (_, i) => statistic(new ArraySegment<double>(values)[Math.Max(0, i - reach)..Math.Min(values.Length, i + reach + 1)])
            ),
        ];

    /// <summary>The mean of the known values within a reach of each place, at a cost that does not grow with the reach; NaN where there is none.</summary>
    public static double[] Mean(double[] values, int reach)
    {
        var (sums, counts) = (new double[values.Length + 1], new int[values.Length + 1]);
        for (var i = 0; i < values.Length; i++)
        {
            (sums[i + 1], counts[i + 1]) = double.IsFinite(values[i]) ? (sums[i] + values[i], counts[i] + 1) : (sums[i], counts[i]);
        }

        double Between(int from, int to) => (sums[to] - sums[from]) / (counts[to] - counts[from]);
        return reach == 0
            ? values
            : [.. values.Select((_, i) => Between(Math.Max(0, i - reach), (int)Math.Min(values.Length, i + 1L + reach)))];
    }

    /// <summary>The ascending places that lie within a width about a middle.</summary>
    public static RecordRange Within(double[] places, double middle, double width)
    {
        int After(double place) => Array.BinarySearch(places, place) is var found && found < 0 ? ~found : found;
        var start = After(middle - (width / 2));
        return new(start, After(middle + (width / 2)) - start);
    }
}
