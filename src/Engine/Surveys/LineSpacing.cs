using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Signals;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Surveys;

/// <summary>How far apart a survey's lines are, in the unit of the coordinates.</summary>
internal static class LineSpacing
{
    /// <summary>The median gap between neighbouring lines of the prevailing direction; null unless two lines run side by side.</summary>
    public static double? Of(Track track) =>
        Gaps(track, _ => 101).Where(gap => gap.Width > 0).Select(gap => gap.Width).ToList() is { Count: > 0 } widths
            ? widths.Median()
            : null;

    /// <summary>The spacing that gridding goes by: that of the lines, or else the mean distance between scattered points.</summary>
    /// <remarks>A single line counts as a strip a fiftieth of its length wide.</remarks>
    public static double ForGridding(Track track, Extent extent)
    {
        var diagonal = double.Hypot(extent.Width, extent.Height);
        return Of(track) ?? Math.Max(2 * Math.Sqrt(extent.Width * extent.Height / track.Count), diagonal / 50);
    }

    /// <summary>Wherever a traverse crosses one of a set of transects: its record there, and the gap to the next line on one side.</summary>
    /// <param name="transectsFor">The number of transects, from the survey's length along its lines.</param>
    /// <returns>The width is NaN for the outermost line.</returns>
    public static IEnumerable<(int Record, double Width)> Gaps(Track track, Func<double, int> transectsFor)
    {
        var traverses = track.Lines.Where(line => line.Label.Type == LineType.Traverse).ToList();
        var direction = LineDirections.Prevailing(track);
        var lines = traverses.Where(line => track.ChordOf(line).Follows(direction, LineDirections.Parallel)).Select(track.Placed).ToList();
        return lines.Count < 2
            ? []
            : Crossings(track, lines, direction, transectsFor)
                .SelectMany(transect =>
                {
                    transect.Sort();
                    return transect.Select(
                        (crossing, i) => (crossing.Record, i + 1 < transect.Count ? transect[i + 1].Offset - crossing.Offset : double.NaN)
                    );
                });
    }

    /// <summary>Where each line first crosses each transect at right angles to the direction.</summary>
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
        var (first, count) = (ends.Min(), transectsFor(ends.Max() - ends.Min()));
        var interval = (ends.Max() - first) / count;
        var crossings = Enumerable.Range(0, count).Select(_ => new List<(double, int)>()).ToArray();
        foreach (var line in lines)
        {
            var crossed = new bool[count];
            for (var i = 1; i < line.Length; i++)
            {
                double from = ((Along(line[i - 1]) - first) / interval) - 0.5,
                    to = ((Along(line[i]) - first) / interval) - 0.5;
                for (var t = (int)Math.Max(0, Math.Ceiling(Math.Min(from, to))); t < count && t < Math.Max(from, to); t++)
                {
                    if (!crossed[t])
                    {
                        crossed[t] = true;
                        crossings[t].Add((double.Lerp(Across(line[i - 1]), Across(line[i]), (t - from) / (to - from)), line[i]));
                    }
                }
            }
        }

        return crossings;
    }
}
