using AeroGeo.Engine.Simulation;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Tables;
using MathNet.Numerics.Distributions;

namespace AeroGeo.Tools.Toolboxes.Simulation;

/// <summary>A VLF tipper over two-dimensional ground, which strikes 20° off the square to the lines.</summary>
internal static class SimulatedTipper
{
    private const double Noise = 0.001;

    public static void Write(SimulatedFlight flight, ToolRun run, OutputParameter output)
    {
        var (scene, random, (sin, cos), (east, north)) = (
            new TipperScene(),
            new Random(flight.Plan.Seed),
            double.SinCosPi(20.0 / 180),
            double.SinCosPi((20 + flight.Direction) / 180)
        );
        var ground = flight
            .Local.X.Zip(flight.Local.Y, (x, y) => scene.At(((x - (flight.Plan.Width / 2)) * sin) + ((y - (flight.Plan.Length / 2)) * cos)))
            .ToList();
        Column Part(string name, Func<int, double> value) =>
            flight.Channel(name, null, 4, record => Normal.Sample(random, value(record), Noise));
        flight.Write(
            run,
            output,
            [
                Part("TX_REAL", i => north * ground[i].Tipper.Real),
                Part("TX_IMAG", i => north * ground[i].Tipper.Imaginary),
                Part("TY_REAL", i => east * ground[i].Tipper.Real),
                Part("TY_IMAG", i => east * ground[i].Tipper.Imaginary),
                flight.Channel("TRUE_RHOA", UnitNames.OhmMetre, 2, i => ground[i].Resistivity),
            ],
            new()
        );
    }
}
