using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Signals;

/// <summary>Filters that remove outliers and leave all other values exactly as they are. Their thresholds are our own.</summary>
internal static class Spikes
{
    /// <summary>The standard deviation of normal noise, as a multiple of its median size: 1 / Φ⁻¹(3/4).</summary>
    public const double DeviationsPerMedian = 1.4826;

    /// <summary>The variance of the fourth differences of white noise, as a multiple of its own: 1² + 4² + 6² + 4² + 1².</summary>
    public const double FourthDifferenceVariance = 70;

    /// <summary>The weight of the middle value in a fourth difference.</summary>
    private const double CentreWeight = 6;

    /// <summary>Without a tolerance, a spike is what stands this many standard deviations out of the noise.</summary>
    private const double LeastDeviations = 6;

    /// <summary>The share by which rounding may put a value outside a window that ends on it.</summary>
    private const double ReachRounding = 1e-9;

    /// <summary>Differences below this share of the greatest value are rounding, and never spikes.</summary>
    private const double ValueRounding = 1e-12;

    /// <summary>The standard deviation of white noise, 1.4826 · median |δ⁴| / √70, in the values' unit; 0 if there is no δ⁴.</summary>
    public static double NoiseDeviation(double[] values)
    {
        var medianSize = FourthDifferences(values).Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Median();
        return DeviationsPerMedian * medianSize / Math.Sqrt(FourthDifferenceVariance);
    }

    /// <summary>The fourth difference about each value, δ⁴ = y₋₂ − 4y₋₁ + 6y₀ − 4y₁ + y₂; NaN for the two at either end.</summary>
    public static double[] FourthDifferences(double[] values)
    {
        var differences = new double[values.Length];
        Array.Fill(differences, double.NaN);
        for (var i = 2; i + 2 < values.Length; i++)
        {
            differences[i] = values[i - 2] + values[i + 2] - (4 * (values[i - 1] + values[i + 1])) + (CentreWeight * values[i]);
        }

        return differences;
    }

    /// <summary>
    /// Replaces single spikes by the cubic through their four neighbours. A spike of height a leaves the fourth
    /// differences a·(1, −4, 6, −4, 1), which tells it from a step, with its (1, −3, 3, −1).
    /// </summary>
    /// <param name="tolerance">The least height of a spike; null to take it from the noise.</param>
    public static double[] RemoveSingle(double[] values, double? tolerance)
    {
        var differences = FourthDifferences(values);
        var leastDifference = (CentreWeight * tolerance) ?? DifferenceThreshold(differences, values);
        double[] despiked = [.. values];
        for (var i = 0; i < values.Length; i++)
        {
            var standsOut = Math.Abs(differences[i]) > leastDifference;
            if (standsOut && IsFlank(differences[i - 1], differences[i]) && IsFlank(differences[i + 1], differences[i]))
            {
                despiked[i] -= differences[i] / CentreWeight;
            }
        }

        return despiked;
    }

    /// <summary>Bridges what is no wider than a width and stands off the running median by more than a tolerance.</summary>
    /// <param name="tolerance">The least height of what is removed; null to take it from the noise.</param>
    public static double[] RemoveNarrow(double[] places, double[] values, double width, double? tolerance)
    {
        var median = RunningMedian(places, values, width);
        var leastHeight = tolerance ?? (DifferenceThreshold(FourthDifferences(values), values) / Math.Sqrt(FourthDifferenceVariance));
        bool StandsOut(int i) => Math.Abs(values[i] - median[i]) > leastHeight;
        var kept = Enumerable.Range(0, values.Length).Where(i => !StandsOut(i)).ToArray();
        return Interpolation.Linear(Array.ConvertAll(kept, i => places[i]), Array.ConvertAll(kept, i => values[i]), places);
    }

    /// <summary>The median of the values within a reach on both sides.</summary>
    /// <param name="keepSlopes">
    /// Shrinks the reach toward the ends, so that a slope stays a slope; else the window is one-sided there.
    /// </param>
    public static double[] RunningMedian(double[] places, double[] values, double reach, bool keepSlopes = true)
    {
        var medians = new double[values.Length];
        var sorted = new List<double>();
        var from = 0;
        var to = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var reachHere = keepSlopes ? Math.Min(reach, Math.Min(places[i] - places[0], places[^1] - places[i])) : reach;
            var radius = reachHere * (1 + ReachRounding);
            for (; to < values.Length && places[to] - places[i] <= radius; to++)
            {
                var found = sorted.BinarySearch(values[to]);
                sorted.Insert(found >= 0 ? found : ~found, values[to]);
            }

            for (; places[i] - places[from] > radius; from++)
            {
                sorted.RemoveAt(sorted.BinarySearch(values[from]));
            }

            medians[i] = (sorted[(sorted.Count - 1) / 2] + sorted[sorted.Count / 2]) / 2;
        }

        return medians;
    }

    /// <summary>Whether a fourth difference beside another is near −2/3 of it, as at a spike; at a step it is −1 or −1/3 of it.</summary>
    private static bool IsFlank(double beside, double centre) => double.IsNaN(beside) || beside / centre is > -0.95 and < -0.4;

    /// <summary>
    /// The fourth difference from which on a value is a spike: a multiple of their robust standard deviation. Values in coarse
    /// steps can have a median difference of zero, so two of their smallest steps are always tolerated.
    /// </summary>
    private static double DifferenceThreshold(double[] differences, double[] values)
    {
        var sizes = differences.Where(double.IsFinite).Select(Math.Abs).ToArray();
        var ofNoise = LeastDeviations * DeviationsPerMedian * sizes.Median();
        var ofResolution = 2 * CentreWeight * Resolution(values);
        var ofRounding = ValueRounding * values.Max(Math.Abs);
        return Math.Max(Math.Max(ofNoise, ofResolution), ofRounding);
    }

    /// <summary>The step in which values were logged, if some repeat and their smallest step occurs more than twice; else 0.</summary>
    private static double Resolution(double[] values)
    {
        const double sameStep = 1.01;
        var steps = values.Zip(values.Skip(1), (before, after) => Math.Abs(after - before)).Where(step => step > 0).ToList();
        var smallest = steps.DefaultIfEmpty().Min();
        var someRepeat = steps.Count < values.Length - 1;
        return someRepeat && steps.Count(step => step < sameStep * smallest) > 2 ? smallest : 0;
    }
}
