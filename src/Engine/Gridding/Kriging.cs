using System.Runtime.CompilerServices;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Gridding;

/// <summary>Ordinary kriging from the nearest data all round. The nugget is taken as noise: it is filtered out of the values, and is part of their deviation.</summary>
/// <param name="Variogram">Null to fit one to the data.</param>
internal sealed record Kriging(double Radius, Variogram? Variogram = null) : IInterpolator
{
    /// <summary>Keeps the equations solvable where two data nearly coincide.</summary>
    private const double LeastNugget = 1e-10;

    public Surface<double> Interpolate(GridData data, Workers workers)
    {
        var search = new Neighbourhood(data, Radius);
        var model = Variogram ?? Variogram.Fit(search, Radius);
        return Neighbourhood.Estimate(data, search, neighbours => Estimate(model, neighbours), workers) with { Variogram = model };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Value, double Deviation) Estimate(Variogram model, ReadOnlySpan<Neighbour> neighbours)
    {
        var count = neighbours.Length;
        var variance = model.Sill + model.Nugget;
        var signal = variance > 0 ? model.Sill / variance : 0;
        Span<double> between = stackalloc double[count * count],
            toPlace = stackalloc double[count],
            weights = stackalloc double[count],
            even = stackalloc double[count];
        for (var i = 0; i < count; i++)
        {
            for (var k = 0; k < i; k++)
            {
                between[(i * count) + k] =
                    signal
                    * model.Correlation(
                        new Neighbour(neighbours[i].East - neighbours[k].East, neighbours[i].North - neighbours[k].North, 0).Distance
                    );
            }

            (between[(i * count) + i], even[i]) = (1 + LeastNugget, 1);
            weights[i] = toPlace[i] = signal * model.Correlation(neighbours[i].Distance);
        }

        // Simple kriging's weights, and then what the unknown mean adds to make their sum 1.
        Cholesky.Factor(between, count, count);
        Cholesky.Solve(between, count, weights);
        Cholesky.Solve(between, count, even);
        double sum = 0,
            evenSum = 0,
            value = 0,
            explained = 0;
        for (var i = 0; i < count; i++)
        {
            (sum, evenSum) = (sum + weights[i], evenSum + even[i]);
        }

        var multiplier = (1 - sum) / evenSum;
        for (var i = 0; i < count; i++)
        {
            var weight = weights[i] + (multiplier * even[i]);
            (value, explained) = (value + (weight * neighbours[i].Value), explained + (weight * toPlace[i]));
        }

        return (value, Math.Sqrt(variance * Math.Max(0, 1 - explained + multiplier)));
    }
}
