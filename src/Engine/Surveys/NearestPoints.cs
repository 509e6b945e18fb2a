namespace AeroGeo.Engine.Surveys;

/// <summary>Finds the nearest of some records within a reach, by sorting them into squares as wide as the reach.</summary>
/// <param name="counts">Whether a record of the points may be found.</param>
internal sealed class NearestPoints(Track points, Func<int, bool> counts, double reach)
{
    private readonly Dictionary<(long Column, long Row), int[]> squares = Enumerable
        .Range(0, points.Count)
        .Where(record => points.IsPlaced(record) && counts(record))
        .GroupBy(record => SquareOf(points.X[record], points.Y[record], reach))
        .ToDictionary(square => square.Key, square => square.ToArray());

    /// <summary>The point that is nearest to a position.</summary>
    /// <returns>Record −1, at the distance of the reach, where there is none.</returns>
    public (int Record, double Distance) NearestTo(double x, double y)
    {
        var nearest = -1;
        var leastSquared = reach * reach;
        if (!double.IsFinite(x + y))
        {
            return (nearest, Math.Sqrt(leastSquared));
        }

        var (column, row) = SquareOf(x, y, reach);
        for (var up = -1; up <= 1; up++)
        {
            for (var right = -1; right <= 1; right++)
            {
                foreach (var point in squares.GetValueOrDefault((column + right, row + up), []))
                {
                    var east = points.X[point] - x;
                    var north = points.Y[point] - y;
                    var squared = (east * east) + (north * north);
                    if (squared < leastSquared)
                    {
                        nearest = point;
                        leastSquared = squared;
                    }
                }
            }
        }

        return (nearest, Math.Sqrt(leastSquared));
    }

    /// <summary>The point that is nearest to each record of a track.</summary>
    public (int Record, double Distance)[] NearestTo(Track track, Workers workers)
    {
        var perLine = workers.Map(track.Lines.Count, line => track.Lines[line].Records.All.Select(ToRecord).ToArray());
        return [.. perLine.SelectMany(line => line)];

        (int Record, double Distance) ToRecord(int record) => NearestTo(track.X[record], track.Y[record]);
    }

    private static (long Column, long Row) SquareOf(double x, double y, double side) =>
        ((long)Math.Floor(x / side), (long)Math.Floor(y / side));
}
