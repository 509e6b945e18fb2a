using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Distributions;

namespace AeroGeo.Engine.Simulation;

/// <summary>A survey as a frequency-domain system logs it: with climbs for the zero level, drift, lag, sferics and a power line.</summary>
internal sealed class RawFlights
{
    public const double Lag = 0.8;
    private const double Interval = 0.1,
        TurnSeconds = 60,
        ClimbHeight = 450;
    private const int ClimbRecords = 100,
        LinesBetweenClimbs = 3;

    /// <param name="clean">In the scene's coordinates.</param>
    public RawFlights(Track clean)
    {
        var (lines, sources, times) = (new List<FlightLine>(), new List<int>(), new List<double>());
        void Fly(LineLabel label, IEnumerable<int> records)
        {
            var (start, clock) = (sources.Count, times.LastOrDefault() + TurnSeconds);
            sources.AddRange(records);
            times.AddRange(Enumerable.Range(0, sources.Count - start).Select(i => Math.Round(clock + (i * Interval), 1)));
            lines.Add(new(label, new(start, sources.Count - start)));
        }

        void Climb(FlightLine near, int record) =>
            Fly(new($"{9000 + lines.Count}", LineType.Other, near.Label.Flight), Enumerable.Repeat(~record, ClimbRecords));
        foreach (var flight in clean.Lines.GroupBy(line => line.Label.Flight))
        {
            foreach (var group in flight.Chunk(LinesBetweenClimbs))
            {
                Climb(group[0], group[0].Records.Start);
                Array.ForEach(group, line => Fly(line.Label, line.Records.All));
            }

            Climb(flight.Last(), flight.Last().Records.End - 1);
        }

        (Lines, Times, Sources) = (lines, [.. times], [.. sources]);
    }

    public List<FlightLine> Lines { get; }

    /// <summary>Seconds from the start.</summary>
    public double[] Times { get; }

    /// <summary>The clean record at each raw one; in a climb, the complement of the record below.</summary>
    public int[] Sources { get; }

    public double[] Of(double[] clean, double? inClimb = null) =>
        Array.ConvertAll(Sources, source => source >= 0 ? clean[source] : inClimb ?? clean[~source]);

    public double[] Heights(double[] clean) => Of(clean, ClimbHeight);

    /// <summary>From 1 under a power line that crosses the scene, to 0 some 60 m from it.</summary>
    public double[] PowerLine(Track clean, double length) =>
        Of([.. clean.X.Zip(clean.Y, (x, y) => Math.Exp(-Math.Pow((y - (0.3 * length) - (0.15 * x)) / 25, 2)))], 0);

    /// <param name="drift">The ppm by which the zero level wanders. A fiftieth of that is too quick for the climbs to catch.</param>
    public double[] Disturb(double[] clean, double[] powerLine, double drift, double floor, Random random)
    {
        var (values, pulse, late) = (Of(clean, 0), new Sferics(1.5), (int)Math.Round(Lag / Interval));
        var (logged, phase) = (new double[values.Length], Math.Tau * random.NextDouble());
        foreach (var line in Lines)
        {
            var (offset, isClimb) = (Normal.Sample(random, 0, drift / 50), Sources[line.Records.Start] < 0);
            foreach (var i in line.Records.All)
            {
                var source = Math.Max(i - late, line.Records.Start);
                logged[i] +=
                    values[source]
                    + (drift * Math.Sin(phase + (Times[i] / 4000)))
                    + (isClimb ? Normal.Sample(random, 0, floor) : offset)
                    + (powerLine[source] * Normal.Sample(random, 100, 150));
                var size = random.NextDouble() < 0.002 ? Normal.Sample(random, 0, 40 + (0.2 * Math.Abs(values[source]))) : 0;
                for (var after = 0; size != 0 && after < 2 * pulse.Length && i + after < line.Records.End; after++)
                {
                    logged[i + after] += size * pulse.Shape(after);
                }
            }
        }

        return logged;
    }
}
