namespace AeroGeo.Engine.Radiometrics;

/// <summary>How much each element counts in the others' windows, for one count in its own (IAEA 2003).</summary>
/// <param name="Alpha">Thorium in the uranium window.</param>
/// <param name="Beta">Thorium in the potassium window.</param>
/// <param name="Gamma">Uranium in the potassium window.</param>
/// <param name="A">Uranium in the thorium window.</param>
/// <param name="B">Potassium in the thorium window.</param>
/// <param name="G">Potassium in the uranium window.</param>
internal readonly record struct Stripping(double Alpha, double Beta, double Gamma, double A = 0, double B = 0, double G = 0)
{
    /// <summary>The rise of the ratios with each metre of effective height (IAEA 2003).</summary>
    public static Stripping UsualRise => new(0.00049, 0.00065, 0.00069);

    public double Determinant => 1 - (G * Gamma) - (A * (Alpha - (G * Beta))) - (B * (Beta - (Alpha * Gamma)));

    public Stripping At(double effectiveHeight, Stripping rise) =>
        this with
        {
            Alpha = Alpha + (rise.Alpha * effectiveHeight),
            Beta = Beta + (rise.Beta * effectiveHeight),
            Gamma = Gamma + (rise.Gamma * effectiveHeight),
        };

    /// <summary>What the windows count, from what each element gives in its own. The total count passes unchanged.</summary>
    public Windows Mix(Windows own)
    {
        var (total, k, u, th) = own;
        return new(total, k + (Gamma * u) + (Beta * th), (G * k) + u + (Alpha * th), (B * k) + (A * u) + th);
    }

    /// <summary>The inverse of <see cref="Mix"/>.</summary>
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
