using AeroGeo.Engine.Quality;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Levelling;

/// <summary>Tie-line levelling: adjusts the levels of all lines or flights at once, so that they agree where they cross.</summary>
/// <remarks>
/// Each crossover says that the traverse's error less the tie line's is its misclosure. The fit is Huber's (1964) robust least
/// squares, which has one minimum whatever errors the lines start with. Crossovers fix no absolute level: the traverses of a
/// connected network keep their mean. The weights by gradient and the regularisation are our own.
/// </remarks>
/// <param name="GroupOfLine">Lines with the same number, from 0 up, share one curve.</param>
/// <param name="Places">Each record's time or distance within its group; all finite.</param>
/// <param name="KnotSpacing">The spacing of a spline's knots, in the unit of the places.</param>
internal sealed record TieLevelling(Track Track, int[] GroupOfLine, double[] Places, LevelModel Model, double KnotSpacing)
{
    public const int CrossingsPerKnot = 4;

    private const int Reweightings = 40;
    private const int MostKnots = 200;

    /// <summary>Residuals beyond this many robust standard deviations lose weight.</summary>
    private const double HuberLimit = 1.345;

    /// <summary>Huber's limit is at least this share of the mean residual, for where most crossovers close exactly.</summary>
    private const double LeastLimit = 0.05;

    /// <summary>A crossover has half its weight at this many times the median gradient.</summary>
    private const double HalvingGradient = 2;

    /// <summary>The weight falls no further beyond this many times the halving gradient.</summary>
    private const double SteepestGradient = 30;

    /// <summary>Stands in for the halving gradient of a level field, which is zero.</summary>
    private const double LeastGradient = 1e-30;

    /// <summary>The cost of a change along a curve, against a good crossover's weight of 1. It keeps out surfaces that none sees.</summary>
    private const double Steadiness = 0.003;

    /// <summary>The cost of a bend in a spline.</summary>
    private const double Stiffness = 0.01;

    /// <summary>The weight that holds a traverse at its present level; just enough to fix the network's.</summary>
    private const double TraverseAnchor = 1e-7;

    /// <summary>Groups without traverses are held so much less that they have no say in the network's level.</summary>
    private const double TieAnchor = TraverseAnchor / 1000;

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

    /// <returns>What to subtract from each record; 0 in groups without a crossover.</returns>
    public double[] Errors(IReadOnlyList<Crossover> crossovers, double[] values, CancellationToken cancellation)
    {
        var curves = Curves();
        var misclosures = Misclosures(crossovers, values, curves);
        var weights = Array.ConvertAll(misclosures, misclosure => misclosure.PriorWeight);
        double[] solution = [];
        for (var round = 0; round < Reweightings; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            solution = Solve(curves, misclosures, weights);
            weights = HuberWeights(misclosures, solution);
        }

        var errors = new double[Track.Count];
        foreach (var (index, line) in Track.Lines.Index())
        {
            for (var record = line.Records.Start; record < line.Records.End; record++)
            {
                errors[record] = Sum(curves[GroupOfLine[index]].At(Places[record]), solution);
            }
        }

        return errors;
    }

    private static double Sum(LevelTerm[] terms, double[] solution)
    {
        double sum = 0;
        foreach (var term in terms)
        {
            sum += term.Factor * solution[term.Unknown];
        }

        return sum;
    }

    /// <summary>The prior weight times min(1, k / |r|), with r the weighted residual and k Huber's (1964) limit.</summary>
    private static double[] HuberWeights(Misclosure[] misclosures, double[] solution)
    {
        var residuals = Array.ConvertAll(misclosures, misclosure =>
            Math.Abs(misclosure.Value - Sum(misclosure.Terms, solution)) * Math.Sqrt(misclosure.PriorWeight)
        );
        var limit = Math.Max(HuberLimit * Spikes.DeviationsPerMedian * residuals.Median(), LeastLimit * residuals.Average());
        return
        [
            .. misclosures.Zip(residuals, (misclosure, residual) =>
                residual > limit ? misclosure.PriorWeight * limit / residual : misclosure.PriorWeight
            ),
        ];
    }

    /// <summary>Holds a curve's unknowns near zero, and penalises their first and second differences.</summary>
    private static void Regularise(LevelEquations equations, LevelCurve curve, double anchor)
    {
        var end = curve.First + curve.Count;
        for (var i = curve.First; i < end; i++)
        {
            equations.Add(anchor / curve.Count, 0, new LevelTerm(i, 1));
            if (i + 1 < end)
            {
                equations.Add(Steadiness, 0, [new(i, 1), new(i + 1, -1)]);
            }

            if (i + 2 < end)
            {
                equations.Add(Stiffness, 0, [new(i, 1), new(i + 1, -2), new(i + 2, 1)]);
            }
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

    /// <summary>A crossover with the gradient g has the prior weight 1 / (1 + (g / 2m)²), where m is the median gradient.</summary>
    /// <remarks>On a steep gradient, a few metres of position or height explain any misclosure.</remarks>
    private Misclosure[] Misclosures(IReadOnlyList<Crossover> crossovers, double[] values, LevelCurve[] curves)
    {
        var halving = Math.Max(HalvingGradient * crossovers.Select(crossover => crossover.Gradient).Median(), LeastGradient);
        return [.. crossovers.Select(MisclosureAt)];

        Misclosure MisclosureAt(Crossover crossover)
        {
            var tieTerms = TermsAt(crossover.Tie).Select(term => term with { Factor = -term.Factor });
            var steepness = Math.Min(crossover.Gradient / halving, SteepestGradient);
            return new(crossover.Difference(values), [.. TermsAt(crossover.Traverse), .. tieTerms], 1 / (1 + Math.Pow(steepness, 2)));
        }

        LevelTerm[] TermsAt(LinePlace place) => curves[GroupOfLine[place.Line]].At(place.Of(Places));
    }

    private double[] Solve(LevelCurve[] curves, Misclosure[] misclosures, double[] weights)
    {
        var equations = new LevelEquations(curves.Sum(curve => curve.Count), misclosures.Length);
        for (var i = 0; i < misclosures.Length; i++)
        {
            equations.Add(weights[i], misclosures[i].Value, misclosures[i].Terms);
        }

        var groupsWithTraverses = GroupOfLine.Where((_, line) => Track.Lines[line].Label.Type == LineType.Traverse).ToHashSet();
        foreach (var (group, curve) in curves.Index())
        {
            Regularise(equations, curve, groupsWithTraverses.Contains(group) ? TraverseAnchor : TieAnchor);
        }

        return equations.Solve();
    }

    /// <summary>The misclosure at one crossover, and the terms whose sum is to explain it.</summary>
    private readonly record struct Misclosure(double Value, LevelTerm[] Terms, double PriorWeight);
}
