using MathNet.Numerics.Integration;

namespace AeroGeo.Engine.Gravity;

/// <summary>What lies under a station: rock up to a floor, and water from there up to a surface. On dry ground the two are one.</summary>
internal readonly record struct GroundColumn(double Floor, double Surface);

/// <summary>The masses that a Bouguer anomaly takes away.</summary>
internal sealed record Reductions(double Density, double WaterDensity)
{
    /// <summary>The outer edge of Hayford's zone O, along the ground.</summary>
    public const double CapRadius = 166_735;

    private static readonly GaussLegendreRule Rule = new(0, 1, 4);

    /// <summary>The air above the station, which normal gravity counts as inside the ellipsoid. It is added to the anomaly.</summary>
    public static double Atmosphere(double height) => 0.874 - (9.9e-5 * height) + (3.56e-9 * height * height);

    /// <summary>The thickness of rock that weighs as much as the land above sea level, or as the sea lacks.</summary>
    public float[] RockEquivalent(float[] heights) =>
        Array.ConvertAll(heights, height => height >= 0 ? height : (float)(height * (1 - (WaterDensity / Density))));

    /// <summary>Endless flat layers from height zero to the floor, and of water above it. Negative at sea.</summary>
    public double Plate(GroundColumn ground) =>
        Newton.Plate * ((Density * ground.Floor) + (WaterDensity * (ground.Surface - ground.Floor)));

    /// <summary>The same layers as spherical caps, seen from a height. For a station on land this is LaFehr's (1991) result.</summary>
    public double Cap(GroundColumn ground, double height) =>
        (Density * Shell(0, ground.Floor, height)) + (WaterDensity * Shell(ground.Floor, ground.Surface, height));

    /// <summary>Integrated over the angle in closed form, and over the radius by a rule that is exact to rounding.</summary>
    private static double Shell(double bottom, double top, double height)
    {
        var (station, (sin, cos)) = (Newton.EarthRadius + height, Math.SinCos(CapRadius / Newton.EarthRadius));
        double sum = 0;
        for (var i = 0; i < Rule.Order; i++)
        {
            var radius = Newton.EarthRadius + double.Lerp(bottom, top, Rule.GetAbscissa(i));
            sum +=
                Rule.GetWeight(i)
                * Math.Pow(radius / station, 2)
                * (1 + ((radius - (station * cos)) / double.Hypot(radius - (station * cos), station * sin)));
        }

        return Newton.Plate * (top - bottom) * sum;
    }
}
