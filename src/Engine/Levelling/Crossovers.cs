using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Statistics;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;

namespace AeroGeo.Engine.Levelling;

/// <summary>Finds the crossings of traverses and tie lines.</summary>
internal static class Crossovers
{
    /// <summary>Segments are sought in bundles of this many, which keeps the index small.</summary>
    private const int SegmentsPerBundle = 32;

    /// <summary>Slopes are taken over this many records beyond either end of a segment.</summary>
    private const int SlopeReach = 2;

    /// <param name="track">In metres.</param>
    /// <param name="values">A crossing within a long gap of either line's values is none.</param>
    /// <returns>The crossovers in the order of the traverses.</returns>
    public static List<Crossover> Find(Track track, double[] values)
    {
        var ties = new STRtree<Bundle>();
        foreach (var tie in Bundles(track, values, LineType.Tie))
        {
            ties.Insert(tie.Box, tie);
        }

        return
        [
            .. from traverse in Bundles(track, values, LineType.Traverse)
            from tie in ties.Query(traverse.Box)
            from crossover in Between(track, values, traverse, tie)
            orderby crossover.Traverse.Before, crossover.Tie.Before
            select crossover,
        ];
    }

    /// <summary>The median size of the misclosures that a channel has at some crossovers.</summary>
    public static double MedianMisclosure(IEnumerable<Crossover> crossovers, double[] values) =>
        crossovers.Select(crossover => Math.Abs(crossover.Difference(values))).Median();

    private static IEnumerable<Bundle> Bundles(Track track, double[] values, LineType type)
    {
        foreach (var (index, line) in track.Lines.Index().Where(line => line.Item.Label.Type == type))
        {
            var axis = new LineAxis(track, null, line.Records, AxisUnit.Metres);
            foreach (var stretch in axis.Stretches(values[line.Records.Start..line.Records.End]))
            {
                var records = Array.ConvertAll(stretch, i => line.Records.Start + i);
                for (var first = 0; first < records.Length - 1; first += SegmentsPerBundle)
                {
                    var last = Math.Min(first + SegmentsPerBundle, records.Length - 1);
                    yield return new(index, records, first, last, BoxAround(track, records.AsSpan(first..(last + 1))));
                }
            }
        }
    }

    private static Envelope BoxAround(Track track, ReadOnlySpan<int> records)
    {
        var box = new Envelope();
        foreach (var record in records)
        {
            box.ExpandToInclude(track.X[record], track.Y[record]);
        }

        return box;
    }

    /// <summary>Which side of a segment a record is on decides alone, so that a crossing exactly at a record counts once.</summary>
    private static IEnumerable<Crossover> Between(Track track, double[] values, Bundle traverse, Bundle tie)
    {
        for (var i = traverse.First; i < traverse.Last; i++)
        {
            for (var k = tie.First; k < tie.Last; k++)
            {
                var traverseStart = Side(track, tie, k, traverse.Records[i]);
                var traverseEnd = Side(track, tie, k, traverse.Records[i + 1]);
                if ((traverseStart > 0) == (traverseEnd > 0))
                {
                    continue;
                }

                var tieStart = Side(track, traverse, i, tie.Records[k]);
                var tieEnd = Side(track, traverse, i, tie.Records[k + 1]);
                if ((tieStart > 0) != (tieEnd > 0))
                {
                    yield return new(
                        PlaceOn(track, values, traverse, i, traverseStart / (traverseStart - traverseEnd)),
                        PlaceOn(track, values, tie, k, tieStart / (tieStart - tieEnd))
                    );
                }
            }
        }
    }

    /// <summary>A record's distance to the left of a segment, times the segment's length.</summary>
    private static double Side(Track track, Bundle bundle, int segment, int record)
    {
        var from = bundle.Records[segment];
        var to = bundle.Records[segment + 1];
        return ((track.X[to] - track.X[from]) * (track.Y[record] - track.Y[from]))
            - ((track.Y[to] - track.Y[from]) * (track.X[record] - track.X[from]));
    }

    private static LinePlace PlaceOn(Track track, double[] values, Bundle bundle, int segment, double share)
    {
        var around = bundle.Records[Math.Max(segment - SlopeReach, 0)..Math.Min(segment + 2 + SlopeReach, bundle.Records.Length)];
        var rise = around.Max(record => values[record]) - around.Min(record => values[record]);
        return new(bundle.Line, bundle.Records[segment], bundle.Records[segment + 1], share, rise / track.LengthOf(around));
    }

    /// <summary>The segments from one index to another of an unbroken run of records.</summary>
    private sealed record Bundle(int Line, int[] Records, int First, int Last, Envelope Box);
}
