using System.Numerics;
using MathNet.Numerics.Distributions;

namespace AeroGeo.Engine.Simulation;

/// <summary>A VLF tipper over two-dimensional ground, which strikes 20° off the square to the lines.</summary>
/// <remarks>All noise comes from one sequence of random numbers, so the order of the calls is part of what a seed gives.</remarks>
internal sealed class TipperSimulation(SimulatedFlight flight)
{
    private const double SkewDegrees = 20;
    private const double Noise = 0.001;

    private readonly (Complex Tipper, double Resistivity)[] ground = GroundUnder(flight);
    private readonly Random random = new(flight.Plan.Seed);

    /// <summary>The direction across the strike on the map, in which the tipper points.</summary>
    private readonly (double East, double North) dip = double.SinCosPi((SkewDegrees + flight.Placement.Direction) / 180);

    /// <summary>The true apparent resistivity at each record, in Ω·m.</summary>
    public IEnumerable<double> Resistivities => ground.Select(place => place.Resistivity);

    /// <param name="part">Takes the real or the imaginary part.</param>
    public IEnumerable<double> DrawNorth(Func<Complex, double> part) => Draw(dip.North, part);

    /// <param name="part">Takes the real or the imaginary part.</param>
    public IEnumerable<double> DrawEast(Func<Complex, double> part) => Draw(dip.East, part);

    private static (Complex Tipper, double Resistivity)[] GroundUnder(SimulatedFlight flight)
    {
        var scene = new TipperScene();
        var (sin, cos) = double.SinCosPi(SkewDegrees / 180);
        var middleX = flight.Plan.Width / 2;
        var middleY = flight.Plan.Length / 2;
        return [.. flight.InScene.X.Zip(flight.InScene.Y, (x, y) => scene.At(((x - middleX) * sin) + ((y - middleY) * cos)))];
    }

    private IEnumerable<double> Draw(double share, Func<Complex, double> part) =>
        ground.Select(place => Normal.Sample(random, share * part(place.Tipper), Noise));
}
