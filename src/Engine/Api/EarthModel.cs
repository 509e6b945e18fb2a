using AeroGeo.Engine.Electromagnetics;

namespace AeroGeo.Engine.Api;

/// <summary>Horizontal layers from the surface down, of which the last has no bottom. It cannot be changed.</summary>
public sealed class EarthModel
{
    /// <summary>Makes a model of one or more layers.</summary>
    /// <param name="resistivities">The resistivity of each layer from the top, from 1e-4 to 1e9 Ω·m.</param>
    /// <param name="thicknesses">The thickness in metres of each layer but the last; empty for a half-space.</param>
    /// <exception cref="ArgumentException">A value is out of range, or there is not one thickness fewer than resistivities.</exception>
    public EarthModel(IEnumerable<double> resistivities, IEnumerable<double> thicknesses)
    {
        var values = Require.Copy(resistivities);
        Require.That(values.Length > 0, "A model needs at least one layer.", nameof(resistivities));
        foreach (var value in values)
        {
            Require.Within(value, LayeredEarth.LowestResistivity, LayeredEarth.HighestResistivity, "Ω·m", nameof(resistivities));
        }

        Layers = LayeredEarth.FromThicknesses(values, Require.OneEach(thicknesses, values.Length - 1, "layers above the last"));
        Require.That(Layers.IsValid, "Thicknesses cannot be negative or NaN, and must add up to less than 1,000 km.", nameof(thicknesses));
    }

    internal EarthModel(LayeredEarth layers) => Layers = layers;

    /// <summary>The resistivity of each layer from the top, in Ω·m.</summary>
    public IReadOnlyList<double> Resistivities => Array.AsReadOnly(Layers.Resistivities);

    /// <summary>The depth of each layer's top in metres; the first is 0.</summary>
    public IReadOnlyList<double> Tops => Array.AsReadOnly(Layers.Tops);

    /// <summary>The thickness in metres of each layer but the last.</summary>
    public IReadOnlyList<double> Thicknesses => [.. Layers.Tops.Zip(Layers.Tops.Skip(1), (top, bottom) => bottom - top)];

    internal LayeredEarth Layers { get; }

    /// <summary>The resistivity at a depth. A boundary belongs to the layer below it.</summary>
    /// <param name="depth">Metres below the surface.</param>
    /// <returns>Ω·m; NaN above the surface.</returns>
    public double ResistivityAt(double depth) => Layers.At(depth);
}
