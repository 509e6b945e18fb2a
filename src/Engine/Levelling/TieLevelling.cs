using AeroGeo.Engine.Quality;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Levelling;

/// <summary>Tie-line levelling: adjusts the levels of all lines or flights at once, so that they agree where they cross.</summary>
/// <remarks>
/// Each crossover says that the traverse's error less the tie line's is its misclosure. The fit is Huber's (1964) robust least
/// squares, which has one minimum whatever errors the lines start with. Crossovers fix no absolute level: the traverses of a
/// connected network keep their mean. The weights, the regularisation and the limit to errors are our own.
/// </remarks>
/// <param name="GroupOfLine">Lines with the same number, from 0 up, share one curve.</param>
/// <param name="Places">Each record's time or distance within its group; all finite.</param>
/// <param name="KnotSpacing">The spacing of a spline's knots, in the unit of the places.</param>
internal sealed record TieLevelling(Track Track, int[] GroupOfLine, double[] Places, LevelModel Model, double KnotSpacing)
{
    public const int CrossingsPerKnot = 4;

    /// <summary>The weight that holds a traverse at its present level; just enough to fix the network's.</summary>
    public const double TraverseAnchor = 1e-7;

    private const int Reweightings = 40;
    private const int MostKnots = 200;

    /// <summary>Residuals beyond this many robust standard deviations lose weight.</summary>
    private const double HuberLimit = 1.345;

    /// <summary>Huber's limit is at least this share of the mean residual, for where most crossovers close exactly.</summary>
    private const double LeastLimit = 0.05;

    /// <summary>An error needs confirming if it is more than this many robust standard deviations from the usual one.</summary>
    private const double LimitDeviations = 3;

    /// <summary>A weighted residual is an outlier from this many robust standard deviations on.</summary>
    private const double OutlierDeviations = 10;

    /// <summary>It is gross from this many on. Sound surveys over rough fields have a few outliers, but none so far out.</summary>
    private const double GrossDeviations = 30;

    /// <summary>What this many metres of position explain on the median gradient is noise, however well the rest closes.</summary>
    private const double PositionError = 1;

    /// <summary>The weight of a crossover that is left out; just enough to keep its lines connected.</summary>
    private const double LeftOutWeight = 1e-5;

    /// <summary>Groups without traverses are held so much less that they have no say in the network's level.</summary>
    private const double TieAnchor = TraverseAnchor / 1000;

    /// <summary>The sensor's height at each record, in metres; null if it is unknown.</summary>
    public double[]? Heights { get; init; }

    /// <summary>How far an error may lie from the usual one unless crossovers confirm it; null to find that from the errors.</summary>
    public double? Limit { get; init; }

    /// <summary>A few times the mean distance between crossovers along the traverses, in the unit of the track.</summary>
    public static double UsualKnotSpacing(Track track, int crossovers) =>
        CrossingsPerKnot * track.Lines.Where(line => line.Label.Type == LineType.Traverse).Sum(track.LengthOf) / crossovers;

    /// <summary>The places for curves along single lines: the distance flown since each line's start.</summary>
    public static double[] PlacesByDistance(Track track) => track.PerLine(line => Interpolation.FillByHolding(track.DistancesAlong(line)));

    /// <summary>
    /// The places for curves through flights: time as the distance that it takes at the usual speed, so that knots have one unit.
    /// </summary>
    /// <param name="time">Seconds; every line must have some.</param>
    public static double[] PlacesByTime(Track track, double[] time)
    {
        var speed = FlightMeasures.Speed(track, time).Where(double.IsFinite).DefaultIfEmpty(1).Median();
        return track.PerLine(line => Interpolation.FillByHolding(Array.ConvertAll(time[line.Start..line.End], seconds => seconds * speed)));
    }

    /// <summary>Fits the errors without the bad crossovers, and lessens those over the limit that rest on too little.</summary>
    /// <remarks>
    /// Among two crossovers no robust fit can tell the bad one, and a lone one is always met. So a doubtful error is fitted again
    /// without the crossover that goes farthest. If it is still doubtful, or no crossover can be spared, it is scaled down to the limit.
    /// </remarks>
    public TieAdjustment Adjust(IReadOnlyList<Crossover> crossovers, double[] values, CancellationToken cancellation)
    {
        var curves = Curves();
        var measured = Misclosures(crossovers, values, curves);
        var noise = PositionError * crossovers.Select(crossover => crossover.Gradient).Median();
        var solution = Fit(curves, measured, noise, cancellation);
        var deviation = Math.Max(Spikes.DeviationsPerMedian * WeightedResiduals(measured, solution).Median(), noise);
        Misclosure[] misclosures = [.. measured];
        List<int> bad = [.. BadCrossovers.Find(curves, measured, solution, OutlierDeviations * deviation)];
        if (bad.Count > 0)
        {
            bad.ForEach(index => LeaveOut(misclosures, index));
            solution = Fit(curves, misclosures, noise, cancellation);
        }

        var supports = LevelSupport.OfGroups(curves, misclosures, solution, GroupsWithTraverses()).Values;
        var usualLimit = Math.Max(UsualLimit(supports, misclosures.Select(one => one.Residual(solution))), noise);
        var limit = Limit ?? usualLimit;
        var large = supports.Where(support => Math.Abs(support.Excess) > limit).OrderByDescending(support => Math.Abs(support.Excess));
        List<int> barelyConfirmed = [.. large.Where(one => one is { IsConfirmed: true, Estimates.Length: 2 }).Select(one => one.Group)];
        List<LevelSupport> doubtful = [.. large.Where(support => !support.IsConfirmed)];
        if (doubtful.Count > 0)
        {
            Misclosure[] trial = [.. misclosures];
            doubtful.FindAll(support => support.CanSpareFarthest).ForEach(support => LeaveOutFarthest(trial, support));
            var retried = LevelSupport.OfGroups(curves, misclosures, Fit(curves, trial, noise, cancellation), GroupsWithTraverses());
            doubtful.RemoveAll(support => support.CanSpareFarthest && support.IsRepeatedBy(retried[support.Group]));
            doubtful.ForEach(support => Lessen(misclosures, support, retried[support.Group], limit));
            solution = Fit(curves, misclosures, noise, cancellation);
        }

        var outliers =
            from residual in WeightedResiduals(measured, solution).Index()
            where residual.Item > Math.Max(OutlierDeviations * deviation, usualLimit)
            orderby residual.Item descending
            select (crossovers[residual.Index], IsGross: residual.Item > GrossDeviations * deviation);
        var limited = doubtful.ConvertAll(support => (support.Group, support.Excess));
        return new(ErrorsOfRecords(curves, solution), limit, limited, barelyConfirmed, [.. outliers]);
    }

    /// <summary>The size of each residual, times the root of its prior weight.</summary>
    private static double[] WeightedResiduals(Misclosure[] misclosures, double[] solution) =>
        Array.ConvertAll(misclosures, misclosure => Math.Abs(misclosure.Residual(solution)) * Math.Sqrt(misclosure.PriorWeight));

    /// <summary>Three robust standard deviations of the errors and the residuals together.</summary>
    private static double UsualLimit(IEnumerable<LevelSupport> supports, IEnumerable<double> residuals)
    {
        var ofErrors = supports.Select(support => Math.Abs(support.Excess)).DefaultIfEmpty().Median();
        return LimitDeviations * Spikes.DeviationsPerMedian * double.Hypot(ofErrors, residuals.Select(Math.Abs).Median());
    }

    private static void LeaveOut(Misclosure[] misclosures, int index) =>
        misclosures[index] = misclosures[index] with { PriorWeight = LeftOutWeight };

    private static void LeaveOutFarthest(Misclosure[] misclosures, LevelSupport support) =>
        LeaveOut(misclosures, support.Estimates[0].Crossover);

    /// <summary>Changes the misclosures of a group with a doubtful error, so that the next fit gives it a smaller one.</summary>
    private static void Lessen(Misclosure[] misclosures, LevelSupport support, LevelSupport withoutFarthest, double limit)
    {
        var remaining = support;
        if (support.CanSpareFarthest && Math.Abs(withoutFarthest.Excess) < Math.Abs(support.Excess))
        {
            LeaveOutFarthest(misclosures, support);
            remaining = withoutFarthest;
        }

        if (!remaining.IsDoubtful(limit))
        {
            return;
        }

        var shareOverLimit = 1 - (limit / Math.Abs(remaining.Excess));
        foreach (var (crossover, sign, excess, _) in remaining.Estimates)
        {
            var misclosure = misclosures[crossover];
            misclosures[crossover] = misclosure with { Value = misclosure.Value - (sign * shareOverLimit * excess) };
        }
    }

    /// <summary>The prior weight times min(1, k / |r|), with r the weighted residual and k Huber's (1964) limit.</summary>
    /// <param name="noise">The least that the limit may be.</param>
    private static double[] HuberWeights(Misclosure[] misclosures, double[] solution, double noise)
    {
        var residuals = WeightedResiduals(misclosures, solution);
        var least = Math.Max(LeastLimit * residuals.Average(), noise);
        var limit = Math.Max(HuberLimit * Spikes.DeviationsPerMedian * residuals.Median(), least);
        return
        [
            .. misclosures.Zip(residuals, (misclosure, residual) =>
                residual > limit ? misclosure.PriorWeight * limit / residual : misclosure.PriorWeight
            ),
        ];
    }

    /// <summary>Holds a curve's unknowns near zero, and penalises their first and second differences.</summary>
    /// <param name="share">
    /// The share of their weight that the curve's crossovers have kept. The penalties shrink with it, or they would win against the
    /// crossovers of a large drift, which would then lose still more weight.
    /// </param>
    private static void Regularise(LevelEquations equations, LevelCurve curve, double anchor, double share)
    {
        for (var i = curve.First; i < curve.First + curve.Count; i++)
        {
            equations.Add(anchor / curve.Count, 0, new LevelTerm(i, 1));
        }

        foreach (var (weight, terms) in curve.Penalties())
        {
            equations.Add(share * weight, 0, terms);
        }
    }

    /// <summary>A curve for each group, which spans the places of its lines.</summary>
    private LevelCurve[] Curves()
    {
        var curves = new LevelCurve[GroupOfLine.Max() + 1];
        var unknowns = 0;
        foreach (var group in Enumerable.Range(0, Track.Lines.Count).GroupBy(line => GroupOfLine[line], line => Track.Lines[line].Records))
        {
            var placesOfLines = group.Select(records => Places[records.Start..records.End]).ToList();
            var from = placesOfLines.Min(places => places.Min());
            var to = placesOfLines.Max(places => places.Max());
            var count = Model switch
            {
                LevelModel.Constant => 1,
                LevelModel.Drift => 2,
                _ => LevelCurve.SplineDegree + (int)Math.Clamp(Math.Round((to - from) / KnotSpacing), 1, MostKnots),
            };
            curves[group.Key] = new(unknowns, count, from, to);
            unknowns += count;
        }

        return curves;
    }

    private HashSet<int> GroupsWithTraverses() => [.. GroupOfLine.Where((_, line) => Track.Lines[line].Label.Type == LineType.Traverse)];

    private Misclosure[] Misclosures(IReadOnlyList<Crossover> crossovers, double[] values, LevelCurve[] curves)
    {
        return [.. crossovers.Zip(CrossoverWeights.Of(crossovers, Heights), MisclosureAt)];

        Misclosure MisclosureAt(Crossover crossover, double weight) =>
            new(crossover.Difference(values), SideAt(crossover.Traverse), SideAt(crossover.Tie), weight);

        CrossingSide SideAt(LinePlace place) => new(GroupOfLine[place.Line], curves[GroupOfLine[place.Line]].At(place.Of(Places)));
    }

    /// <summary>The unknowns of all curves, by iteratively reweighted least squares.</summary>
    private double[] Fit(LevelCurve[] curves, Misclosure[] misclosures, double noise, CancellationToken cancellation)
    {
        var weights = Array.ConvertAll(misclosures, misclosure => misclosure.PriorWeight);
        double[] solution = [];
        for (var round = 0; round < Reweightings; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            solution = Solve(curves, misclosures, weights);
            weights = HuberWeights(misclosures, solution, noise);
        }

        return solution;
    }

    private double[] ErrorsOfRecords(LevelCurve[] curves, double[] solution)
    {
        var errors = new double[Track.Count];
        foreach (var (index, line) in Track.Lines.Index())
        {
            for (var record = line.Records.Start; record < line.Records.End; record++)
            {
                errors[record] = LevelTerm.Sum(curves[GroupOfLine[index]].At(Places[record]), solution);
            }
        }

        return errors;
    }

    private double[] Solve(LevelCurve[] curves, Misclosure[] misclosures, double[] weights)
    {
        var equations = new LevelEquations(curves.Sum(curve => curve.Count), misclosures.Length);
        for (var i = 0; i < misclosures.Length; i++)
        {
            equations.Add(weights[i], misclosures[i].Value, misclosures[i].Terms);
        }

        var groupsWithTraverses = GroupsWithTraverses();
        var keptShares = misclosures
            .Zip(weights, (misclosure, weight) => (misclosure.Traverse.Group, Share: weight / misclosure.PriorWeight))
            .ToLookup(entry => entry.Group, entry => entry.Share);
        foreach (var (group, curve) in curves.Index())
        {
            var anchor = groupsWithTraverses.Contains(group) ? TraverseAnchor : TieAnchor;
            Regularise(equations, curve, anchor, keptShares[group].DefaultIfEmpty(1).Median());
        }

        return equations.Solve();
    }
}
