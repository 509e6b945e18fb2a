using AeroGeo.Engine.Gridding.Multigrid;

namespace AeroGeo.Engine.Gridding;

/// <summary>The result of gridding: a value per cell, row by row.</summary>
internal sealed record Surface<T>(T[] Values, Convergence Convergence)
{
    /// <summary>The standard deviation of each value, from a method that knows it. For a logarithmic grid it is a factor.</summary>
    public T[]? Deviations { get; init; }

    /// <summary>The variogram that kriging used; null for the other methods.</summary>
    public Variogram? Variogram { get; init; }
}
