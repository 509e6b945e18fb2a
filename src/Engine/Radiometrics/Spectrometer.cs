namespace AeroGeo.Engine.Radiometrics;

/// <summary>What is counted without any ground: a constant from the aircraft, and a share of the cosmic channel.</summary>
/// <param name="Upward">The same two for the upward detector's uranium window; null if there is none.</param>
internal sealed record Background(Windows Aircraft, Windows Cosmic, (double Aircraft, double Cosmic)? Upward)
{
    public Windows At(double cosmic) => Aircraft + (Cosmic * cosmic);

    public double UpwardAt(double cosmic) => Upward is var (aircraft, share) ? aircraft + (share * cosmic) : 0;
}

/// <summary>How radon in the air shows, with all intercepts zero (IAEA 1991).</summary>
/// <param name="Downward">Counts in each window for one in the uranium window.</param>
/// <param name="Upward">The same for the upward detector.</param>
/// <param name="FromUranium">Upward counts for one count from the ground in the uranium window.</param>
/// <param name="FromThorium">The same for the thorium window.</param>
internal sealed record RadonResponse(Windows Downward, double Upward, double FromUranium, double FromThorium)
{
    /// <summary>How much more the upward detector counts for radon than for the same downward counts from the ground.</summary>
    public double Contrast => Upward - Skyshine(Downward);

    public double Skyshine(Windows ground) => (FromUranium * ground.Uranium) + (FromThorium * ground.Thorium);

    /// <summary>Radon's rate in the uranium window, from rates less their background.</summary>
    public double Estimate(Windows rates, double upward) => (upward - Skyshine(rates)) / Contrast;
}

/// <summary>The constants of a gamma-ray spectrometer in its aircraft, and the corrections that they serve (IAEA 2003).</summary>
/// <param name="Attenuation">Per metre of effective height.</param>
/// <param name="StandardHeight">The effective height in metres to which rates are reduced, and at which the sensitivities hold.</param>
internal sealed record Spectrometer(Background Background, Stripping Stripping, Windows Attenuation, double StandardHeight)
{
    public Stripping StrippingRise { get; init; } = Stripping.UsualRise;

    /// <summary>Counts per second for 1 % K, 1 ppm eU and 1 ppm eTh, with 1 for the total count; null if unknown.</summary>
    public Windows? Sensitivity { get; init; }

    public RadonResponse? Radon { get; init; }

    /// <summary>Attenuation per metre of canopy height; null if unknown.</summary>
    public Windows? Vegetation { get; init; }

    /// <summary>Each element's own rate at the standard height over bare ground, from the rates that come from the ground.</summary>
    public Windows Reduce(Windows ground, double effectiveHeight, double canopy = 0) =>
        Stripping.At(effectiveHeight, StrippingRise).Strip(ground) * Loss(effectiveHeight, canopy).Map(Math.Exp);

    /// <summary>The inverse of <see cref="Reduce"/>.</summary>
    public Windows Observe(Windows reduced, double effectiveHeight, double canopy = 0) =>
        Stripping.At(effectiveHeight, StrippingRise).Mix(reduced * (Loss(effectiveHeight, canopy) * -1).Map(Math.Exp));

    /// <summary>The standard deviation of the reduced rates, from independent errors of the windows and of the cosmic channel.</summary>
    public Windows Deviation(Windows variances, double cosmicVariance, double effectiveHeight, double canopy = 0)
    {
        Windows Squared(Windows change) => Reduce(change, effectiveHeight, canopy).Map(rate => rate * rate);
        var sum = Squared(Background.Cosmic) * cosmicVariance;
        for (var window = 0; window < Windows.Count; window++)
        {
            sum += Squared(Windows.Of(other => other == window ? 1 : 0)) * variances[window];
        }

        return sum.Map(Math.Sqrt);
    }

    private Windows Loss(double effectiveHeight, double canopy) =>
        (Attenuation * (effectiveHeight - StandardHeight)) + ((Vegetation ?? default) * canopy);
}
