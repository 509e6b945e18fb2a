namespace AeroGeo.Engine.Radiometrics;

/// <summary>
/// The ratios of Compton stripping: what each element counts in the others' windows, for one count in its own (IAEA 2003).
/// </summary>
/// <param name="Alpha">Thorium in the uranium window.</param>
/// <param name="Beta">Thorium in the potassium window.</param>
/// <param name="Gamma">Uranium in the potassium window.</param>
/// <param name="A">Uranium in the thorium window.</param>
/// <param name="B">Potassium in the thorium window.</param>
/// <param name="G">Potassium in the uranium window.</param>
internal readonly record struct Stripping(double Alpha, double Beta, double Gamma, double A = 0, double B = 0, double G = 0)
{
    /// <summary>No detector has an α, β or γ above this. The limits of the ratios are our own.</summary>
    public const double GreatestRatio = 3;

    /// <summary>The reverse ratios a, b and g lie between these.</summary>
    public const double LeastReverseRatio = -0.1;
    public const double GreatestReverseRatio = 0.5;

    /// <summary>The ratios must keep a determinant above this up to an effective height in metres.</summary>
    private const double LeastDeterminant = 0.2;
    private const double HighestFlight = 300;

    /// <summary>The rise of the ratios with each metre of effective height (IAEA 2003).</summary>
    public static Stripping UsualRise => new(0.00049, 0.00065, 0.00069);

    /// <summary>The determinant of the three equations of <see cref="Mix"/>.</summary>
    public double Determinant => 1 - (G * Gamma) - (A * (Alpha - (G * Beta))) - (B * (Beta - (Alpha * Gamma)));

    /// <summary>Whether a real detector could have these ratios.</summary>
    public bool IsPossible =>
        new[] { Alpha, Beta, Gamma }.All(ratio => ratio is > 0 and < GreatestRatio)
        && new[] { A, B, G }.All(ratio => ratio is > LeastReverseRatio and < GreatestReverseRatio);

    /// <summary>Whether the ratios tell the elements apart at all heights that are flown, given their rise per metre.</summary>
    public bool TellsElementsApart(Stripping rise) => At(HighestFlight, rise).Determinant > LeastDeterminant;

    /// <summary>
    /// The ratios at an effective height hₑ in metres: α + rise · hₑ, and so for β and γ (Ullmann et al. 2017, section 5.5.7).
    /// </summary>
    public Stripping At(double effectiveHeight, Stripping rise) =>
        this with
        {
            Alpha = Alpha + (rise.Alpha * effectiveHeight),
            Beta = Beta + (rise.Beta * effectiveHeight),
            Gamma = Gamma + (rise.Gamma * effectiveHeight),
        };

    /// <summary>What the windows count, from what each element gives in its own. The total count passes unchanged.</summary>
    /// <remarks>
    /// The potassium window counts K + γ U + β Th, the uranium window g K + U + α Th, and the thorium window b K + a U + Th.
    /// </remarks>
    public Windows Mix(Windows own)
    {
        var (total, k, u, th) = own;
        return new(total, k + (Gamma * u) + (Beta * th), (G * k) + u + (Alpha * th), (B * k) + (A * u) + th);
    }

    /// <summary>Compton stripping: each element's own counts, from the equations of <see cref="Mix"/> by Cramer's rule.</summary>
    public Windows Strip(Windows counted)
    {
        var (total, k, u, th) = counted;
        return new(
            total,
            ((k * (1 - (A * Alpha))) + (u * ((A * Beta) - Gamma)) + (th * ((Alpha * Gamma) - Beta))) / Determinant,
            ((k * ((B * Alpha) - G)) + (u * (1 - (B * Beta))) + (th * ((G * Beta) - Alpha))) / Determinant,
            ((k * ((A * G) - B)) + (u * ((B * Gamma) - A)) + (th * (1 - (G * Gamma)))) / Determinant
        );
    }
}
