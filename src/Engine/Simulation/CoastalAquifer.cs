using AeroGeo.Engine.Electromagnetics;

namespace AeroGeo.Engine.Simulation;

/// <summary>
/// A made-up coast with the sea to the north. Under the mainland and a barrier island, fresh water floats on salt water
/// and deepens with the root of the distance from the shore; a clay-filled valley winds through the mainland.
/// </summary>
/// <remarks>
/// The scene stretches to the given size in metres, with its origin in the south-west; depths do not. Its shapes are our own, and are
/// drawn in shares of that size.
/// </remarks>
internal sealed class CoastalAquifer(double width, double height)
{
    private const double SeaOhmMetres = 0.3;
    private const double DrySandOhmMetres = 300;
    private const double FreshSandOhmMetres = 70;
    private const double ClayOhmMetres = 10;
    private const double SaltSandOhmMetres = 1.5;

    private const double DeepestSeaMetres = 8;
    private const double ClayTopMetres = 12;
    private const double ThickestClayMetres = 22;

    /// <summary>The surface in metres above sea level, 0 at sea, and the five layers below it. Some may be of no thickness.</summary>
    public (double Elevation, LayeredEarth Earth) At(double x, double y)
    {
        var east = x / width;
        var north = y / height;
        var intoMainland = IntoMainland(east, north);
        var inland = Math.Max(intoMainland, IntoIsland(east, north));
        if (inland <= 0)
        {
            return (0, UnderSea(inland));
        }

        var elevation = Math.Min(inland * 40, 2 + (inland * 14));
        var clayThickness = intoMainland > 0 ? ClayThickness(east, north) : 0;
        return (elevation, UnderLand(inland, elevation, clayThickness));
    }

    /// <summary>How far a place lies south of the mainland's wavy shore; negative at sea.</summary>
    private static double IntoMainland(double east, double north) =>
        0.62 + (0.05 * Math.Sin(7 * east)) + (0.02 * Math.Sin((17 * east) + 1)) - north;

    /// <summary>How far a place lies inside the island's slanted ellipse; negative at sea.</summary>
    private static double IntoIsland(double east, double north) =>
        0.08 * (1 - Math.Pow((east - 0.55) / 0.33, 2) - Math.Pow((north - 0.84 - (0.1 * (east - 0.55))) / 0.085, 2));

    /// <summary>The valley's fill in metres: a parabola across its winding axis.</summary>
    private static double ClayThickness(double east, double north)
    {
        var offAxis = (east - 0.35 - (0.12 * Math.Sin(9 * north))) / 0.09;
        return ThickestClayMetres * Math.Max(0, 1 - (offAxis * offAxis));
    }

    private static LayeredEarth UnderSea(double inland)
    {
        var seabed = DeepestSeaMetres * Math.Tanh(-12 * inland);
        return new(
            [SeaOhmMetres, SaltSandOhmMetres, SaltSandOhmMetres, SaltSandOhmMetres, SaltSandOhmMetres],
            [0, seabed, seabed, seabed, seabed]
        );
    }

    private static LayeredEarth UnderLand(double inland, double elevation, double clayThickness)
    {
        var waterTable = 0.6 * elevation;
        var saltWater = waterTable + (110 * Math.Sqrt(inland) * Math.Tanh(40 * inland));
        var clayTop = Math.Min(ClayTopMetres, saltWater);
        var clayBottom = Math.Min(ClayTopMetres + clayThickness, saltWater);
        return new(
            [DrySandOhmMetres, FreshSandOhmMetres, ClayOhmMetres, FreshSandOhmMetres, SaltSandOhmMetres],
            [0, waterTable, clayTop, clayBottom, saltWater]
        );
    }
}
