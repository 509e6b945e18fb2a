using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Levelling;

/// <summary>Finds the crossover that alone is at odds with all others of its traverse or flight. The limits are our own.</summary>
/// <remarks>
/// Huber's fit bounds the pull of a bad crossover, but a drift or spline through a few crossovers still yields to it, and may hide it
/// by passing through it. So each curve is fitted again by least squares, with the others held. Leaving out a crossover of weight p,
/// residual r and leverage h = p aᵀN⁻¹a would lower the cost of that fit by p r² / (1 − h).
/// </remarks>
internal static class BadCrossovers
{
    /// <summary>A bad crossover causes at least this share of the cost of its curve's fit.</summary>
    private const double LeastShareOfCost = 0.9;

    /// <summary>It takes this many sound crossovers to outvote one.</summary>
    private const int FewestWitnesses = 2;

    /// <param name="solution">The unknowns of all curves, from a robust fit.</param>
    /// <param name="tolerance">The greatest standardised residual, r √(p / (1 − h)), that counts as noise.</param>
    /// <returns>Indices into the misclosures, at most one for each group.</returns>
    public static IEnumerable<int> Find(LevelCurve[] curves, Misclosure[] misclosures, double[] solution, double tolerance)
    {
        var soundWeight = LevelSupport.SoundShare * misclosures.Select(misclosure => misclosure.PriorWeight).Median();
        foreach (var group in Enumerable.Range(0, misclosures.Length).GroupBy(index => misclosures[index].Traverse.Group))
        {
            int[] indices = [.. group];
            var (savings, cost) = SavingsOfLeavingOut(curves[group.Key], Array.ConvertAll(indices, i => misclosures[i]), solution);
            var (worst, saving) = indices.Zip(savings).MaxBy(pair => pair.Second);
            var witnesses = indices.Count(index => index != worst && misclosures[index].PriorWeight >= soundWeight);
            if (witnesses >= FewestWitnesses && saving > tolerance * tolerance && saving >= LeastShareOfCost * cost)
            {
                yield return worst;
            }
        }
    }

    /// <summary>The cost of one curve's fit, and by how much it would fall without each of its crossovers.</summary>
    private static (double[] Savings, double Cost) SavingsOfLeavingOut(LevelCurve curve, Misclosure[] misclosures, double[] solution)
    {
        // The unknowns are the changes to the robust solution, which keeps the numbers small.
        List<Row> rows =
        [
            .. misclosures.Select(one => new Row(one.PriorWeight, one.Residual(solution), OwnTerms(curve, one.Terms))),
            .. curve.Penalties().Select(one => new Row(one.Weight, -LevelTerm.Sum(one.Terms, solution), OwnTerms(curve, one.Terms))),
        ];
        var normal = Matrix<double>.Build.DenseDiagonal(curve.Count, TieLevelling.TraverseAnchor);
        var rightSide = Vector<double>.Build.Dense(curve.Count);
        foreach (var row in rows)
        {
            foreach (var term in row.Terms)
            {
                rightSide[term.Unknown] += row.Weight * term.Factor * row.Value;
                Array.ForEach(row.Terms, other => normal[term.Unknown, other.Unknown] += row.Weight * term.Factor * other.Factor);
            }
        }

        var inverse = normal.Inverse();
        var changes = (inverse * rightSide).ToArray();
        return ([.. rows.Take(misclosures.Length).Select(row => CostOf(row) / (1 - LeverageOf(row)))], rows.Sum(CostOf));

        double CostOf(Row row) => row.Weight * Math.Pow(row.Value - LevelTerm.Sum(row.Terms, changes), 2);

        double LeverageOf(Row row) =>
            row.Weight * row.Terms.Sum(term => row.Terms.Sum(other => term.Factor * inverse[term.Unknown, other.Unknown] * other.Factor));
    }

    /// <summary>The terms that belong to a curve, with its unknowns counted from 0.</summary>
    private static LevelTerm[] OwnTerms(LevelCurve curve, LevelTerm[] terms) =>
        [
            .. from term in terms
            where term.Unknown >= curve.First && term.Unknown < curve.First + curve.Count
            select term with { Unknown = term.Unknown - curve.First },
        ];

    /// <summary>The observation that a sum of terms has a value.</summary>
    private sealed record Row(double Weight, double Value, LevelTerm[] Terms);
}
