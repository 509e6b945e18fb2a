namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>The model that suits a method, where the user asks for no other.</summary>
/// <param name="Layers">The number of layers of a smooth or blocky model.</param>
/// <param name="FewLayers">The number of layers of a few-layer model.</param>
/// <param name="FirstThickness">The thickness of the first layer, in metres.</param>
/// <param name="LastTop">The depth of the last layer's top, in metres.</param>
/// <param name="HeightError">The standard deviation of the measured height in metres; 0 for a fixed height.</param>
internal sealed record ModelDefaults(int Layers, int FewLayers, double FirstThickness, double LastTop, double HeightError)
{
    public const double ThinnestLayer = 0.05;
    public const int MostFewLayers = 12;

    public static ModelDefaults FrequencyDomain { get; } = new(Layers: 20, FewLayers: 6, FirstThickness: 1, LastTop: 150, HeightError: 0);

    public static ModelDefaults TimeDomain { get; } = new(Layers: 19, FewLayers: 4, FirstThickness: 4, LastTop: 400, HeightError: 3);

    /// <summary>The tops of fixed layers that never thin with depth; the first is made thinner than asked where that takes it.</summary>
    /// <returns>Null if it would be under <see cref="ThinnestLayer"/>.</returns>
    public static double[]? Tops(int layers, double firstThickness, double lastTop)
    {
        var thinnest = Math.Min(firstThickness, lastTop / (layers - 1));
        return thinnest < ThinnestLayer ? null : LayeredEarth.GrowingTops(layers, thinnest, lastTop);
    }
}
