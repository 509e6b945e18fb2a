namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>What an inversion needs of a measuring system at one sounding.</summary>
internal interface IForwardModel
{
    int DataCount { get; }

    /// <summary>Computes the data over an earth, and their derivatives by ln ρ.</summary>
    /// <param name="jacobian">Empty, or a row per layer. Rows are equally long and start with one value per datum; the rest is untouched.</param>
    void Predict(LayeredEarth earth, Span<double> data, Span<double> jacobian);
}
