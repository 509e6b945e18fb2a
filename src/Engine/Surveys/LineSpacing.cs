using AeroGeo.Engine.Numerics;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Surveys;

/// <summary>How far apart a survey's lines are, in the unit of the coordinates. The rules are our own.</summary>
internal static class LineSpacing
{
    /// <summary>The median spacing is taken on this many transects across the lines.</summary>
    private const int TransectsForMedian = 101;

    /// <summary>For gridding, a single line counts as a strip that is this many times as long as wide.</summary>
    private const double StripElongation = 50;

    /// <summary>Lines no farther apart than this many metres always cover the ground between them.</summary>
    private const double CloseSpacing = 500;

    /// <summary>It takes this many lines to show that a wider spacing is the survey's plan.</summary>
    private const int FewestWideLines = 4;

    /// <summary>The median gap between neighbouring lines of the prevailing direction; null unless two lines run side by side.</summary>
    public static double? Of(Track track)
    {
        var widths = Gaps(track, _ => TransectsForMedian).Select(gap => gap.Width).Where(width => width > 0).ToList();
        return widths.Count > 0 ? widths.Median() : null;
    }

    /// <summary>The spacing that gridding goes by: that of the lines, or else 2 √(area / count) for scattered points.</summary>
    /// <remarks>Lines that are too few and too far apart to cover the ground between them are each gridded as a strip.</remarks>
    public static double ForGridding(Track track, Extent extent)
    {
        var diagonal = double.Hypot(extent.Width, extent.Height);
        if (Of(track) is not { } spacing)
        {
            return Math.Max(2 * Math.Sqrt(extent.Width * extent.Height / track.Count), diagonal / StripElongation);
        }

        return AreFarApart(track, spacing) ? diagonal / StripElongation : spacing;
    }

    /// <summary>
    /// Wherever a traverse crosses one of a set of transects: its record there, and the gap to the next line on one side.
    /// </summary>
    /// <param name="transectsFor">Gives the number of transects from the survey's length along its lines.</param>
    /// <returns>The width is NaN for the outermost line.</returns>
    public static IEnumerable<(int Record, double Width)> Gaps(Track track, Func<double, int> transectsFor)
    {
        var direction = LineDirections.Prevailing(track);
        var lines = track
            .Lines.Where(line =>
                line.Label.Type == LineType.Traverse && track.ChordOf(line).Follows(direction, LineDirections.ParallelDegrees)
            )
            .Select(track.PlacedRecords)
            .ToList();
        return lines.Count < 2 ? [] : Crossings(track, lines, direction, transectsFor).SelectMany(GapsOn);
    }

    private static bool AreFarApart(Track track, double spacing)
    {
        if (spacing <= CloseSpacing)
        {
            return false;
        }

        var lengths = track.Lines.Where(line => line.Label.Type == LineType.Traverse).Select(track.LengthOf).ToList();
        return lengths.Count < FewestWideLines || spacing > lengths.Median();
    }

    private static IEnumerable<(int Record, double Width)> GapsOn(List<(double Offset, int Record)> transect)
    {
        transect.Sort();
        for (var i = 0; i < transect.Count; i++)
        {
            var width = i + 1 < transect.Count ? transect[i + 1].Offset - transect[i].Offset : double.NaN;
            yield return (transect[i].Record, width);
        }
    }

    /// <summary>Where each line first crosses each transect at right angles to the direction.</summary>
    /// <param name="lines">The placed records of each line.</param>
    private static List<(double Offset, int Record)>[] Crossings(
        Track track,
        List<int[]> lines,
        double direction,
        Func<double, int> transectsFor
    )
    {
        var (sin, cos) = Math.SinCos(direction);
        double Along(int record) => (track.X[record] * cos) + (track.Y[record] * sin);
        double Across(int record) => (track.Y[record] * cos) - (track.X[record] * sin);

        var ends = lines.SelectMany(line => new[] { Along(line[0]), Along(line[^1]) }).ToList();
        var start = ends.Min();
        var length = ends.Max() - start;
        var count = transectsFor(length);
        var interval = length / count;

        // Each transect lies in the middle of its interval.
        double InTransects(int record) => ((Along(record) - start) / interval) - 0.5;

        var crossings = Enumerable.Range(0, count).Select(_ => new List<(double, int)>()).ToArray();
        foreach (var line in lines)
        {
            var crossed = new bool[count];
            for (var i = 1; i < line.Length; i++)
            {
                var from = InTransects(line[i - 1]);
                var to = InTransects(line[i]);
                var first = (int)Math.Max(0, Math.Ceiling(Math.Min(from, to)));
                for (var transect = first; transect < count && transect < Math.Max(from, to); transect++)
                {
                    if (!crossed[transect])
                    {
                        crossed[transect] = true;
                        var offset = double.Lerp(Across(line[i - 1]), Across(line[i]), (transect - from) / (to - from));
                        crossings[transect].Add((offset, line[i]));
                    }
                }
            }
        }

        return crossings;
    }
}
