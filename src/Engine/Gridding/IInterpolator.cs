namespace AeroGeo.Engine.Gridding;

/// <summary>The data to grid, both as records and as one mean per cell.</summary>
/// <param name="Wanted">Tells for which cells a value is wanted. It may wait, since another thread works that out.</param>
internal sealed record GridData(GridFrame Frame, double[] X, double[] Y, double[] Values, CellMean[] Means, Func<bool[]> Wanted);

/// <summary>A way to carry values between the data.</summary>
internal interface IInterpolator
{
    /// <param name="data">Has at least one mean, and none in the frame's outermost cells.</param>
    Surface<double> Interpolate(GridData data, Workers workers);
}
