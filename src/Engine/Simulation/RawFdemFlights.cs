using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Distributions;

namespace AeroGeo.Engine.Simulation;

/// <summary>A survey as a frequency-domain system logs it: with climbs for the zero level, drift, lag, sferics and a power line.</summary>
/// <remarks>All noise comes from one sequence of random numbers, so the order of the calls is part of what a seed gives.</remarks>
internal sealed class RawFdemFlights
{
    public const double LagSeconds = 0.8;

    private const double IntervalSeconds = 0.1;
    private const double TurnSeconds = 60;
    private const double ClimbHeightMetres = 450;
    private const int ClimbRecords = 100;
    private const int LinesBetweenClimbs = 3;
    private const double PowerLineReachMetres = 25;
    private const double DriftSecondsPerRadian = 4000;
    private const double SfericsPerRecord = 0.002;

    private static readonly Sferics Pulse = new(1.5);

    private readonly List<FlightLine> lines = [];
    private readonly List<double> times = [];

    /// <summary>The clean record at each raw one; in a climb, the complement of the record below.</summary>
    private readonly List<int> sources = [];
    private readonly double[] powerLineEffect;
    private readonly SimulatedFlight clean;
    private readonly Random random;

    public RawFdemFlights(SimulatedFlight clean)
    {
        this.clean = clean;
        random = new(clean.Plan.Seed);
        foreach (var flight in clean.InScene.Lines.GroupBy(line => line.Label.Flight))
        {
            AddFlight([.. flight]);
        }

        times.TrimExcess();
        sources.TrimExcess();
        var powerLine = new PowerLine(clean.Plan.Length, PowerLineReachMetres);
        powerLineEffect = WithClimbs([.. clean.InScene.X.Zip(clean.InScene.Y, powerLine.EffectAt)], inClimb: 0);
    }

    /// <summary>Seconds from the start.</summary>
    public IReadOnlyList<double> Times => times;

    /// <summary>The ppm by which a zero level wanders at a frequency in Hz: in our model it grows with the frequency's root.</summary>
    public static double DriftAt(double frequency, double driftAtTenKilohertz) => driftAtTenKilohertz * Math.Sqrt(frequency / 1e4);

    public Track OnMap() => new(WithClimbs(clean.OnMap.X), WithClimbs(clean.OnMap.Y), lines);

    public double[] Heights() => WithClimbs(clean.Heights, ClimbHeightMetres);

    /// <summary>A channel of the clean survey at the raw records.</summary>
    /// <param name="inClimb">Its value in the climbs; null for that of the record below.</param>
    public double[] WithClimbs(double[] values, double? inClimb = null) =>
        [.. sources.Select(source => source >= 0 ? values[source] : inClimb ?? values[~source])];

    /// <summary>What the power-line monitor reads: about 1, and 50 more under the line.</summary>
    public IEnumerable<double> DrawPowerLineMonitor() => powerLineEffect.Select(effect => (50 * effect) + Normal.Sample(random, 1, 0.1));

    /// <summary>A clean channel as it is logged, in ppm.</summary>
    /// <param name="drift">The ppm by which the zero level wanders. A fiftieth of that is too quick for the climbs to catch.</param>
    /// <param name="noiseFloor">The noise in the climbs, in ppm; the clean channel has its own.</param>
    public double[] DrawReadings(double[] cleanReadings, double drift, double noiseFloor)
    {
        var signal = WithClimbs(cleanReadings, inClimb: 0);
        var lagRecords = (int)Math.Round(LagSeconds / IntervalSeconds);
        var logged = new double[signal.Length];
        var phase = Math.Tau * random.NextDouble();
        foreach (var line in lines)
        {
            var lineOffset = Normal.Sample(random, 0, drift / 50);
            var isClimb = sources[line.Records.Start] < 0;
            foreach (var record in line.Records.All)
            {
                var earlier = Math.Max(record - lagRecords, line.Records.Start);
                var zeroLevel = drift * Math.Sin(phase + (times[record] / DriftSecondsPerRadian));
                var offset = isClimb ? Normal.Sample(random, 0, noiseFloor) : lineOffset;
                var hum = powerLineEffect[earlier] * Normal.Sample(random, 100, 150);
                logged[record] += signal[earlier] + zeroLevel + offset + hum;
                if (random.NextDouble() < SfericsPerRecord)
                {
                    AddSferic(logged.AsSpan(record..line.Records.End), signal[earlier]);
                }
            }
        }

        return logged;
    }

    private void AddSferic(Span<double> restOfLine, double signal)
    {
        var size = Normal.Sample(random, 0, 40 + (0.2 * Math.Abs(signal)));
        for (var after = 0; after < 2 * Pulse.PulseSamples && after < restOfLine.Length; after++)
        {
            restOfLine[after] += size * Pulse.Shape(after);
        }
    }

    /// <summary>A flight climbs before every few lines, and after its last.</summary>
    private void AddFlight(FlightLine[] flight)
    {
        foreach (var group in flight.Chunk(LinesBetweenClimbs))
        {
            AddClimb(group[0].Label.Flight, group[0].Records.Start);
            foreach (var line in group)
            {
                AddLine(line.Label, line.Records.All);
            }
        }

        AddClimb(flight[^1].Label.Flight, flight[^1].Records.End - 1);
    }

    private void AddClimb(string? flight, int recordBelow) =>
        AddLine(new($"{9000 + lines.Count}", LineType.Other, flight), Enumerable.Repeat(~recordBelow, ClimbRecords));

    private void AddLine(LineLabel label, IEnumerable<int> cleanRecords)
    {
        var start = sources.Count;
        var startTime = times.LastOrDefault() + TurnSeconds;
        sources.AddRange(cleanRecords);
        var count = sources.Count - start;
        times.AddRange(Enumerable.Range(0, count).Select(i => Math.Round(startTime + (i * IntervalSeconds), 1)));
        lines.Add(new(label, new(start, count)));
    }
}
