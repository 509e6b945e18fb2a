namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>What an inversion needs of a measuring system at one sounding. An instance holds scratch space: use one per thread.</summary>
internal interface IForwardModel
{
    int DataCount { get; }

    /// <summary>The heights above ground, in metres, at which it can be flown.</summary>
    (double Lowest, double Highest) Heights { get; }

    /// <summary>Sets the height above ground, if it is one of <see cref="Heights"/>.</summary>
    bool TryFlyAt(double height);

    /// <summary>Computes the data over an earth, and as many of their derivatives as there is room for.</summary>
    /// <param name="jacobian">Empty, or a row per layer, by ln ρ. Rows are equally long and start with one value per datum; the rest is untouched.</param>
    /// <param name="byTops">Empty, or such a row per layer, by the depth of its top. The first is by the height instead, and may be the only one.</param>
    void Predict(LayeredEarth earth, Span<double> data, Span<double> jacobian, Span<double> byTops = default);
}
