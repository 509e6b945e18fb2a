using System.Numerics;
using AeroGeo.Engine.Signals;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Surveys;

/// <summary>Finds the lines in a flight that was logged without line numbers, from its heading.</summary>
internal static class StraightRuns
{
    /// <summary>A line ends where the heading leaves its mean by this many degrees, and is then trimmed back to half of that.</summary>
    private const double TurnDegrees = 35;

    /// <summary>Headings are taken over at least this many metres, which evens out GPS noise and a bird's swing.</summary>
    private const double Baseline = 100;

    /// <summary>A step this many times the usual one is a jump to another line.</summary>
    private const double Jump = 15;

    /// <summary>Runs shorter than this share of the typical line are lines only if parallel to a longer one, as in a block's corner.</summary>
    private const double Short = 0.25;

    /// <summary>Runs shorter than this share are parts of turns in any case.</summary>
    private const double Shortest = 0.02;

    /// <summary>Whether records follow one another along a path, unlike scattered stations.</summary>
    public static bool IsPath(Track track, RecordRange records)
    {
        var distance = track.DistancesAlong(records);
        const int span = 20;
        var straightness = Enumerable
            .Range(0, (records.Count - 1) / span)
            .Select(k => k * span)
            .Select(i =>
                (Place(track, records.Start + i + span) - Place(track, records.Start + i)).Magnitude / (distance[i + span] - distance[i])
            )
            .Where(double.IsFinite)
            .ToList();
        return straightness.Count >= 3 && straightness.Median() > 0.9;
    }

    /// <param name="track">In metres.</param>
    /// <returns>The lines in order. What lies between them are turns and ferries.</returns>
    public static List<RecordRange> In(Track track, RecordRange flight)
    {
        var placed = flight.All.Where(track.IsPlaced).ToArray();
        var points = Array.ConvertAll(placed, record => Place(track, record));
        var steps = points.Select((point, i) => i == 0 ? 0 : (point - points[i - 1]).Magnitude).ToArray();
        var usual = steps.Where(step => step > 0).Median();
        var reach = (int)Math.Clamp(Baseline / 2 / (usual * steps.Count(step => step > 0) / steps.Length), 1, 1000);
        var cuts = Enumerable.Range(0, steps.Length).Where(i => i == 0 || steps[i] > Jump * usual).Append(steps.Length).ToList();
        var runs = cuts.Zip(cuts.Skip(1))
            .SelectMany(piece =>
                Straights(points[piece.First..piece.Second], reach).Select(run => run with { Start = run.Start + piece.First })
            )
            .ToList();

        double LengthOf(RecordRange run) => (points[run.End - 1] - points[run.Start]).Magnitude;
        var typical = runs.Sum(run => Math.Pow(LengthOf(run), 2)) / runs.Sum(LengthOf);
        runs = Joined(runs, points, reach);

        // Squaring makes opposite headings equal, and doubles the angle between two.
        Complex Axis(RecordRange run) => Complex.Pow(points[run.End - 1] - points[run.Start], 2);
        var longOnes = runs.FindAll(run => LengthOf(run) >= Short * typical);
        return
        [
            .. runs.Where(run => LengthOf(run) >= Shortest * typical && longOnes.Exists(other => IsWithin(Axis(run), Axis(other), 2 * 8)))
                .Select(run => new RecordRange(placed[run.Start], placed[run.End - 1] + 1 - placed[run.Start])),
        ];
    }

    private static Complex Place(Track track, int record) => new(track.X[record], track.Y[record]);

    private static bool IsWithin(Complex heading, Complex mean, double degrees) =>
        Math.Abs((heading * Complex.Conjugate(mean)).Phase) <= double.DegreesToRadians(degrees);

    private static IEnumerable<RecordRange> Straights(Complex[] points, int reach)
    {
        var headings = points.Select((_, i) => points[Math.Min(i + reach, points.Length - 1)] - points[Math.Max(i - reach, 0)]).ToArray();
        for (int start = 0, end = 1, taken = 0; start < points.Length; start = end++)
        {
            var mean = headings[start];
            for (; end < points.Length && IsWithin(headings[end], mean, TurnDegrees); end++)
            {
                mean += headings[end];
            }

            int first = start,
                last = end - 1;
            while (last > first && !IsWithin(headings[last], mean, TurnDegrees / 2))
            {
                last--;
            }

            while (first < last && !IsWithin(headings[first], mean, TurnDegrees / 2))
            {
                first++;
            }

            if (last - first > 4 * reach)
            {
                // A line can begin in the tail of the run that the turn before it made.
                while (first > taken && IsWithin(headings[first - 1], mean, TurnDegrees / 2))
                {
                    first--;
                }

                yield return new(first, (taken = last + 1) - first);
            }
        }
    }

    /// <summary>Joins runs that continue one another, as after a drop-out or a swerve round a mast.</summary>
    private static List<RecordRange> Joined(List<RecordRange> runs, Complex[] points, int reach)
    {
        var joined = new List<RecordRange>();
        Complex ChordOf(RecordRange run) => points[run.End - 1] - points[run.Start];
        foreach (var run in runs)
        {
            if (
                joined is [.., var before]
                && run.Start - before.End <= 12 * reach
                && IsWithin(ChordOf(run), ChordOf(before), 10)
                && IsWithin(points[run.End - 1] - points[before.Start], ChordOf(before), 3)
                && IsWithin(points[run.Start] - points[before.End - 1], ChordOf(before), TurnDegrees)
            )
            {
                joined[^1] = before with { Count = run.End - before.Start };
            }
            else
            {
                joined.Add(run);
            }
        }

        return joined;
    }
}
