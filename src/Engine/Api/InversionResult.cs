using AeroGeo.Engine.Electromagnetics.Inversion;

namespace AeroGeo.Engine.Api;

/// <summary>The model of one sounding, and how well it explains the readings.</summary>
public sealed class InversionResult
{
    private const double PoorMisfit = 2;
    private const double MostHeightDeviations = 3;

    /// <summary>Sea water has 0.2 to 0.3 Ω·m, and hardly any ground has less.</summary>
    private const double LeastLikelyResistivity = 0.12;

    private readonly SoundingFit fit;

    /// <param name="heightDeviation">The measured height's standard deviation; null if the height was fixed.</param>
    internal InversionResult(SoundingFit fit, double measuredHeight, double? heightDeviation)
    {
        this.fit = fit;
        Earth = new(fit.Earth);
        Warnings = [.. Doubts(measuredHeight, heightDeviation)];
    }

    /// <summary>The best model that was found. Look at <see cref="Warnings"/> before you trust it.</summary>
    public EarthModel Earth { get; }

    /// <summary>The height above ground in metres: the fitted one if it was free, and else the one that was given.</summary>
    public double Height => fit.Height;

    /// <summary>The root mean square of the residuals, in standard deviations. A good fit has about 1 or less.</summary>
    public double Misfit => fit.Misfit;

    /// <summary>The depth in metres below which the readings say little (Christiansen and Auken 2012).</summary>
    /// <remarks>
    /// It is measured on the fixed layers, and so ends just below <see cref="InversionSettings.MaxDepth"/> for any style.
    /// </remarks>
    public double DepthOfInvestigation => fit.DepthOfInvestigation;

    /// <summary>
    /// Reasons to doubt the model, each with its likely cause, in English: a poor fit, a height that moved too far, or ground that is
    /// more conductive than sea water. An empty list does not prove the model right. The wording may change, and more may be added.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; }

    private IEnumerable<string> Doubts(double measuredHeight, double? heightDeviation)
    {
        if (Misfit > PoorMisfit)
        {
            yield return FormattableString.Invariant(
                $"The misfit is {Misfit:0.0}, so the model does not explain the readings. Check their unit, sign and errors, and the system."
            );
        }

        if (Math.Abs(Height - measuredHeight) > MostHeightDeviations * heightDeviation)
        {
            yield return FormattableString.Invariant($"The height moved from {measuredHeight:0.0} to {Height:0.0} m. ")
                + "A resistive cover may have been taken for air, or the readings are wrongly scaled. Compare with a fixed height.";
        }

        var least = fit.Earth.Resistivities.Min();
        if (least < LeastLikelyResistivity)
        {
            yield return FormattableString.Invariant($"A layer has {least:G2} Ω·m, which is less than sea water. ")
                + "The fit may have ended in a local minimum. Compare with another style of model.";
        }
    }
}
