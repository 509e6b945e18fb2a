using System.Runtime.CompilerServices;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Gridding;

/// <summary>Ordinary kriging (Matheron 1963) from the nearest data all round.</summary>
/// <remarks>
/// With the correlations C between the data and c between them and the place, the weights w solve C·w = c + μ·1 with Σw = 1.
/// The estimate is Σ wᵢzᵢ, and its variance is (sill + nugget)(1 − Σ wᵢcᵢ + μ).
/// The nugget is taken as noise: it is filtered out of the values, and is part of their deviation.
/// </remarks>
/// <param name="Radius">How far data are sought, in the unit of the frame.</param>
/// <param name="Variogram">Null to fit one to the data.</param>
internal sealed record Kriging(double Radius, Variogram? Variogram = null) : IInterpolator
{
    /// <summary>Keeps the equations solvable where two data nearly coincide.</summary>
    private const double LeastNugget = 1e-10;

    public Surface<double> Interpolate(GridData data, Workers workers)
    {
        var neighbourhood = new Neighbourhood(data, Radius);
        var model = Variogram ?? VariogramFit.To(neighbourhood, Radius);
        var surface = neighbourhood.EstimateCells(neighbours => Estimate(model, neighbours), workers);
        return surface with { Variogram = model };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Value, double Deviation) Estimate(Variogram model, ReadOnlySpan<Neighbour> neighbours)
    {
        var count = neighbours.Length;
        var variance = model.Sill + model.Nugget;
        var signalShare = variance > 0 ? model.Sill / variance : 0;
        Span<double> betweenData = stackalloc double[count * count];
        Span<double> toPlace = stackalloc double[count];
        for (var i = 0; i < count; i++)
        {
            for (var k = 0; k < i; k++)
            {
                betweenData[(i * count) + k] = signalShare * model.Correlation(neighbours[i].DistanceTo(neighbours[k]));
            }

            betweenData[(i * count) + i] = 1 + LeastNugget;
            toPlace[i] = signalShare * model.Correlation(neighbours[i].Distance);
        }

        Span<double> weights = stackalloc double[count];
        var multiplier = SolveWeights(betweenData, toPlace, weights);
        double value = 0;
        double explained = 0;
        for (var i = 0; i < count; i++)
        {
            value += weights[i] * neighbours[i].Value;
            explained += weights[i] * toPlace[i];
        }

        return (value, Math.Sqrt(variance * Math.Max(0, 1 - explained + multiplier)));
    }

    /// <summary>Finds simple kriging's weights, and then adds what the unknown mean takes to make their sum 1.</summary>
    /// <param name="betweenData">The lower triangle of C; it is overwritten.</param>
    /// <returns>The Lagrange multiplier μ.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double SolveWeights(Span<double> betweenData, ReadOnlySpan<double> toPlace, Span<double> weights)
    {
        var count = weights.Length;
        Span<double> meanWeights = stackalloc double[count];
        meanWeights.Fill(1);
        toPlace.CopyTo(weights);
        Cholesky.Factor(betweenData, count, count);
        Cholesky.Solve(betweenData, count, weights);
        Cholesky.Solve(betweenData, count, meanWeights);

        double simpleSum = 0;
        double meanSum = 0;
        for (var i = 0; i < count; i++)
        {
            simpleSum += weights[i];
            meanSum += meanWeights[i];
        }

        var multiplier = (1 - simpleSum) / meanSum;
        for (var i = 0; i < count; i++)
        {
            weights[i] += multiplier * meanWeights[i];
        }

        return multiplier;
    }
}
