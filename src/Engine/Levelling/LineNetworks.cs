using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Levelling;

/// <summary>
/// Sets of lines that crossovers connect. Blocks with tie lines of their own form several, whose levels no crossover relates.
/// </summary>
/// <remarks>Matching such blocks along their borders is our own rule.</remarks>
internal sealed class LineNetworks
{
    private const int None = -1;

    /// <summary>Networks usually touch in squares whose side is this many line spacings.</summary>
    private const int SpacingsPerSquare = 2;

    /// <summary>There are two lattices of squares, half a square apart, so that no border hides along the edges of one.</summary>
    private static readonly double[] LatticeOffsets = [0, 0.5];

    private readonly Track track;

    /// <summary>The number of each line's network; <see cref="None"/> if its group has no crossover.</summary>
    private readonly int[] networkOfLine;

    private LineNetworks(Track track, int[] networkOfLine)
    {
        this.track = track;
        this.networkOfLine = networkOfLine;
    }

    public int Count => networkOfLine.Where(network => network != None).Distinct().Count();

    /// <summary>Finds the networks as disjoint sets: each group has a parent, and a root, which is its own, names the network.</summary>
    /// <param name="groupOfLine">Lines with the same number share their level.</param>
    public static LineNetworks Of(Track track, int[] groupOfLine, IReadOnlyList<Crossover> crossovers)
    {
        var parents = Enumerable.Repeat(None, groupOfLine.Max() + 1).ToArray();
        foreach (var crossover in crossovers)
        {
            var traverseRoot = Root(parents, groupOfLine[crossover.Traverse.Line]);
            var tieRoot = Root(parents, groupOfLine[crossover.Tie.Line]);
            parents[traverseRoot] = tieRoot;
        }

        return new(track, Array.ConvertAll(groupOfLine, group => parents[group] == None ? None : Root(parents, group)));
    }

    /// <summary>The usual side of the squares for <see cref="Join"/>, in the unit of the track.</summary>
    public static double UsualReach(Track track) => SpacingsPerSquare * (LineSpacing.Of(track) ?? 1);

    public bool Includes(int line) => networkOfLine[line] != None;

    /// <summary>Makes networks that touch one, taking out their median difference there. Together they keep their mean.</summary>
    /// <param name="errors">What is to be subtracted from the values; the shifts are added to it.</param>
    /// <param name="reach">Networks touch in squares of this side that hold records of both.</param>
    public void Join(double[] values, double[] errors, double reach)
    {
        while (Count > 1 && LongestBorder(SumsInSquares(values, errors, reach)) is { } border)
        {
            Close(border, errors);
        }
    }

    /// <summary>The root of a group's set, which becomes its parent. A group that is in no set starts one.</summary>
    private static int Root(int[] parents, int group)
    {
        var parent = parents[group];
        parents[group] = parent == None || parent == group ? group : Root(parents, parent);
        return parents[group];
    }

    /// <summary>The two networks that share the most squares; null if none touch.</summary>
    private static Border? LongestBorder(Dictionary<(Square Square, int Network), (double Sum, int Count)> sums)
    {
        var squares = sums.GroupBy(entry => entry.Key.Square, entry => (entry.Key.Network, Mean: entry.Value.Sum / entry.Value.Count));
        var stepsOfPairs =
            from square in squares
            from one in square
            from other in square
            where one.Network < other.Network
            group one.Mean - other.Mean by (One: one.Network, Other: other.Network);
        var longest = stepsOfPairs.MaxBy(steps => steps.Count());
        return longest is null ? null : new(longest.Key.One, longest.Key.Other, longest.Median());
    }

    /// <summary>Shares the step between the two networks, in inverse proportion to their numbers of lines, and makes them one.</summary>
    private void Close(Border border, double[] errors)
    {
        double linesOfOne = networkOfLine.Count(network => network == border.One);
        double linesOfOther = networkOfLine.Count(network => network == border.Other);
        foreach (var (index, line) in track.Lines.Index())
        {
            var network = networkOfLine[index];
            if (network != border.One && network != border.Other)
            {
                continue;
            }

            var shift = border.Step * (network == border.One ? linesOfOther : -linesOfOne) / (linesOfOne + linesOfOther);
            for (var record = line.Records.Start; record < line.Records.End; record++)
            {
                errors[record] += shift;
            }

            networkOfLine[index] = border.One;
        }
    }

    /// <summary>The sum and number of each network's levelled values in each square.</summary>
    private Dictionary<(Square Square, int Network), (double Sum, int Count)> SumsInSquares(double[] values, double[] errors, double reach)
    {
        var sums = new Dictionary<(Square, int), (double, int)>();
        foreach (var (index, line) in track.Lines.Index().Where(line => Includes(line.Index)))
        {
            foreach (var record in track.PlacedRecords(line).Where(record => double.IsFinite(values[record])))
            {
                foreach (var offset in LatticeOffsets)
                {
                    var column = (long)Math.Floor((track.X[record] / reach) + offset);
                    var row = (long)Math.Floor((track.Y[record] / reach) + offset);
                    var key = (new Square(offset, column, row), networkOfLine[index]);
                    var (sum, count) = sums.GetValueOrDefault(key);
                    sums[key] = (sum + values[record] - errors[record], count + 1);
                }
            }
        }

        return sums;
    }

    private readonly record struct Square(double LatticeOffset, long Column, long Row);

    /// <summary>Two networks that touch, and the median by which the one lies above the other there.</summary>
    private sealed record Border(int One, int Other, double Step);
}
