namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>What an inversion needs of a measuring system at one sounding. An instance holds scratch space: use one per thread.</summary>
internal interface IForwardModel
{
    /// <summary>The number of data in one sounding.</summary>
    int DataCount { get; }

    /// <summary>The heights above ground, in metres, at which the system can be flown.</summary>
    (double Lowest, double Highest) Heights { get; }

    /// <summary>Sets the height above ground in metres, for the predictions that follow.</summary>
    /// <returns>False, with nothing changed, if the height is outside <see cref="Heights"/> or NaN.</returns>
    bool TryFlyAt(double height);

    /// <summary>Computes the data over an earth, and as many of their derivatives as there is room for.</summary>
    /// <param name="data">Takes <see cref="DataCount"/> values.</param>
    /// <param name="jacobian">
    /// Empty, or a row per layer for the derivatives by its ln ρ. Rows are equally long and start with one value per datum; the rest of
    /// a row is untouched.
    /// </param>
    /// <param name="byTops">
    /// Empty, or such a row per layer for the derivatives by the depth of its top in metres. The first row takes the derivatives by the
    /// height instead. It is the only one unless there is room for more than <see cref="Numerics.Vectors.Padded"/> of the data count.
    /// </param>
    void Predict(LayeredEarth earth, Span<double> data, Span<double> jacobian, Span<double> byTops = default);
}
