using MathNet.Numerics.Integration;

namespace AeroGeo.Engine.Gravity;

/// <summary>What lies under a station: rock up to a floor, and water from there up to a surface. On dry ground the two are one.</summary>
internal readonly record struct GroundColumn(double Floor, double Surface)
{
    public static GroundColumn Dry(double height) => new(height, height);

    public GroundColumn Raised(double metres) => new(Floor + metres, Surface + metres);
}

/// <summary>The masses that a Bouguer anomaly takes away.</summary>
/// <param name="WaterDensity">0 takes ground below sea level as dry.</param>
internal sealed record Reductions(double Density, double WaterDensity)
{
    /// <summary>The outer edge of Hayford's zone O, in metres along the ground.</summary>
    public const double CapRadius = 166_735;

    private static readonly GaussLegendreRule RadialRule = new(0, 1, 4);

    /// <summary>
    /// The atmospheric correction, 0.874 − 9.9e-5 h + 3.56e-9 h² mGal (Hinze et al. 2005), which is added to the anomaly.
    /// </summary>
    /// <remarks>It stands for the air above the station, which normal gravity counts as inside the ellipsoid.</remarks>
    public static double Atmosphere(double height) => 0.874 - (9.9e-5 * height) + (3.56e-9 * height * height);

    /// <summary>The height of the floor at a depth of either sign below a level. Water stands at sea level or higher.</summary>
    public double FloorBelow(double level, double depth) => (WaterDensity > 0 ? Math.Max(level, 0) : level) - Math.Abs(depth);

    /// <summary>Rock up to a floor, and water from there up to a level or to sea level, whichever is higher.</summary>
    public GroundColumn ColumnBelow(double level, double floor) =>
        WaterDensity > 0 ? new(floor, Math.Max(floor, Math.Max(level, 0))) : GroundColumn.Dry(floor);

    /// <summary>The thickness of rock that weighs as much as the land above sea level, or as the sea lacks: h (1 − ρw / ρ).</summary>
    /// <param name="surfaces">The top of the water, or of the ground where that is dry; null if the sea covers all below its level.</param>
    public float[] RockEquivalent(float[] heights, float[]? surfaces = null) =>
        [.. heights.Select((floor, cell) => (float)(floor + (((surfaces?[cell] ?? Math.Max(floor, 0)) - floor) * WaterDensity / Density)))];

    /// <summary>
    /// The Bouguer plate (Bullard A) in mGal: 2πGρh for the rock from height zero to the floor, and for the water above it. Negative
    /// at sea.
    /// </summary>
    public double Plate(GroundColumn ground) =>
        Newton.Plate * ((Density * ground.Floor) + (WaterDensity * (ground.Surface - ground.Floor)));

    /// <summary>
    /// The attraction in mGal of the plate's layers as spherical caps out to <see cref="CapRadius"/>, seen from a height.
    /// </summary>
    /// <remarks>The cap less the plate is the curvature correction, Bullard B. For a station on land it is LaFehr's (1991).</remarks>
    public double Cap(GroundColumn ground, double height) =>
        (Density * CapLayer(0, ground.Floor, height)) + (WaterDensity * CapLayer(ground.Floor, ground.Surface, height));

    /// <summary>
    /// One layer of density 1: 2πG ∫ (r / s)² (1 + (r − s cos α) / l) dr, where s is the station's distance from the earth's centre, α
    /// the cap's angle and l the station's distance from the rim at radius r.
    /// </summary>
    /// <remarks>The angle is integrated in closed form, and the radius by a rule that is exact to rounding.</remarks>
    private static double CapLayer(double bottom, double top, double height)
    {
        var station = Newton.EarthRadius + height;
        var (sin, cos) = Math.SinCos(CapRadius / Newton.EarthRadius);
        double sum = 0;
        for (var i = 0; i < RadialRule.Order; i++)
        {
            var radius = Newton.EarthRadius + double.Lerp(bottom, top, RadialRule.GetAbscissa(i));
            var radial = radius - (station * cos);
            var toRim = double.Hypot(radial, station * sin);
            sum += RadialRule.GetWeight(i) * Math.Pow(radius / station, 2) * (1 + (radial / toRim));
        }

        return Newton.Plate * (top - bottom) * sum;
    }
}
