using AeroGeo.Engine.Electromagnetics.Inversion;

namespace AeroGeo.Engine.Api;

/// <summary>The model of one sounding, and how well it explains the readings.</summary>
public sealed class InversionResult
{
    private readonly SoundingFit fit;

    internal InversionResult(SoundingFit fit)
    {
        this.fit = fit;
        Earth = new(fit.Earth);
    }

    /// <summary>The best model that was found. It explains the readings only if <see cref="Misfit"/> says so.</summary>
    public EarthModel Earth { get; }

    /// <summary>The height above ground in metres: the fitted one if it was free, and else the one that was given.</summary>
    public double Height => fit.Height;

    /// <summary>The root mean square of the residuals, in standard deviations. A good fit has about 1 or less.</summary>
    public double Misfit => fit.Misfit;

    /// <summary>The depth in metres below which the readings say little.</summary>
    public double DepthOfInvestigation => fit.DepthOfInvestigation;
}
