using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>Finds the records with which a part of a survey has to be inverted, so that constrained parts meet without seams.</summary>
internal static class Surroundings
{
    /// <summary>The plane is cut into squares, of which this many span the greatest distance of a constraint.</summary>
    private const int SquaresInReach = 2;
    private const double SmallestSideMetres = 1;

    /// <summary>The whole of a part's lines, and for spatial constraints all records within their greatest distance of the part.</summary>
    /// <param name="track">The whole survey, in metres.</param>
    /// <returns>Ascending records, among which are the part's own, and maybe some that lie a little farther off.</returns>
    public static int[] Of(RecordRange part, Track track, LateralSettings lateral)
    {
        var lines = track.Lines.Where(line => line.Records.Start < part.End && line.Records.End > part.Start).ToList();
        bool IsOnTheLines(int record) => record >= lines[0].Records.Start && record < lines[^1].Records.End;

        var side = Math.Max(lateral.MaxDistance / SquaresInReach, SmallestSideMetres);
        Square SquareOf(int record) => new((long)Math.Floor(track.X[record] / side), (long)Math.Floor(track.Y[record] / side));
        HashSet<Square> nearSquares = [];
        if (lateral.IsSpatial && part.Count < track.Count)
        {
            nearSquares.UnionWith(part.All.Select(SquareOf).Distinct().SelectMany(SquaresAround));
        }

        return [.. Enumerable.Range(0, track.Count).Where(record => IsOnTheLines(record) || nearSquares.Contains(SquareOf(record)))];
    }

    private static IEnumerable<Square> SquaresAround(Square centre)
    {
        for (var north = -SquaresInReach; north <= SquaresInReach; north++)
        {
            for (var east = -SquaresInReach; east <= SquaresInReach; east++)
            {
                yield return new(centre.Column + east, centre.Row + north);
            }
        }
    }

    private readonly record struct Square(long Column, long Row);
}
