using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Levelling;

/// <summary>The level error that one crossover alone would give a line or a flight, if the line that it crosses is right.</summary>
/// <param name="Crossover">An index into the misclosures.</param>
/// <param name="Sign">1 if the error adds to the misclosure, as a traverse's does; −1 for a tie line's.</param>
/// <param name="Excess">The error less the usual one of such lines.</param>
/// <param name="IsSound">Whether gradient and heights leave the crossover a fair share of the usual weight.</param>
internal readonly record struct LevelEstimate(int Crossover, int Sign, double Excess, bool IsSound);

/// <summary>How far the level error of a line or a flight stands out, and which crossovers bear it out. The rule is our own.</summary>
/// <param name="Curve">The error at even steps along the group, less the median error of the traverses, or of the tie lines.</param>
/// <param name="Estimates">Those of its crossovers with other groups; the one that goes farthest in the error's direction is first.</param>
internal sealed record LevelSupport(int Group, double[] Curve, LevelEstimate[] Estimates)
{
    /// <summary>A crossover is sound if it has at least this share of the median weight.</summary>
    public const double SoundShare = 0.1;

    /// <summary>A crossover bears an error out if it gives at least this share of it.</summary>
    private const double AgreeingShare = 2.0 / 3;

    /// <summary>A curve is searched for its extreme at this many places for each of its unknowns.</summary>
    private const int PlacesPerUnknown = 4;

    /// <summary>The curve's value where it is farthest from zero.</summary>
    public double Excess { get; } = Curve.MaxBy(Math.Abs);

    /// <summary>Whether two crossovers bear the error out, or three if none of them is sound.</summary>
    public bool IsConfirmed
    {
        get
        {
            var agreeing = Array.FindAll(Estimates, estimate => estimate.Excess / Excess >= AgreeingShare);
            return agreeing.Length >= (agreeing.Any(estimate => estimate.IsSound) ? 2 : 3);
        }
    }

    /// <summary>Whether a sound crossover is left without the one that goes farthest.</summary>
    public bool CanSpareFarthest => Estimates.Skip(1).Any(estimate => estimate.IsSound);

    /// <summary>The support of each group that crosses another, by the group's number.</summary>
    /// <param name="groupsWithTraverses">The other groups hold tie lines alone, which often have a level of their own.</param>
    public static Dictionary<int, LevelSupport> OfGroups(
        LevelCurve[] curves,
        Misclosure[] misclosures,
        double[] solution,
        HashSet<int> groupsWithTraverses
    )
    {
        var soundWeight = SoundShare * misclosures.Select(misclosure => misclosure.PriorWeight).Median();
        var sides = misclosures
            .Index()
            .Where(entry => entry.Item.Traverse.Group != entry.Item.Tie.Group)
            .SelectMany(entry => new[] { (entry.Index, Sign: 1, Side: entry.Item.Traverse), (entry.Index, Sign: -1, Side: entry.Item.Tie) })
            .ToLookup(entry => entry.Side.Group);
        var usualOfKind = sides
            .GroupBy(group => groupsWithTraverses.Contains(group.Key), group => ErrorsAlong(curves[group.Key], solution).Average())
            .ToDictionary(kind => kind.Key, kind => kind.Median());
        return sides.ToDictionary(group => group.Key, group => SupportOf(group.Key));

        LevelSupport SupportOf(int number)
        {
            var usual = usualOfKind[groupsWithTraverses.Contains(number)];
            double[] curve = [.. ErrorsAlong(curves[number], solution).Select(error => error - usual)];
            var excess = curve.MaxBy(Math.Abs);
            var estimates =
                from entry in sides[number]
                let misclosure = misclosures[entry.Index]
                let error = LevelTerm.Sum(entry.Side.Terms, solution) + (entry.Sign * misclosure.Residual(solution))
                select new LevelEstimate(entry.Index, entry.Sign, error - usual, misclosure.PriorWeight >= soundWeight);
            return new(number, curve, [.. estimates.OrderByDescending(estimate => estimate.Excess * excess)]);
        }
    }

    /// <summary>Whether the error is over a limit, and not confirmed.</summary>
    public bool IsDoubtful(double limit) => Math.Abs(Excess) > limit && !IsConfirmed;

    /// <summary>Whether two or more other crossovers give much the same error without the farthest, as those of a true drift do.</summary>
    public bool IsRepeatedBy(LevelSupport withoutFarthest) =>
        Estimates.Length > 2
        && Curve.Zip(withoutFarthest.Curve).All(pair => Math.Abs(pair.First - pair.Second) <= (1 - AgreeingShare) * Math.Abs(Excess));

    private static IEnumerable<double> ErrorsAlong(LevelCurve curve, double[] solution)
    {
        var steps = PlacesPerUnknown * curve.Count;
        var places = Enumerable.Range(0, steps + 1).Select(step => double.Lerp(curve.From, curve.To, (double)step / steps));
        return places.Select(place => LevelTerm.Sum(curve.At(place), solution));
    }
}
