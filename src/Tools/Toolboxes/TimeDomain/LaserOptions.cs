using AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;
using AeroGeo.Tools.Catalog;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

/// <summary>The options for finding the ground under the trees. The defaults are those of HydroGeophysics Group (2011).</summary>
internal static class LaserOptions
{
    private static readonly NumberParameter Length = new(
        "height-length",
        "Length of the height fit",
        "The time of flight over which each polynomial is fitted to the laser heights."
    )
    {
        Unit = "s",
        Default = "30",
        Minimum = 2,
        Maximum = 600,
        Advanced = true,
    };
    private static readonly IntegerParameter Order = new(
        "height-order",
        "Order of the height fit",
        "The order of the polynomials that are fitted to the laser heights; higher ones follow hills better, and woods too."
    )
    {
        Default = "8",
        Minimum = 0,
        Maximum = 16,
        Advanced = true,
    };
    private static readonly IntegerParameter Passes = new(
        "passes",
        "Passes",
        "How often stray laser echoes are dropped and the heights fitted again."
    )
    {
        Default = "8",
        Minimum = 0,
        Maximum = 50,
        Advanced = true,
    };
    private static readonly NumberParameter Below = new(
        "below",
        "Tolerance below the fit",
        "Laser heights that lie more than this below the fit are dropped as echoes from trees."
    )
    {
        Unit = "m",
        Default = "1",
        Minimum = 0.01,
        Advanced = true,
    };
    private static readonly NumberParameter Above = new(
        "above",
        "Tolerance above the fit",
        "Laser heights that lie more than this above the fit are dropped as faults of the laser."
    )
    {
        Unit = "m",
        Default = "30",
        Minimum = 0.01,
        Advanced = true,
    };

    public static Parameter[] All => [Length, Order, Passes, Below, Above];

    public static LaserAltimetry Read(Arguments arguments) =>
        new(arguments.Get(Order), arguments.Get(Length), arguments.Get(Passes), arguments.Get(Below), arguments.Get(Above));
}
