using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using CSparse;
using CSparse.Double;
using CSparse.Double.Factorization;
using CSparse.Storage;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Levelling;

/// <summary>Adjusts the levels of all lines or flights at once, so that they agree where they cross.</summary>
/// <remarks>
/// The fit is Huber's robust least squares, which has one minimum whatever errors the lines start with. A crossing's
/// weight falls with the square of its gradient, since there a few metres of position or height explain any misclosure.
/// Crossings fix no absolute level: the traverses of a connected network keep their mean.
/// </remarks>
/// <param name="GroupOfLine">Lines with the same number, from 0 up, share one curve.</param>
/// <param name="Places">Each record's time or distance within its group; all finite.</param>
/// <param name="KnotSpacing">For splines, in the unit of the places.</param>
internal sealed record TieLevelling(Track Track, int[] GroupOfLine, double[] Places, LevelModel Model, double KnotSpacing)
{
    private const int Rounds = 40;
    private const double HuberLimit = 1.345;
    private const int MostKnots = 200;

    /// <summary>Against a good crossing's weight of 1: the cost of a change along a curve, which keeps out surfaces that no crossing sees.</summary>
    private const double Steadiness = 0.003;

    /// <summary>The cost of a bend in a spline.</summary>
    private const double Stiffness = 0.01;

    /// <summary>The pull of a traverse toward its present level; just enough to fix the network's.</summary>
    private const double Anchor = 1e-7;

    /// <returns>What to subtract from each record; 0 in groups without a crossing.</returns>
    public double[] Errors(IReadOnlyList<Crossover> crossovers, double[] values, CancellationToken cancellation)
    {
        var curves = Curves();
        (int, double)[] Terms(LinePlace place, int sign) =>
            Array.ConvertAll(curves[GroupOfLine[place.Line]].At(place.Of(Places)), term => (term.Unknown, sign * term.Weight));
        (int Unknown, double Weight)[][] rows =
        [
            .. crossovers.Select(crossover => Terms(crossover.Traverse, 1).Concat(Terms(crossover.Tie, -1)).ToArray()),
        ];
        var misclosures = crossovers.Select(crossover => crossover.Difference(values)).ToArray();
        var usualGradient = Math.Max(2 * crossovers.Select(crossover => crossover.Gradient).Median(), 1e-30);
        var trust = crossovers.Select(crossover => 1 / (1 + Math.Pow(Math.Min(crossover.Gradient / usualGradient, 30), 2))).ToArray();

        double[] weights = [.. trust],
            solution = [];
        for (var round = 0; round < Rounds; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            solution = Solve(curves, rows, misclosures, weights);
            var misses = rows.Select(
                    (row, i) => Math.Abs(misclosures[i] - row.Sum(term => term.Weight * solution[term.Unknown])) * Math.Sqrt(trust[i])
                )
                .ToArray();
            var limit = Math.Max(HuberLimit * Spikes.DeviationsPerMedian * misses.Median(), 0.05 * misses.Average());
            weights = [.. misses.Select((miss, i) => miss > limit ? trust[i] * limit / miss : trust[i])];
        }

        var errors = new double[Track.Count];
        foreach (var (index, line) in Track.Lines.Index())
        {
            for (var record = line.Records.Start; record < line.Records.End; record++)
            {
                errors[record] = curves[GroupOfLine[index]].At(Places[record]).Sum(term => term.Weight * solution[term.Unknown]);
            }
        }

        return errors;
    }

    private LevelCurve[] Curves()
    {
        var (curves, unknowns) = (new LevelCurve[GroupOfLine.Max() + 1], 0);
        foreach (
            var group in Track
                .Lines.Index()
                .GroupBy(line => GroupOfLine[line.Index], line => Places[line.Item.Records.Start..line.Item.Records.End])
        )
        {
            double from = group.Min(line => line.Min()),
                to = group.Max(line => line.Max());
            var count = Model switch
            {
                LevelModel.Constant => 1,
                LevelModel.Drift => 2,
                _ => 3 + (int)Math.Clamp(Math.Round((to - from) / KnotSpacing), 1, MostKnots),
            };
            curves[group.Key] = new(unknowns, count, from, to);
            unknowns += count;
        }

        return curves;
    }

    private double[] Solve(LevelCurve[] curves, (int Unknown, double Weight)[][] rows, double[] misclosures, double[] weights)
    {
        var size = curves.Sum(curve => curve.Count);
        var (normal, load) = (new CoordinateStorage<double>(size, size, 8 * (size + rows.Length)), new double[size]);
        void Observe(double weight, double value, params ReadOnlySpan<(int Unknown, double Weight)> terms)
        {
            foreach (var one in terms)
            {
                load[one.Unknown] += weight * one.Weight * value;
                foreach (var other in terms)
                {
                    normal.At(one.Unknown, other.Unknown, weight * one.Weight * other.Weight);
                }
            }
        }

        for (var i = 0; i < rows.Length; i++)
        {
            Observe(weights[i], misclosures[i], rows[i]);
        }

        var withTraverses = Track
            .Lines.Index()
            .Where(line => line.Item.Label.Type == LineType.Traverse)
            .Select(line => GroupOfLine[line.Index])
            .ToHashSet();
        foreach (var (group, curve) in curves.Index())
        {
            for (int i = curve.First, end = curve.First + curve.Count; i < end; i++)
            {
                Observe((withTraverses.Contains(group) ? Anchor : Anchor / 1000) / curve.Count, 0, (i, 1));
                Observe(Steadiness, 0, i + 1 < end ? [(i, 1), (i + 1, -1)] : []);
                Observe(Stiffness, 0, i + 2 < end ? [(i, 1), (i + 1, -2), (i + 2, 1)] : []);
            }
        }

        var solution = new double[size];
        SparseCholesky.Create(SparseMatrix.OfIndexed(normal), ColumnOrdering.MinimumDegreeAtPlusA).Solve(load, solution);
        return solution;
    }
}
