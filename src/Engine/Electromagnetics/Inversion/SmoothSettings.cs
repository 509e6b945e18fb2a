namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>The layers of a smooth model, and how firmly neighbours are tied.</summary>
/// <param name="Tops">Depths in metres, ascending from 0.</param>
/// <param name="VerticalFactor">A step in resistivity by this factor costs as much as missing a datum by one standard deviation.</param>
internal sealed record SmoothSettings(double[] Tops, double VerticalFactor)
{
    public const int DefaultLayers = 20;
    public const double DefaultFirstThickness = 1;
    public const double DefaultLastTop = 150;
    public const double DefaultVerticalFactor = 2;

    public static SmoothSettings Default { get; } =
        new(LayeredEarth.GrowingTops(DefaultLayers, DefaultFirstThickness, DefaultLastTop), DefaultVerticalFactor);
}
