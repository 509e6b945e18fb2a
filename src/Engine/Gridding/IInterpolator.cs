using AeroGeo.Engine.Gridding.Multigrid;

namespace AeroGeo.Engine.Gridding;

/// <summary>The data to grid, as records and as one mean per cell, and the cells for which a value is wanted.</summary>
internal sealed record GridData(GridFrame Frame, double[] X, double[] Y, double[] Values, CellMean[] Means, Func<bool[]> Wanted);

/// <summary>A value per cell, row by row.</summary>
internal sealed record Surface<T>(T[] Values, Convergence Convergence)
{
    /// <summary>The standard deviation of each value, from a method that knows it. For a logarithmic grid it is a factor.</summary>
    public T[]? Deviations { get; init; }

    public Variogram? Variogram { get; init; }
}

/// <summary>A way to carry values between the data.</summary>
internal interface IInterpolator
{
    /// <param name="data">Has at least one mean, and none in the frame's outermost cells.</param>
    Surface<double> Interpolate(GridData data, Workers workers);
}
