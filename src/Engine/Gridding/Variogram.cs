namespace AeroGeo.Engine.Gridding;

/// <summary>How the correlation ρ falls with the lag h, which is the distance as a share of the range.</summary>
internal enum VariogramShape
{
    /// <summary>ρ = e^(−3h).</summary>
    Exponential,

    /// <summary>ρ = 1 − 1.5h + 0.5h³ within the range, and 0 beyond it.</summary>
    Spherical,

    /// <summary>ρ = (1 + 4.75h) e^(−4.75h): Matérn's of order 3/2, which suits fields that are smooth, as potential fields are.</summary>
    Matern,
}

/// <summary>The semivariance, half the mean squared difference of values, by their distance: γ = nugget + sill · (1 − ρ).</summary>
/// <param name="Nugget">The semivariance at the shortest distances, in the square of the values' unit.</param>
/// <param name="Sill">What the semivariance rises by from the nugget (the partial sill), in the square of the values' unit.</param>
/// <param name="Range">The distance at which the correlation has fallen to about 5 %; to 0 for the spherical shape.</param>
internal sealed record Variogram(VariogramShape Shape, double Nugget, double Sill, double Range)
{
    private const double ExponentialDecay = 3;
    private const double MaternDecay = 4.75;

    /// <summary>The semivariance γ at a distance.</summary>
    public double At(double distance) => Nugget + (Sill * (1 - Correlation(distance)));

    /// <summary>The correlation ρ at a distance, for the part of the values that is not nugget.</summary>
    public double Correlation(double distance)
    {
        var lag = distance / Range;
        return Shape switch
        {
            VariogramShape.Exponential => Math.Exp(-ExponentialDecay * lag),
            VariogramShape.Spherical => lag < 1 ? 1 - (lag * (1.5 - (0.5 * lag * lag))) : 0,
            _ => (1 + (MaternDecay * lag)) * Math.Exp(-MaternDecay * lag),
        };
    }
}
