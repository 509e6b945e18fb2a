namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>What is known of the ground before the inversion, as from a borehole.</summary>
/// <param name="Factor">The standard deviation of its resistivities, as a factor above 1.</param>
internal readonly record struct Prior(LayeredEarth Earth, double Factor)
{
    /// <summary>Keeps the standard deviation finite at the edge of the reach.</summary>
    private const double LeastCertainty = 0.05;

    /// <summary>The prior as it holds some way off: ln factor is divided by 1 − distance / reach. The rule is our own.</summary>
    public Prior FadedAt(double distance, double reach)
    {
        var certainty = Math.Max(LeastCertainty, 1 - (distance / reach));
        return this with { Factor = Math.Pow(Factor, 1 / certainty) };
    }
}
