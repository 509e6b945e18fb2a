namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>The model of one sounding, and how well it explains the data.</summary>
/// <param name="Height">The height above ground in metres: the fitted one if it was free, and else the measured one.</param>
/// <param name="Predicted">The model's response, in the order and unit of the data.</param>
/// <param name="Misfit">The root mean square of the residuals, in standard deviations.</param>
/// <param name="MisfitPercent">The mean of |residual| / |reading|; a reading under its standard deviation counts as that.</param>
/// <param name="DepthOfInvestigation">The depth in metres below which the data say little.</param>
/// <param name="Evaluations">How many responses with Jacobian the fit took.</param>
internal sealed record SoundingFit(
    LayeredEarth Earth,
    double Height,
    double[] Predicted,
    double Misfit,
    double MisfitPercent,
    double DepthOfInvestigation,
    int Evaluations
)
{
    /// <summary>
    /// The standard deviation of each parameter, and so of a logarithm, in the order of <see cref="ParameterLayout"/>; null unless
    /// asked for.
    /// </summary>
    public double[]? Deviations { get; init; }
}
