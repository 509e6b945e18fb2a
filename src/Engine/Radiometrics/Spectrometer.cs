namespace AeroGeo.Engine.Radiometrics;

/// <summary>The constants of a gamma-ray spectrometer in its aircraft, and the corrections that they serve (IAEA 2003).</summary>
/// <param name="Attenuation">The attenuation coefficient μ of each window, per metre of effective height.</param>
/// <param name="StandardHeight">The effective height in metres to which rates are reduced, and at which the sensitivities hold.</param>
internal sealed record Spectrometer(Background Background, Stripping Stripping, Windows Attenuation, double StandardHeight)
{
    /// <summary>The rise of the stripping ratios with each metre of effective height.</summary>
    public Stripping StrippingRise { get; init; } = Stripping.UsualRise;

    /// <summary>Counts per second for 1 % K, 1 ppm eU and 1 ppm eTh, with 1 for the total count; null if unknown.</summary>
    public Windows? Sensitivity { get; init; }

    public RadonResponse? Radon { get; init; }

    /// <summary>The attenuation coefficient ν per metre of canopy height (Ahl and Bieber 2010); null if unknown.</summary>
    public Windows? Vegetation { get; init; }

    /// <summary>The factors 1 / S that turn reduced rates N into concentrations, C = N / S (Ullmann et al. 2017, section 5.5.9).</summary>
    /// <remarks>The total count stays a rate. Without sensitivities the three elements get NaN.</remarks>
    public Windows ConcentrationPerRate => Sensitivity?.Map(rate => 1 / rate) ?? new(1, double.NaN, double.NaN, double.NaN);

    /// <summary>Each element's own rate at the standard height over bare ground, from the rates that come from the ground.</summary>
    /// <remarks>
    /// After Compton stripping each rate is multiplied by exp(μ (hₑ − h₀)) (Ullmann et al. 2017, section 5.5.8), and by exp(ν c) for a
    /// canopy of height c. Rates are in cps and heights in metres.
    /// </remarks>
    public Windows Reduce(Windows ground, double effectiveHeight, double canopy = 0) =>
        Stripping.At(effectiveHeight, StrippingRise).Strip(ground) * LossExponent(effectiveHeight, canopy).Map(Math.Exp);

    /// <summary>The rates that come from the ground, given the reduced ones: the inverse of <see cref="Reduce"/>.</summary>
    public Windows Observe(Windows reduced, double effectiveHeight, double canopy = 0) =>
        Stripping.At(effectiveHeight, StrippingRise).Mix(reduced * (LossExponent(effectiveHeight, canopy) * -1).Map(Math.Exp));

    /// <summary>The standard deviation of the reduced rates, from independent errors of the windows and of the cosmic channel.</summary>
    /// <remarks>The reduction is linear, so σ² = Σ (∂N/∂nᵢ)² σᵢ² over those five rates nᵢ holds exactly.</remarks>
    public Windows StandardDeviation(Windows variances, double cosmicVariance, double effectiveHeight, double canopy = 0)
    {
        Windows Squared(Windows change) => Reduce(change, effectiveHeight, canopy).Map(rate => rate * rate);
        var sum = Squared(Background.Cosmic) * cosmicVariance;
        for (var window = 0; window < Windows.Count; window++)
        {
            sum += Squared(Windows.OneIn(window)) * variances[window];
        }

        return sum.Map(Math.Sqrt);
    }

    private Windows LossExponent(double effectiveHeight, double canopy) =>
        (Attenuation * (effectiveHeight - StandardHeight)) + ((Vegetation ?? default) * canopy);
}
