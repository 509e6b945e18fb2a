using AeroGeo.Engine.Gravity;

namespace AeroGeo.Engine.Simulation;

/// <summary>Made-up hills over a salt dome, an ore body and a buried fault, with a regional trend.</summary>
/// <remarks>The scene stretches to the given size in metres, with its origin in the south-west.</remarks>
internal sealed class GravityScene(double width, double height)
{
    private readonly Body[] bodies =
    [
        Bodies.VerticalCylinder(0.3 * width, 0.65 * height, 0.09 * width, 0.02 * width, 0.2 * width, -250),
        Bodies.Sphere(0.72 * width, 0.3 * height, 0.04 * width, 0.04 * width, 1400),
        Bodies.Step(new(0.85 * width, 0.8 * height, -35), 0.02 * width, 0.04 * width, 200),
    ];

    public double ElevationAt(double x, double y) =>
        250
        + (180 * Math.Exp(-(Math.Pow((x / width) - 0.6, 2) + Math.Pow((y / height) - 0.55, 2)) / 0.02))
        + (35 * Math.Sin(9 * x / width) * Math.Cos(7 * y / height));

    /// <summary>The complete Bouguer anomaly.</summary>
    public double AnomalyAt(double x, double y, double elevation) =>
        -12 + (0.0006 * x) - (0.0004 * y) + bodies.Sum(body => body(x, y, elevation));
}
