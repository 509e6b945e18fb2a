using AeroGeo.Engine.Gravity;

namespace AeroGeo.Engine.Simulation;

/// <summary>Made-up hills over a salt dome, an ore body and a buried fault, with a regional trend.</summary>
/// <remarks>The scene stretches to the given size in metres, with its origin in the south-west.</remarks>
internal sealed class GravityScene(double width, double height)
{
    private const double SaltContrast = -250;
    private const double OreContrast = 1400;
    private const double FaultContrast = 200;

    private readonly Body[] bodies =
    [
        Bodies.VerticalCylinder(0.3 * width, 0.65 * height, 0.09 * width, 0.02 * width, 0.2 * width, SaltContrast),
        Bodies.Sphere(0.72 * width, 0.3 * height, 0.04 * width, 0.04 * width, OreContrast),
        Bodies.Step(new(0.85 * width, 0.8 * height, -35), 0.02 * width, 0.04 * width, FaultContrast),
    ];

    /// <summary>The ground in metres above sea level: one hill on a rolling plain.</summary>
    public double ElevationAt(double x, double y)
    {
        const double Plain = 250;
        var hill = 180 * Math.Exp(-(Math.Pow((x / width) - 0.6, 2) + Math.Pow((y / height) - 0.55, 2)) / 0.02);
        var rolling = 35 * Math.Sin(9 * x / width) * Math.Cos(7 * y / height);
        return Plain + hill + rolling;
    }

    /// <summary>The complete Bouguer anomaly in mGal.</summary>
    public double AnomalyAt(double x, double y, double elevation)
    {
        var regional = -12 + (0.0006 * x) - (0.0004 * y);
        return regional + bodies.Sum(body => body(x, y, elevation));
    }
}
