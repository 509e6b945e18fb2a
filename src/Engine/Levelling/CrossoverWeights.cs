using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Levelling;

/// <summary>How much each crossover says about levels, before any misclosure is looked at. The rule is our own.</summary>
/// <remarks>
/// On a steep gradient a few metres of position explain any misclosure, and so does a difference of heights. With s the gradient and t
/// the difference of heights, each over twice its median, the weight is 1 / (1 + s² + t² max(1, s²)): where the field changes fast
/// along the ground, it does so with height too.
/// </remarks>
internal static class CrossoverWeights
{
    /// <summary>A crossover has half its weight at this many times the median gradient, or the median difference of heights.</summary>
    private const double HalvingMedians = 2;

    /// <summary>The weight falls no further than for this many times the halving gradient.</summary>
    private const double SteepestGradient = 30;

    /// <summary>Stands in for the halving gradient of a level field, which is zero.</summary>
    private const double LeastGradient = 1e-30;

    /// <summary>The halving difference of heights is at least this many metres, about the error of a measured height.</summary>
    private const double LeastHeightDifference = 2;

    /// <param name="heights">The sensor's height at each record in metres, or null. A crossover without one counts as usual.</param>
    /// <returns>Weights above 0 and up to 1.</returns>
    public static double[] Of(IReadOnlyList<Crossover> crossovers, double[]? heights)
    {
        double[] steps = [.. crossovers.Select(crossover => heights is null ? 0 : Math.Abs(crossover.Difference(heights)))];
        var usualStep = steps.Where(double.IsFinite).DefaultIfEmpty().Median();
        var halvingStep = Math.Max(HalvingMedians * usualStep, LeastHeightDifference);
        var halvingGradient = Math.Max(HalvingMedians * crossovers.Select(crossover => crossover.Gradient).Median(), LeastGradient);
        return [.. crossovers.Zip(steps, Weight)];

        double Weight(Crossover crossover, double step)
        {
            var fromGradient = crossover.Gradient / halvingGradient;
            var fromHeight = (double.IsFinite(step) ? step : usualStep) / halvingStep * Math.Max(1, fromGradient);
            return 1 / (1 + Math.Pow(Math.Min(double.Hypot(fromGradient, fromHeight), SteepestGradient), 2));
        }
    }
}
