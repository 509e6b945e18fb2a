using AeroGeo.Engine;
using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Engine.Gravity;
using AeroGeo.Engine.Magnetics;
using AeroGeo.Engine.Radiometrics;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Simulation;
using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tests.Engine.Simulation;

public class SimulationTests
{
    private const double Midnight = 1_717_977_600;

    private static readonly SimulatedFlight Flight = SimulatedFlight.Of(new(400, 2, 0, 200, 10, 40, Seed: 1), new(1000, 2000, 0));

    [Fact]
    public void ASceneTurnsClockwiseAndBack()
    {
        var placement = new ScenePlacement(West: 1000, South: 2000, Direction: 90);
        Assert.Equal((1030, 1990), placement.ToMap(10, 30));
        Assert.Equal((10, 30), placement.ToScene(1030, 1990));
    }

    [Fact]
    public void AHalfSpaceHasItsOwnResistivityAndNoTipper()
    {
        double[] depths = [.. Enumerable.Range(-5, 206).Select(metres => (double)metres)];
        var (tippers, impedances) = new TransverseElectricMesh([-10, 0, 10], depths, 20_000).Solve((_, _) => 100);
        Assert.Equal(0, tippers[1].Magnitude, 1e-6);
        Assert.Equal(100, Math.Pow(impedances[1].Magnitude, 2) / Induction.OmegaMu(20_000), 0.1);
        Assert.Equal(45, double.RadiansToDegrees(impedances[1].Phase), 0.1);
    }

    [Fact]
    public void TheTipperPointsAcrossTheStrike()
    {
        var simulation = new TipperSimulation(Flight with { Placement = new(0, 0, Direction: 70) });
        Assert.Equal(0.001, simulation.DrawNorth(tipper => tipper.Real).RootMeanSquare(), 0.0002);
        Assert.InRange(simulation.DrawEast(tipper => tipper.Real).RootMeanSquare(), 0.01, 0.5);
    }

    [Fact]
    public void AMagnetometerReadsItsBasePlusAnomalyAndHeadingError()
    {
        var dipole = new MainField([2020, 2030], [new(1, 0, false, [-30_000, -30_000])]);
        var errors = new MagneticErrors(Diurnal: 30, Heading: 2, Level: 0, Noise: 0);
        var onTheGround = Flight with { Heights = new double[Flight.Heights.Length] };
        var simulation = new MagneticSimulation(onTheGround, dipole, errors, Midnight);
        var readings = simulation.Run(AtOnePlace(Flight.OnMap), trueNorth: 0, Workers.One, _ => { });
        double Error(int record) => readings.TotalField[record] - readings.BaseField[record] - readings.Anomaly[record];
        Assert.Equal(2, Error(100), 0.01);
        Assert.Equal(-2, Error(300), 0.01);
    }

    [Fact]
    public void AGravimetersLoopClosesWithinItsDrift()
    {
        var walk = SimulatedFlight.Of(new(20, 2, 0, 200, 200, 40, Seed: 1), new(1000, 2000, 0));
        var survey = new GravitySimulation(walk, Midnight).Run(AtOnePlace, Workers.One, _ => { });
        double Untided(int i) => survey.Readings[i] + EarthTide.Correction(survey.Times[i], 9, 54, survey.Heights[i]);
        Assert.Equal([0, 0, 0], [survey.Stations[0], survey.Stations[9], survey.Stations[10]]);
        Assert.Equal(24 * 3600, survey.Times[10] - survey.Times[0]);
        Assert.InRange(Untided(9) - Untided(0), 0.05, 0.24);
        Assert.Equal(survey.Gravity[1] - survey.Gravity[0], Untided(1) - Untided(0), 0.05);
    }

    [Fact]
    public void ASpectrometerCountsTheGroundsPotassiumOverItsBackground()
    {
        var system = new Spectrometer(new(new(200, 10, 0, 0), default, (1, 0)), default, default, StandardHeight: 40)
        {
            StrippingRise = default,
            Sensitivity = new(1, 50, 5, 3),
            Radon = new(default, 0, 0, 0),
        };
        var readings = new GammaSimulation(system, Channels: 256, GainDrift: 0, Radon: 0).Run(Flight, Workers.One, _ => { });
        var counts = readings.Spectra.Window(Spectra.ChannelsOf(Windows.Limits[1], 3000.0 / 256));
        var expected = readings.Ground.Zip(readings.LiveTimes, (ground, live) => live * (10 + (50 * ground.Potassium)));
        Assert.Equal(1, counts.Sum() / expected.Sum(), 0.02);
    }

    [Fact]
    public void RawFdemFlightsClimbAtBothEndsAndLag()
    {
        var raw = new RawFdemFlights(Flight);
        double[] ramp = [.. Enumerable.Range(0, 400).Select(record => (double)record)];
        var logged = raw.DrawReadings(ramp, drift: 0, noiseFloor: 0);
        Assert.Equal([100, 200, 200, 100], raw.OnMap().Lines.Select(line => line.Records.Count));
        Assert.Equal(8, raw.WithClimbs(ramp).Zip(logged, (clean, late) => clean - late).Take(100..500).Median(), 1e-6);
    }

    [Fact]
    public void TemMomentsTakeTurnsBetweenTheTestLines()
    {
        var low = new TemChannel("LM", 'z', new(-12, 0), [], [new(1, 1e-4, 2e-4, 1, 0.03)]) { Current = 10, TurnsArea = 300 };
        var simulation = new TemSimulation(Flight, new([low, low with { Moment = "HM" }], [], [], []));
        Assert.Equal(["94", "91", "93", "10", "10", "93", "91"], simulation.AntennaTrack().Lines.Select(line => line.Label.Name[..2]));
        var voltages = simulation.DrawVoltages(low, low.Gates[0], [1, 1]).ToList();
        Assert.Equal(1, voltages[0] / (10 * 300), 0.02);
        Assert.Equal(double.NaN, voltages[1]);
    }

    private static Track AtOnePlace(Track track) =>
        track with
        {
            X = Array.ConvertAll(track.X, _ => 9.0),
            Y = Array.ConvertAll(track.Y, _ => 54.0),
        };
}
