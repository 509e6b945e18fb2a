namespace AeroGeo.Engine.Gridding;

/// <summary>The mean of the nearest data all round, each weighted by a power of its inverse distance. It never overshoots.</summary>
internal sealed record InverseDistance(double Radius, double Power) : IInterpolator
{
    public Surface<double> Interpolate(GridData data, Workers workers) =>
        Neighbourhood.Estimate(
            data,
            new(data, Radius),
            neighbours =>
            {
                double sum = 0,
                    total = 0;
                foreach (var neighbour in neighbours)
                {
                    var weight = Math.Pow((neighbour.Distance / data.Frame.Cell) + 1e-6, -Power);
                    (sum, total) = (sum + (weight * neighbour.Value), total + weight);
                }

                return (sum / total, 0);
            },
            workers
        ) with
        {
            Deviations = null,
        };
}
