using AeroGeo.Engine.Electromagnetics;

namespace AeroGeo.Engine.Simulation;

/// <summary>
/// A made-up coast with the sea to the north. Under the mainland and a barrier island, fresh water floats on salt water
/// and deepens with the root of the distance from the shore; a clay-filled valley winds through the mainland.
/// </summary>
/// <remarks>The scene stretches to the given size in metres, with its origin in the south-west; depths do not.</remarks>
internal sealed class CoastalAquifer(double width, double height)
{
    private const double Sea = 0.3;
    private const double DrySand = 300;
    private const double FreshSand = 70;
    private const double Clay = 10;
    private const double SaltSand = 1.5;
    private const double ClayDepth = 12;

    /// <summary>The surface in metres above sea level, which is 0 at sea, and the five layers below it. Some may be of no thickness.</summary>
    public (double Elevation, LayeredEarth Earth) At(double x, double y)
    {
        double east = x / width,
            north = y / height;
        var mainland = 0.62 + (0.05 * Math.Sin(7 * east)) + (0.02 * Math.Sin((17 * east) + 1)) - north;
        var island = 0.08 * (1 - Math.Pow((east - 0.55) / 0.33, 2) - Math.Pow((north - 0.84 - (0.1 * (east - 0.55))) / 0.085, 2));
        var inland = Math.Max(mainland, island);
        if (inland <= 0)
        {
            var water = 8 * Math.Tanh(-12 * inland);
            return (0, new([Sea, SaltSand, SaltSand, SaltSand, SaltSand], [0, water, water, water, water]));
        }

        var elevation = Math.Min(inland * 40, 2 + (inland * 14));
        var waterTable = 0.6 * elevation;
        var saltWater = waterTable + (110 * Math.Sqrt(inland) * Math.Tanh(40 * inland));
        var offValley = (east - 0.35 - (0.12 * Math.Sin(9 * north))) / 0.09;
        var clay = mainland > 0 ? 22 * Math.Max(0, 1 - (offValley * offValley)) : 0;
        double Above(double depth) => Math.Min(depth, saltWater);
        return (
            elevation,
            new([DrySand, FreshSand, Clay, FreshSand, SaltSand], [0, waterTable, Above(ClayDepth), Above(ClayDepth + clay), saltWater])
        );
    }
}
