namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain;

/// <summary>The relative permeability and permittivity of each layer. The last value of each holds for all layers below.</summary>
internal sealed record Materials(double[] Permeabilities, double[] Permittivities)
{
    public static Materials Air { get; } = new([1], [1]);

    public double PermeabilityOf(int layer) => Permeabilities[Math.Min(layer, Permeabilities.Length - 1)];

    public double PermittivityOf(int layer) => Permittivities[Math.Min(layer, Permittivities.Length - 1)];
}
