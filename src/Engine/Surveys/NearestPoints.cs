namespace AeroGeo.Engine.Surveys;

/// <summary>Finds the nearest of some records within a reach.</summary>
internal sealed class NearestPoints(Track points, Func<int, bool> counts, double reach)
{
    private readonly Dictionary<(long, long), int[]> squares = Enumerable
        .Range(0, points.Count)
        .Where(i => points.IsPlaced(i) && counts(i))
        .GroupBy(i => ((long)Math.Floor(points.X[i] / reach), (long)Math.Floor(points.Y[i] / reach)))
        .ToDictionary(square => square.Key, square => square.ToArray());

    /// <returns>Record −1 where there is none.</returns>
    public (int Record, double Distance) To(double x, double y)
    {
        var (nearest, squared) = (-1, reach * reach);
        for (var i = 0; i < 9 && double.IsFinite(x + y); i++)
        {
            foreach (
                var point in squares.GetValueOrDefault(
                    ((long)Math.Floor(x / reach) + (i % 3) - 1, (long)Math.Floor(y / reach) + (i / 3) - 1),
                    []
                )
            )
            {
                var own = ((points.X[point] - x) * (points.X[point] - x)) + ((points.Y[point] - y) * (points.Y[point] - y));
                (nearest, squared) = own < squared ? (point, own) : (nearest, squared);
            }
        }

        return (nearest, Math.Sqrt(squared));
    }

    public (int Record, double Distance)[] To(Track track, Workers workers) =>
        [
            .. workers
                .Map(track.Lines.Count, line => track.Lines[line].Records.All.Select(i => To(track.X[i], track.Y[i])).ToArray())
                .SelectMany(line => line),
        ];
}
