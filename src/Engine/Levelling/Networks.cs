using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Levelling;

/// <summary>Sets of lines that crossings connect. Blocks with ties of their own form several, whose levels no crossing relates.</summary>
internal sealed class Networks
{
    private readonly Track track;

    /// <summary>For each line; −1 if its group has no crossing.</summary>
    private readonly int[] networkOfLine;

    /// <param name="groupOfLine">Lines with the same number share their level.</param>
    public Networks(Track track, int[] groupOfLine, IReadOnlyList<Crossover> crossovers)
    {
        var roots = Enumerable.Repeat(-1, groupOfLine.Max() + 1).ToArray();
        int Root(int group) => roots[group] < 0 || roots[group] == group ? roots[group] = group : roots[group] = Root(roots[group]);
        foreach (var crossover in crossovers)
        {
            roots[Root(groupOfLine[crossover.Traverse.Line])] = Root(groupOfLine[crossover.Tie.Line]);
        }

        (this.track, networkOfLine) = (track, Array.ConvertAll(groupOfLine, group => roots[group] < 0 ? -1 : Root(group)));
    }

    public int Count => networkOfLine.Where(network => network >= 0).Distinct().Count();

    public bool Includes(int line) => networkOfLine[line] >= 0;

    /// <summary>Makes networks that touch one, taking out their median difference there. Together they keep their mean.</summary>
    /// <param name="errors">What is to be subtracted from the values; the shifts are added to it.</param>
    /// <param name="reach">Networks touch in squares of this side that hold records of both.</param>
    public void Join(double[] values, double[] errors, double reach)
    {
        while (Count > 1 && LongestBorder(values, errors, reach) is var (one, other, step))
        {
            double own = networkOfLine.Count(network => network == one),
                others = networkOfLine.Count(network => network == other);
            foreach (
                var (index, line) in track
                    .Lines.Index()
                    .Where(line => networkOfLine[line.Index] == one || networkOfLine[line.Index] == other)
            )
            {
                var shift = step * (networkOfLine[index] == one ? others : -own) / (own + others);
                for (var record = line.Records.Start; record < line.Records.End; record++)
                {
                    errors[record] += shift;
                }

                networkOfLine[index] = one;
            }
        }
    }

    private (int One, int Other, double Step)? LongestBorder(double[] values, double[] errors, double reach)
    {
        // Two lattices, half a square apart, so that no border hides along the edges of one.
        var means = new Dictionary<(double Shift, long Column, long Row, int Network), (double Sum, int Count)>();
        foreach (var (index, line) in track.Lines.Index().Where(line => Includes(line.Index)))
        {
            foreach (var record in track.Placed(line).Where(record => double.IsFinite(values[record])))
            {
                for (var shift = 0.0; shift < 1; shift += 0.5)
                {
                    var key = (
                        shift,
                        (long)Math.Floor((track.X[record] / reach) + shift),
                        (long)Math.Floor((track.Y[record] / reach) + shift),
                        networkOfLine[index]
                    );
                    var (sum, count) = means.GetValueOrDefault(key);
                    means[key] = (sum + values[record] - errors[record], count + 1);
                }
            }
        }

        var border = (
            from square in means.GroupBy(
                pair => (pair.Key.Shift, pair.Key.Column, pair.Key.Row),
                pair => (pair.Key.Network, Mean: pair.Value.Sum / pair.Value.Count)
            )
            from one in square
            from other in square
            where one.Network < other.Network
            group one.Mean - other.Mean by (One: one.Network, Other: other.Network)
        ).MaxBy(steps => steps.Count());
        return border is null ? null : (border.Key.One, border.Key.Other, border.Median());
    }
}
