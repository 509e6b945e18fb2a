using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Surveys;

/// <summary>Tells pieces of one line, flown in parts or flown again, from different lines that have the same name.</summary>
internal static class LinePieces
{
    /// <summary>Pieces touch within this many steps between records, or within a share of the length, up to some metres.</summary>
    private const double NearSteps = 10;
    private const double NearShare = 0.05;
    private const double NearMetres = 150;

    private const double InLineDegrees = 2;
    private const int MostPoints = 500;

    /// <summary>Whether two pieces neither touch, nor lie in one straight line with a gap shorter than themselves.</summary>
    /// <param name="track">In metres.</param>
    public static bool AreApart(Track track, RecordRange one, RecordRange other)
    {
        int[] first = [.. one.All.Where(track.IsPlaced)];
        int[] second = [.. other.All.Where(track.IsPlaced)];
        if (first.Length < 2 || second.Length < 2)
        {
            return false;
        }

        Chord Between(int from, int to) => new(track.X[from], track.Y[from], track.X[to] - track.X[from], track.Y[to] - track.Y[from]);
        var (longer, shorter) = track.LengthOf(first) >= track.LengthOf(second) ? (first, second) : (second, first);
        var length = track.LengthOf(longer);
        var step = longer.Zip(longer.Skip(1), (from, to) => Between(from, to).Length).Median();
        var some = shorter.Where((_, i) => i % (1 + (shorter.Length / MostPoints)) == 0).Append(shorter[^1]);
        var gap = some.Min(from => longer.Min(to => Between(from, to).Length));
        if (gap <= Math.Max(Math.Min(NearSteps * step, NearShare * length) + step, Math.Min(NearShare * length, NearMetres)))
        {
            return false;
        }

        var axis = Between(longer[0], longer[^1]);
        var isInLine = Between(longer[longer.Length / 2], shorter[shorter.Length / 2]).Follows(axis.Angle, InLineDegrees);
        return !isInLine || gap > length + track.LengthOf(shorter);
    }
}
