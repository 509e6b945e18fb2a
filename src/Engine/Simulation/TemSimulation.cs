using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;
using AeroGeo.Engine.Heights;
using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Distributions;

namespace AeroGeo.Engine.Simulation;

/// <summary>What a SkyTEM system logs over the coastal aquifer: moments in turn, a swinging frame, woods and a power line.</summary>
/// <remarks>All noise comes from one sequence of random numbers, so the order of the calls is part of what a seed gives.</remarks>
internal sealed class TemSimulation(SimulatedFlight planned, TemSystem system)
{
    private const double ReferenceSiteElevation = 5;
    private const double RangeNoiseMetres = 0.1;
    private const double TiltNoiseDegrees = 0.2;
    private const double RelativeNoise = 0.005;
    private const double ShareOfTreeEchoes = 0.4;

    /// <summary>The background noise at 1 ms, in V/m².</summary>
    private const double NoiseLevel = 1e-8;

    private static readonly LayeredEarth ReferenceSiteEarth = new([60, 10], [0, 30]);

    private readonly TemFlights flights = new(planned);
    private readonly CoastalAquifer scene = new(planned.Plan.Width, planned.Plan.Length);
    private readonly PowerLine powerLine = new(planned.Plan.Length, Reach: 35);
    private readonly Random random = new(planned.Plan.Seed);

    /// <summary>The first channel of each moment, in the order in which the moments take turns.</summary>
    private readonly TemChannel[] moments = [.. system.Channels.DistinctBy(channel => channel.Moment)];

    /// <summary>Seconds from the start.</summary>
    public IEnumerable<double> Times => flights.States.Select(state => state.Time);

    /// <summary>The frame's true height above ground, in metres.</summary>
    public IEnumerable<double> Heights => flights.States.Select(state => state.Height);

    /// <summary>The frame's true height above sea level, in metres.</summary>
    public IEnumerable<double> Altitudes => flights.States.Select(state => GroundUnder(state).Elevation + state.Height);

    /// <summary>The transmitter's current in A.</summary>
    public IEnumerable<double> Currents => Enumerable.Range(0, flights.States.Count).Select(CurrentAt);

    /// <summary>The positions of the first GPS antenna on the map.</summary>
    public Track AntennaTrack()
    {
        var lead = (system.Gps.FirstOrDefault()?.X ?? 0) - FrameNavigation.FocusOf(system.Channels[0].Receiver);
        var track = new Track(new double[flights.States.Count], new double[flights.States.Count], flights.Lines);
        foreach (var (record, state) in flights.States.Index())
        {
            var (x, y) = state.Ahead(lead);
            (track.X[record], track.Y[record]) = planned.Placement.ToMap(x, y);
        }

        return track;
    }

    /// <summary>For each record, the gates of all channels in V/(A·m⁴), for a level frame and without noise.</summary>
    public List<double[]> Responses(Workers workers, Action<double> progress)
    {
        var kernel = new TemKernel(system.Channels);
        var responses = new List<double[]>();
        workers.InOrder(flights.States.Count, StartWorker, Keep);
        return responses;

        Func<int, double[]> StartWorker()
        {
            var forward = new TemForwardModel(kernel);
            return record =>
            {
                var gates = new double[kernel.DataCount];
                forward.TryFlyAt(flights.States[record].Height);
                forward.Predict(GroundUnder(flights.States[record]).Earth, gates, []);
                return gates;
            };
        }

        void Keep(double[] gates)
        {
            responses.Add(gates);
            progress((double)responses.Count / flights.States.Count);
        }
    }

    /// <summary>What a laser reads, in metres.</summary>
    public IEnumerable<double> DrawRanges(FramePoint laser) => flights.States.Select(state => DrawRange(state, laser));

    public IEnumerable<double> DrawPitch() => flights.States.Select(state => state.Pitch + Normal.Sample(random, 0, TiltNoiseDegrees));

    public IEnumerable<double> DrawRoll() => flights.States.Select(state => state.Roll + Normal.Sample(random, 0, TiltNoiseDegrees));

    /// <summary>One gate in V/m²; NaN in the records of other moments.</summary>
    /// <param name="responses">The gate in each record, from <see cref="Responses"/>.</param>
    public IEnumerable<double> DrawVoltages(TemChannel channel, TemGate gate, IEnumerable<double> responses) =>
        responses.Select(
            (response, record) =>
                MomentAt(record).Moment == channel.Moment
                    ? DrawVoltage(flights.States[record], response * (CurrentAt(record) * channel.TurnsArea), gate.Centre())
                    : double.NaN
        );

    private TemChannel MomentAt(int record) => moments[record % moments.Length];

    /// <summary>The current wanders slowly by 5 % about the nominal one.</summary>
    private double CurrentAt(int record) => MomentAt(record).Current * (1 + (0.05 * Math.Sin(flights.States[record].Time / 900)));

    private (double Elevation, LayeredEarth Earth) GroundUnder(FrameState state) =>
        state.IsTest ? (ReferenceSiteElevation, ReferenceSiteEarth) : scene.At(state.X, state.Y);

    /// <summary>Patches of woods stand in the scene's southern half.</summary>
    private bool IsOverWoods(FrameState state) =>
        !state.IsTest && state.Y < 0.5 * planned.Plan.Length && Math.Sin(state.X / 230) * Math.Sin(state.Y / 170) > 0.4;

    /// <summary>In the woods, two echoes in five are from trees of 3 to 18 m.</summary>
    private double DrawRange(FrameState state, FramePoint laser)
    {
        var hitsTree = IsOverWoods(state) && random.NextDouble() < ShareOfTreeEchoes;
        var tree = hitsTree ? 3 + (15 * random.NextDouble()) : 0;
        var laserHeight = state.Height - tree - LaserAltimetry.FrameHeight(0, laser, state.Pitch, state.Roll);
        return (laserHeight / Altimetry.Upright(1, state.Pitch, state.Roll)) + Normal.Sample(random, 0, RangeNoiseMetres);
    }

    /// <summary>A tilt weakens the voltage of a level frame, and near the power line the decay rings.</summary>
    private double DrawVoltage(FrameState state, double levelVoltage, double gateTime)
    {
        var coupling = state.IsTest ? 0 : 3 * powerLine.EffectAt(state.X, state.Y);
        var ringing = coupling * Math.Sin(7 * Math.Log(Math.Max(gateTime, 1e-7)));
        var signal = levelVoltage * FrameTilt.Weakening(state.Pitch, state.Roll) * Normal.Sample(random, 1 + ringing, RelativeNoise);
        return signal + Normal.Sample(random, 0, BackgroundNoise.AtAnyTime(NoiseLevel, gateTime));
    }
}
