using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;

namespace AeroGeo.Engine.Levelling;

/// <summary>A place on a line, some way from one record to the next that has a value.</summary>
/// <param name="Line">An index into the track's lines.</param>
/// <param name="Slope">The size of the value's gradient along the line there, per metre.</param>
internal readonly record struct LinePlace(int Line, int Before, int After, double Share, double Slope)
{
    public double Of(double[] values) => double.Lerp(values[Before], values[After], Share);
}

/// <summary>Where a traverse crosses a tie.</summary>
internal readonly record struct Crossover(LinePlace Traverse, LinePlace Tie)
{
    /// <summary>The horizontal gradient, from the two slopes taken as at right angles.</summary>
    public double Gradient => double.Hypot(Traverse.Slope, Tie.Slope);

    /// <summary>The traverse's value less the tie's.</summary>
    public double Difference(double[] values) => Traverse.Of(values) - Tie.Of(values);
}

/// <summary>Finds the crossings of traverses and ties.</summary>
internal static class Crossovers
{
    /// <summary>Segments are sought in bundles of this many, which keeps the index small.</summary>
    private const int Bundle = 32;

    /// <summary>Slopes are taken over this many records beyond either end of a segment.</summary>
    private const int SlopeReach = 2;

    /// <param name="track">In metres.</param>
    /// <param name="values">A crossing within a long gap of either line's values is none.</param>
    /// <returns>In the order of the traverses.</returns>
    public static List<Crossover> Find(Track track, double[] values)
    {
        var ties = new STRtree<Stretch>();
        Stretches(track, values, LineType.Tie).ToList().ForEach(stretch => ties.Insert(stretch.Box, stretch));
        return
        [
            .. from traverse in Stretches(track, values, LineType.Traverse)
            from tie in ties.Query(traverse.Box)
            from crossover in Between(track, values, traverse, tie)
            orderby crossover.Traverse.Before, crossover.Tie.Before
            select crossover,
        ];
    }

    private static IEnumerable<Stretch> Stretches(Track track, double[] values, LineType type)
    {
        foreach (var (index, line) in track.Lines.Index().Where(line => line.Item.Label.Type == type))
        {
            var axis = new LineAxis(track, null, line.Records, AxisUnit.Metres);
            foreach (
                var run in axis.Stretches(values[line.Records.Start..line.Records.End])
                    .Select(run => Array.ConvertAll(run, i => line.Records.Start + i))
            )
            {
                for (var first = 0; first < run.Length - 1; first += Bundle)
                {
                    var stretch = new Stretch(index, run, first, Math.Min(first + Bundle, run.Length - 1), new());
                    Array.ForEach(run[first..(stretch.Last + 1)], record => stretch.Box.ExpandToInclude(track.X[record], track.Y[record]));
                    yield return stretch;
                }
            }
        }
    }

    private static IEnumerable<Crossover> Between(Track track, double[] values, Stretch traverse, Stretch tie)
    {
        // Which side of a segment a record is on decides alone, so that a crossing exactly at a record counts once.
        double Side(Stretch stretch, int i, int record)
        {
            int from = stretch.Records[i],
                to = stretch.Records[i + 1];
            return ((track.X[to] - track.X[from]) * (track.Y[record] - track.Y[from]))
                - ((track.Y[to] - track.Y[from]) * (track.X[record] - track.X[from]));
        }

        for (var i = traverse.First; i < traverse.Last; i++)
        {
            for (var k = tie.First; k < tie.Last; k++)
            {
                double start = Side(tie, k, traverse.Records[i]),
                    end = Side(tie, k, traverse.Records[i + 1]);
                if (
                    (start > 0) != (end > 0)
                    && (Side(traverse, i, tie.Records[k]), Side(traverse, i, tie.Records[k + 1])) is var (near, far)
                    && (near > 0) != (far > 0)
                )
                {
                    yield return new(
                        PlaceOn(track, values, traverse, i, start / (start - end)),
                        PlaceOn(track, values, tie, k, near / (near - far))
                    );
                }
            }
        }
    }

    private static LinePlace PlaceOn(Track track, double[] values, Stretch stretch, int segment, double share)
    {
        var around = stretch.Records[Math.Max(segment - SlopeReach, 0)..Math.Min(segment + 2 + SlopeReach, stretch.Records.Length)];
        var rise = around.Max(record => values[record]) - around.Min(record => values[record]);
        return new(stretch.Line, stretch.Records[segment], stretch.Records[segment + 1], share, rise / track.LengthOf(around));
    }

    /// <summary>The segments from one index to another of an unbroken run of records.</summary>
    private sealed record Stretch(int Line, int[] Records, int First, int Last, Envelope Box);
}
