namespace AeroGeo.Engine.Gridding;

/// <summary>Inverse distance weighting: Σ wᵢzᵢ / Σ wᵢ with wᵢ = dᵢ^−p (Shepard 1968). It never overshoots.</summary>
/// <param name="Radius">How far the nearest data all round are sought, in the unit of the frame.</param>
/// <param name="Power">The power p with which the weights fall.</param>
internal sealed record InverseDistance(double Radius, double Power) : IInterpolator
{
    /// <summary>This part of a cell is added to every distance, so that a datum at a cell's centre has a finite weight.</summary>
    private const double LeastDistance = 1e-6;

    public Surface<double> Interpolate(GridData data, Workers workers)
    {
        var cellSize = data.Frame.Cell;
        var surface = new Neighbourhood(data, Radius).EstimateCells(neighbours => (WeightedMean(neighbours, cellSize), 0), workers);
        return surface with { Deviations = null };
    }

    private double WeightedMean(ReadOnlySpan<Neighbour> neighbours, double cellSize)
    {
        double weightedSum = 0;
        double totalWeight = 0;
        foreach (var neighbour in neighbours)
        {
            var weight = Math.Pow((neighbour.Distance / cellSize) + LeastDistance, -Power);
            weightedSum += weight * neighbour.Value;
            totalWeight += weight;
        }

        return weightedSum / totalWeight;
    }
}
