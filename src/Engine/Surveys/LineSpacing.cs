using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Surveys;

/// <summary>How far apart a survey's lines are.</summary>
internal static class LineSpacing
{
    private const int Transects = 101;
    private static readonly double Parallel = Math.Cos(double.DegreesToRadians(20));

    /// <summary>The median gap between neighbouring lines of the prevailing direction, in the unit of the coordinates.</summary>
    /// <returns>Null unless at least two lines run side by side.</returns>
    public static double? Of(Track track)
    {
        var chords = track.Lines.Where(line => line.Label.Type == LineType.Traverse)
            .Select(line => (Line: line, Chord: track.ChordOf(line)))
            .Select(item => (item.Line, Length: double.Hypot(item.Chord.East, item.Chord.North), Angle: Math.Atan2(item.Chord.North, item.Chord.East)))
            .Where(item => item.Length > 0).ToList();
        if (chords.Count < 2)
        {
            return null;
        }

        bool Follows(double angle, double direction) => Math.Abs(Math.Cos(angle - direction)) > Parallel;
        var prevailing = Enumerable.Range(0, 36).Select(step => step * Math.PI / 36)
            .MaxBy(direction => chords.Where(chord => Follows(chord.Angle, direction)).Sum(chord => chord.Length));
        chords.RemoveAll(chord => !Follows(chord.Angle, prevailing));
        var mean = Math.Atan2(chords.Sum(c => c.Length * Math.Sin(2 * c.Angle)), chords.Sum(c => c.Length * Math.Cos(2 * c.Angle))) / 2;

        var gaps = Crossings(track, [.. chords.Select(chord => track.Placed(chord.Line))], mean)
            .SelectMany(offsets => offsets.Order().Zip(offsets.Order().Skip(1), (near, far) => far - near))
            .Where(gap => gap > 0).ToList();
        return gaps.Count > 0 ? gaps.Median() : null;
    }

    /// <summary>The spacing that gridding goes by: that of the lines, or else the mean distance between scattered points.</summary>
    /// <remarks>A single line counts as a strip a fiftieth of its length wide.</remarks>
    public static double ForGridding(Track track, Extent extent)
    {
        var diagonal = double.Hypot(extent.Width, extent.Height);
        return Of(track) ?? Math.Max(2 * Math.Sqrt(extent.Width * extent.Height / track.Count), diagonal / 50);
    }

    /// <summary>Where each line first crosses each of a set of transects at right angles to the direction.</summary>
    private static List<double>[] Crossings(Track track, List<int[]> lines, double direction)
    {
        var (sin, cos) = Math.SinCos(direction);
        double Along(int record) => (track.X[record] * cos) + (track.Y[record] * sin);
        double Across(int record) => (track.Y[record] * cos) - (track.X[record] * sin);

        var ends = lines.SelectMany(line => new[] { Along(line[0]), Along(line[^1]) }).ToList();
        double first = ends.Min(), interval = (ends.Max() - first) / Transects;
        var crossings = Enumerable.Range(0, Transects).Select(_ => new List<double>()).ToArray();
        foreach (var line in lines)
        {
            var crossed = new bool[Transects];
            for (var i = 1; i < line.Length; i++)
            {
                double from = ((Along(line[i - 1]) - first) / interval) - 0.5, to = ((Along(line[i]) - first) / interval) - 0.5;
                for (var t = (int)Math.Max(0, Math.Ceiling(Math.Min(from, to))); t < Transects && t < Math.Max(from, to); t++)
                {
                    if (!crossed[t])
                    {
                        crossed[t] = true;
                        crossings[t].Add(double.Lerp(Across(line[i - 1]), Across(line[i]), (t - from) / (to - from)));
                    }
                }
            }
        }

        return crossings;
    }
}
