using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Signals;

/// <summary>Filters that remove outliers and leave all other values exactly as they are.</summary>
internal static class Spikes
{
    /// <summary>The standard deviation of normal noise, as a multiple of its median size.</summary>
    public const double DeviationsPerMedian = 1.4826;

    /// <summary>Without a tolerance, a spike is what stands this many standard deviations out of the noise.</summary>
    private const double Deviations = 6;

    /// <summary>The standard deviation of white noise, from the fourth differences; 0 if there are none.</summary>
    public static double Noise(double[] values) =>
        DeviationsPerMedian * FourthDifferences(values).Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Median() / Math.Sqrt(70);

    /// <summary>The fourth difference about each value; NaN for the two at either end.</summary>
    public static double[] FourthDifferences(double[] values) =>
        [
            .. values.Select(
                (value, i) =>
                    i < 2 || i + 2 >= values.Length
                        ? double.NaN
                        : values[i - 2] + values[i + 2] - (4 * (values[i - 1] + values[i + 1])) + (6 * value)
            ),
        ];

    /// <summary>
    /// Replaces single spikes by the cubic through their four neighbours. A spike of height a leaves the fourth
    /// differences a·(1, −4, 6, −4, 1), which tells it from a step, with its (1, −3, 3, −1).
    /// </summary>
    /// <param name="tolerance">The least height of a spike; null to take it from the noise.</param>
    public static double[] RemoveSingle(double[] values, double? tolerance)
    {
        var differences = FourthDifferences(values);
        var least = 6 * tolerance ?? Threshold(differences, values);
        bool Echoes(int i, int side) => double.IsNaN(differences[side]) || differences[side] / differences[i] is > -0.95 and < -0.4;
        return
        [
            .. values.Select(
                (value, i) =>
                    Math.Abs(differences[i]) > least && Echoes(i, i - 1) && Echoes(i, i + 1) ? value - (differences[i] / 6) : value
            ),
        ];
    }

    /// <summary>Bridges what is no wider than a width and stands off the running median by more than a tolerance.</summary>
    /// <param name="tolerance">Null to take it from the noise.</param>
    public static double[] RemoveNarrow(double[] places, double[] values, double width, double? tolerance)
    {
        var median = RunningMedian(places, values, width);
        var least = tolerance ?? (Threshold(FourthDifferences(values), values) / Math.Sqrt(70));
        var kept = Enumerable.Range(0, values.Length).Where(i => !(Math.Abs(values[i] - median[i]) > least)).ToArray();
        return Interpolation.Linear(Array.ConvertAll(kept, i => places[i]), Array.ConvertAll(kept, i => values[i]), places);
    }

    /// <summary>The median of the values within a reach on both sides.</summary>
    /// <param name="keepSlopes">Shrinks the reach toward the ends, so that a slope stays a slope; otherwise the window is one-sided there.</param>
    public static double[] RunningMedian(double[] places, double[] values, double reach, bool keepSlopes = true)
    {
        var (medians, window) = (new double[values.Length], new List<double>());
        for (int i = 0, from = 0, to = 0; i < values.Length; i++)
        {
            var radius = (keepSlopes ? Math.Min(reach, Math.Min(places[i] - places[0], places[^1] - places[i])) : reach) * (1 + 1e-9);
            for (; to < values.Length && places[to] - places[i] <= radius; to++)
            {
                window.Insert(window.BinarySearch(values[to]) is var found && found >= 0 ? found : ~found, values[to]);
            }

            for (; places[i] - places[from] > radius; from++)
            {
                window.RemoveAt(window.BinarySearch(values[from]));
            }

            medians[i] = (window[(window.Count - 1) / 2] + window[window.Count / 2]) / 2;
        }

        return medians;
    }

    /// <summary>
    /// A multiple of the differences' robust standard deviation. Values in coarse steps can have a median difference
    /// of zero, so two of their smallest steps are always tolerated.
    /// </summary>
    private static double Threshold(double[] differences, double[] values)
    {
        var sizes = differences.Where(double.IsFinite).Select(Math.Abs).ToArray();
        var steps = values.Zip(values.Skip(1), (before, after) => Math.Abs(after - before)).Where(step => step > 0).ToList();
        var smallest = steps.DefaultIfEmpty().Min();
        var resolution = steps.Count < values.Length - 1 && steps.Count(step => step < 1.01 * smallest) > 2 ? smallest : 0;
        return Math.Max(Math.Max(Deviations * DeviationsPerMedian * sizes.Median(), 12 * resolution), 1e-12 * values.Max(Math.Abs));
    }
}
