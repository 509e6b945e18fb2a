using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.Common.Models;

/// <summary>The options that give one layered earth.</summary>
internal static class EarthOptions
{
    public static readonly NumbersParameter Resistivity = new(
        "resistivity",
        "Resistivities",
        "The layers' resistivities, from the surface down."
    )
    {
        Unit = UnitNames.OhmMetre,
        Minimum = LayeredEarth.LowestResistivity,
        Maximum = LayeredEarth.HighestResistivity,
    };

    private static readonly NumbersParameter Thickness = new(
        "thickness",
        "Thicknesses",
        "The thicknesses of all layers but the last, from the surface down."
    )
    {
        Unit = "m",
        Minimum = 0,
        Maximum = 1e5,
    };

    public static Parameter[] All => [Resistivity, Thickness];

    public static LayeredEarth Read(Arguments arguments)
    {
        var resistivities = arguments.Find(Resistivity) ?? [];
        var thicknesses = arguments.Find(Thickness) ?? [];
        if (thicknesses.Length != resistivities.Length - 1)
        {
            throw new RefusalException(
                $"{Resistivity} has {resistivities.Length} values and {Thickness} {thicknesses.Length}. "
                    + "Give each layer a resistivity, and all but the last a thickness."
            );
        }

        return LayeredEarth.FromThicknesses(resistivities, thicknesses);
    }
}
