using AeroGeo.Engine.Surveys;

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
}
