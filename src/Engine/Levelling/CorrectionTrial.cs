using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Levelling;

/// <summary>How well unlevelled lines agree at their crossovers, with a correction and without it. The rule is our own.</summary>
/// <param name="With">The mean size of the misclosures with the correction, in the unit of the values.</param>
/// <param name="Without">The same without it.</param>
internal sealed record CorrectionTrial(double With, double Without)
{
    private const int FewestTraverses = 6;

    /// <summary>A correction does harm if it makes the misclosures this many times as large.</summary>
    private const double LeastGrowth = 1.1;

    /// <summary>The traverses' mean loss must also be this many of its standard errors, since level errors can hide a gain.</summary>
    private const double LeastStandardErrors = 3;

    /// <summary>A gross harm is uneven, so its standard error is large. It is enough that this share of the traverses lose by it.</summary>
    private const double GrossGrowth = 3;
    private const double LeastLosingShare = 0.75;

    /// <summary>The trial that shows a correction to do harm; null if the crossovers do not show that.</summary>
    /// <remarks>
    /// Each tie line's median misclosure is taken off, since its level error enters all traverses alike. A first trial takes off each
    /// traverse's too, which bares errors that change along a line, as those of a lag do. A second keeps it, for errors of whole lines.
    /// </remarks>
    public static CorrectionTrial? ShowingHarm(IEnumerable<Crossover> crossovers, double[] corrected, double[] uncorrected)
    {
        Crossover[] known = [.. crossovers.Where(one => double.IsFinite(one.Difference(corrected) + one.Difference(uncorrected)))];
        var ties = Array.ConvertAll(known, crossover => crossover.Tie.Line);
        var traverses = Array.ConvertAll(known, crossover => crossover.Traverse.Line);
        var with = LessMedians(Array.ConvertAll(known, crossover => crossover.Difference(corrected)), ties);
        var without = LessMedians(Array.ConvertAll(known, crossover => crossover.Difference(uncorrected)), ties);
        return IfHarmful(Levelled(with), Levelled(without), traverses) ?? IfHarmful(with, without, traverses);

        double[] Levelled(double[] misclosures) => LessMedians(LessMedians(misclosures, traverses), ties);
    }

    /// <summary>The mean size of some misclosures, once each line's median is taken off.</summary>
    public static double Scatter(Crossover[] crossovers, double[] misclosures)
    {
        var ties = Array.ConvertAll(crossovers, crossover => crossover.Tie.Line);
        var traverses = Array.ConvertAll(crossovers, crossover => crossover.Traverse.Line);
        return LessMedians(LessMedians(LessMedians(misclosures, ties), traverses), ties).Average(Math.Abs);
    }

    private static CorrectionTrial? IfHarmful(double[] with, double[] without, int[] traverses)
    {
        double[] losses =
        [
            .. Enumerable.Range(0, with.Length)
                .GroupBy(i => traverses[i], i => Math.Abs(with[i]) - Math.Abs(without[i]))
                .Select(traverse => traverse.Average()),
        ];
        if (losses.Length < FewestTraverses)
        {
            return null;
        }

        var trial = new CorrectionTrial(with.Average(Math.Abs), without.Average(Math.Abs));
        var standardError = losses.StandardDeviation() / Math.Sqrt(losses.Length);
        var isSure = trial.With > LeastGrowth * trial.Without && losses.Average() > LeastStandardErrors * standardError;
        var isGross = trial.With > GrossGrowth * trial.Without && losses.Count(loss => loss > 0) >= LeastLosingShare * losses.Length;
        return isSure || isGross ? trial : null;
    }

    private static double[] LessMedians(double[] misclosures, int[] lines)
    {
        var medians = lines.Zip(misclosures)
            .GroupBy(pair => pair.First, pair => pair.Second)
            .ToDictionary(line => line.Key, line => line.Median());
        return [.. misclosures.Select((misclosure, i) => misclosure - medians[lines[i]])];
    }
}
