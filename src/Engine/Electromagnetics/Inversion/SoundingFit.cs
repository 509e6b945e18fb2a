namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>The model of one sounding, and how well it explains the data.</summary>
/// <param name="Misfit">Root mean square of the residuals, in standard deviations.</param>
/// <param name="MisfitPercent">Mean of |residual| / |reading|; a reading under its standard deviation counts as that.</param>
/// <param name="DepthOfInvestigation">Metres.</param>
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
    /// <summary>The standard deviation of each parameter, and so of a logarithm; null unless asked for.</summary>
    public double[]? Deviations { get; init; }
}
