using System.Numerics;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Surveys;

/// <summary>Finds the lines in a flight that was logged without line numbers, from its heading. The rules are our own.</summary>
/// <remarks>Positions and headings are complex numbers, east + i · north, in metres.</remarks>
internal static class StraightRuns
{
    /// <summary>A line ends where the heading leaves its mean by this many degrees, and is then trimmed back to half of that.</summary>
    private const double TurnDegrees = 35;

    /// <summary>A shorter baseline is taken only if it finds this many times as much of lines that go to and fro.</summary>
    private const double LeastGain = 1.25;

    /// <summary>So many parallel runs are the lines of a block, and not the way to it and back.</summary>
    private const int FewestInBlock = 4;

    /// <summary>A heading is taken from at most this many records on either side.</summary>
    private const int LongestReach = 1000;

    /// <summary>A straight run spans more than this many reaches, which is two baselines.</summary>
    private const int ShortestRunInReaches = 4;

    /// <summary>A step this many times the usual one is a jump to another line.</summary>
    private const double JumpInSteps = 15;

    /// <summary>
    /// Runs shorter than this share of the typical line are lines only if parallel to a longer one, as in a block's corner.
    /// </summary>
    private const double ShortShare = 0.25;

    /// <summary>Runs shorter than this share of the typical line are parts of turns in any case.</summary>
    private const double ShortestShare = 0.02;

    /// <summary>A short run is parallel to a long one within this many degrees.</summary>
    private const double ParallelDegrees = 8;

    /// <summary>Metres over which headings are taken. A long one evens out GPS noise and a bird's swing, but misses short lines.</summary>
    private static readonly double[] Baselines = [100, 30, 10, 3, 1];

    /// <summary>Whether records follow one another along a path, unlike scattered stations.</summary>
    /// <remarks>
    /// On a path, the ends of most pieces of 20 steps are nearly as far apart as the way between them is long. Where the GPS's noise is
    /// like the distance between records, that shows only in steps of several records.
    /// </remarks>
    public static bool IsPath(Track track, RecordRange records)
    {
        const int stepsPerPiece = 20;
        const int fewestPieces = 3;
        const double leastStraightness = 0.9;
        int[] strides = [1, 4, 16];
        var points = records.All.Where(track.IsPlaced).Select(record => Position(track, record)).ToArray();
        return strides.Any(stride =>
        {
            var length = stepsPerPiece * stride;
            var pieces = Enumerable.Range(0, (points.Length - 1) / length);
            var straightness = pieces.Select(piece => StraightnessOf(piece * length, stride)).Where(double.IsFinite).ToList();
            return straightness.Count >= fewestPieces && straightness.Median() > leastStraightness;
        });

        double StraightnessOf(int first, int stride)
        {
            Complex At(int step) => points[first + (step * stride)];
            var way = Enumerable.Range(0, stepsPerPiece).Sum(step => (At(step + 1) - At(step)).Magnitude);
            return (At(stepsPerPiece) - At(0)).Magnitude / way;
        }
    }

    /// <summary>The lines of a flight, in order. What lies between them are turns and ferries.</summary>
    /// <param name="track">The survey's track, in metres.</param>
    public static List<RecordRange> FindLines(Track track, RecordRange flight)
    {
        var placed = flight.All.Where(track.IsPlaced).ToArray();
        var points = Array.ConvertAll(placed, record => Position(track, record));
        var steps = points.Select((point, i) => i == 0 ? 0 : (point - points[i - 1]).Magnitude).ToArray();
        var usualStep = steps.Where(step => step > 0).Median();

        // A slow GPS repeats its position, so a record advances by less than a step.
        var metresPerRecord = usualStep * steps.Count(step => step > 0) / steps.Length;
        var reaches = Baselines.Select(baseline => (int)Math.Clamp(baseline / 2 / metresPerRecord, 1, LongestReach)).Distinct();
        var pieces = BetweenJumps(steps, usualStep).ToList();
        var flown = steps.Sum();
        List<RecordRange> lines = [];
        double found = 0;
        foreach (var reach in reaches.TakeWhile(_ => LeastGain * found < flown))
        {
            var runs = new List<RecordRange>();
            foreach (var (start, end) in pieces)
            {
                runs.AddRange(Straights(points[start..end], reach).Select(run => run with { Start = run.Start + start }));
            }

            var candidates = LinesAmong(Joined(runs, points, reach), points, TypicalLength(runs, points));
            var toAndFro = LengthToAndFro(candidates, points);
            if (lines is [] || toAndFro > LeastGain * found)
            {
                lines = candidates;
                found = toAndFro;
            }
        }

        return lines.ConvertAll(line => new RecordRange(placed[line.Start], placed[line.End - 1] + 1 - placed[line.Start]));
    }

    private static Complex Position(Track track, int record) => new(track.X[record], track.Y[record]);

    private static Complex ChordOf(RecordRange run, Complex[] points) => points[run.End - 1] - points[run.Start];

    private static bool IsWithin(Complex heading, Complex mean, double degrees) =>
        Math.Abs((heading * Complex.Conjugate(mean)).Phase) <= double.DegreesToRadians(degrees);

    private static IEnumerable<(int Start, int End)> BetweenJumps(double[] steps, double usualStep)
    {
        var cuts = Enumerable.Range(0, steps.Length).Where(i => i == 0 || steps[i] > JumpInSteps * usualStep).Append(steps.Length).ToList();
        return cuts.Zip(cuts.Skip(1));
    }

    /// <summary>The runs in which the heading keeps near its mean.</summary>
    /// <param name="reach">The records on either side between which a heading is taken.</param>
    private static IEnumerable<RecordRange> Straights(Complex[] points, int reach)
    {
        var headings = points.Select((_, i) => points[Math.Min(i + reach, points.Length - 1)] - points[Math.Max(i - reach, 0)]).ToArray();
        var firstFree = 0;
        var start = 0;
        while (start < points.Length)
        {
            var (end, mean) = UpToNextTurn(headings, start);
            bool IsOnCourse(int i) => IsWithin(headings[i], mean, TurnDegrees / 2);
            var first = start;
            var last = end - 1;
            while (last > first && !IsOnCourse(last))
            {
                last--;
            }

            while (first < last && !IsOnCourse(first))
            {
                first++;
            }

            if (last - first > ShortestRunInReaches * reach)
            {
                // A line can begin in the tail of the run that the turn before it made.
                while (first > firstFree && IsOnCourse(first - 1))
                {
                    first--;
                }

                firstFree = last + 1;
                yield return new(first, firstFree - first);
            }

            start = end;
        }
    }

    /// <summary>The first point that turns away from the mean heading since a start, and that mean, as a sum of headings.</summary>
    private static (int End, Complex Mean) UpToNextTurn(Complex[] headings, int start)
    {
        var mean = headings[start];
        var end = start + 1;
        while (end < headings.Length && IsWithin(headings[end], mean, TurnDegrees))
        {
            mean += headings[end];
            end++;
        }

        return (end, mean);
    }

    /// <summary>The mean length, weighted by length, Σ L² / Σ L, of the runs of the block; or of all, if they form no block.</summary>
    private static double TypicalLength(List<RecordRange> runs, Complex[] points)
    {
        var byHeading = LengthsByHeading(runs, points);
        var block = byHeading
            .Select(group => Near(byHeading, group.Key).Concat(Near(byHeading, group.Key + 180)).ToList())
            .Where(parallel => parallel.OrderDescending().ElementAtOrDefault(FewestInBlock - 1) >= ShortestShare * parallel.Max())
            .MaxBy(parallel => parallel.Sum());
        var lengths = block ?? [.. byHeading.SelectMany(group => group)];
        return lengths.Sum(length => Math.Pow(length, 2)) / lengths.Sum();
    }

    /// <summary>The length of the runs for which there is also one in the opposite direction.</summary>
    private static double LengthToAndFro(List<RecordRange> runs, Complex[] points)
    {
        var byHeading = LengthsByHeading(runs, points);
        return byHeading.Where(group => Near(byHeading, group.Key + 180).Any()).Sum(group => group.Sum());
    }

    /// <summary>The runs' lengths, by their heading in whole degrees from 0 to 359.</summary>
    private static ILookup<int, double> LengthsByHeading(List<RecordRange> runs, Complex[] points) =>
        runs.Select(run => ChordOf(run, points))
            .ToLookup(chord => (int)Math.Round(double.RadiansToDegrees(chord.Phase) + 360) % 360, chord => chord.Magnitude);

    private static IEnumerable<double> Near(ILookup<int, double> byHeading, int heading) =>
        Enumerable.Range(heading + 360 - (int)ParallelDegrees, (2 * (int)ParallelDegrees) + 1).SelectMany(near => byHeading[near % 360]);

    /// <summary>Joins runs that continue one another, as after a drop-out or a swerve round a mast.</summary>
    private static List<RecordRange> Joined(List<RecordRange> runs, Complex[] points, int reach)
    {
        var joined = new List<RecordRange>();
        foreach (var run in runs)
        {
            if (joined is [.., var before] && Continues(run, before, points, reach))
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

    /// <summary>Whether a run begins soon after another and ahead of it, has its heading, and ends in line with it.</summary>
    private static bool Continues(RecordRange run, RecordRange before, Complex[] points, int reach)
    {
        const int longestBreakInReaches = 12;
        const double sameHeadingDegrees = 10;
        const double inLineDegrees = 3;
        var heading = ChordOf(before, points);
        return run.Start - before.End <= longestBreakInReaches * reach
            && IsWithin(ChordOf(run, points), heading, sameHeadingDegrees)
            && IsWithin(points[run.End - 1] - points[before.Start], heading, inLineDegrees)
            && IsWithin(points[run.Start] - points[before.End - 1], heading, TurnDegrees);
    }

    /// <summary>The long runs, and the short ones that are parallel to a long one.</summary>
    private static List<RecordRange> LinesAmong(List<RecordRange> runs, Complex[] points, double typicalLength)
    {
        double LengthOf(RecordRange run) => ChordOf(run, points).Magnitude;

        // Squaring makes opposite headings equal, and doubles the angle between two.
        Complex AxisOf(RecordRange run) => Complex.Pow(ChordOf(run, points), 2);
        bool AreParallel(RecordRange run, RecordRange other) => IsWithin(AxisOf(run), AxisOf(other), 2 * ParallelDegrees);

        var longRuns = runs.FindAll(run => LengthOf(run) >= ShortShare * typicalLength);
        return runs.FindAll(run => LengthOf(run) >= ShortestShare * typicalLength && longRuns.Exists(other => AreParallel(run, other)));
    }
}
