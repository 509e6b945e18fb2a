using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;
using AeroGeo.Engine.Heights;
using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Distributions;

namespace AeroGeo.Engine.Simulation;

/// <summary>SkyTEM flights as they are logged: moments in turn, a swinging frame, woods, a power line, and the guideline's test lines.</summary>
internal sealed class TemFlights
{
    public const double Speed = 12.5;

    private const double TurnSeconds = 60,
        TestSeconds = 36,
        NoiseAtOneMillisecond = 1e-8;

    private readonly List<(double X, double Y, double Height, double Time, double Ahead)> records = [];
    private readonly FlightPlan plan;

    /// <param name="clean">In the scene's coordinates.</param>
    public TemFlights(FlightPlan plan, Track clean, double[] heights)
    {
        var (lines, step) = (new List<FlightLine>(), plan.SampleSpacing / Speed);
        this.plan = plan;
        void Fly(LineLabel label, List<(double X, double Y, double Height)> places)
        {
            var clock = records.LastOrDefault().Time + TurnSeconds;
            lines.Add(new(label, new(records.Count, places.Count)));
            foreach (var (i, (x, y, height)) in places.Index())
            {
                var (from, to) = (places[Math.Max(i - 1, 0)], places[Math.Min(i + 1, places.Count - 1)]);
                clock +=
                    i == 0 ? 0 : Math.Max(step * (label.Type == LineType.Other ? 1 : 0.01), double.Hypot(x - from.X, y - from.Y) / Speed);
                records.Add(
                    (
                        x,
                        y,
                        height,
                        Math.Round(clock, 3),
                        label.Type == LineType.Other ? double.NaN : Math.Atan2(to.X - from.X, to.Y - from.Y)
                    )
                );
            }
        }

        void Test(int kind, double height, string? flight) =>
            Fly(
                new($"{kind}{1000 + (lines.Count % 9000)}", LineType.Other, flight),
                [.. Enumerable.Repeat((-300.0, -300.0, height), 2 + (int)(TestSeconds / step))]
            );
        Test(94, 1000, clean.Lines[0].Label.Flight);
        foreach (var flight in clean.Lines.Index().GroupBy(line => line.Item.Label.Flight))
        {
            Test(91, 30, flight.Key);
            Test(93, 350, flight.Key);
            flight
                .ToList()
                .ForEach(line =>
                    Fly(
                        line.Item.Label with
                        {
                            Name = $"{(line.Item.Label.Type == LineType.Tie ? 200_001 : 100_001) + (10 * (line.Index + 1))}",
                        },
                        [.. line.Item.Records.All.Select(i => (clean.X[i], clean.Y[i], heights[i]))]
                    )
                );
            Test(93, 350, flight.Key);
            Test(91, 32, flight.Key);
        }

        Track = new([.. records.Select(record => record.X)], [.. records.Select(record => record.Y)], lines);
    }

    /// <summary>The ground under the test lines.</summary>
    public static LayeredEarth Site { get; } = new([60, 10], [0, 30]);

    /// <summary>Where the system is most sensitive.</summary>
    public Track Track { get; }

    public double TimeOf(int record) => records[record].Time;

    public double HeightOf(int record) => records[record].Height;

    public bool IsTest(int record) => double.IsNaN(records[record].Ahead);

    public (double Pitch, double Roll) TiltOf(int record) =>
        IsTest(record) ? (0, 0) : (4 * Math.Sin(TimeOf(record) / 9), 3 * Math.Sin(TimeOf(record) / 6.3));

    /// <summary>The place of something that is so far ahead on the frame.</summary>
    public (double X, double Y) Ahead(int record, double metres) =>
        records[record] is var (x, y, _, _, heading) && IsTest(record)
            ? (x, y)
            : (x + (metres * Math.Sin(heading)), y + (metres * Math.Cos(heading)));

    /// <summary>What a laser reads; in the woods, two echoes in five are from trees.</summary>
    public double Range(int record, FramePoint laser, Random random)
    {
        var ((x, y, height, _, _), (pitch, roll)) = (records[record], TiltOf(record));
        var inWoods = !IsTest(record) && y < 0.5 * plan.Length && Math.Sin(x / 230) * Math.Sin(y / 170) > 0.4;
        var tree = inWoods && random.NextDouble() < 0.4 ? 3 + (15 * random.NextDouble()) : 0;
        return ((height - tree - LaserAltimetry.FrameHeight(0, laser, pitch, roll)) / Altimetry.Upright(1, pitch, roll))
            + Normal.Sample(random, 0, 0.1);
    }

    /// <summary>A gate in V/m², from its value in V/(A·m⁴). Near the power line the decay rings.</summary>
    public double Voltage(int record, double clean, double gateTime, double moment, Random random)
    {
        var ((x, y, _, _, _), (pitch, roll)) = (records[record], TiltOf(record));
        var coupling = IsTest(record) ? 0 : 3 * Math.Exp(-Math.Pow((y - (0.3 * plan.Length) - (0.15 * x)) / 35, 2));
        return (
                clean
                * moment
                * Math.Pow(Altimetry.Upright(1, pitch, roll), 2)
                * Normal.Sample(random, 1 + (coupling * Math.Sin(7 * Math.Log(Math.Max(gateTime, 1e-7)))), 0.005)
            ) + Normal.Sample(random, 0, NoiseAtOneMillisecond / Math.Sqrt(Math.Max(gateTime, 1e-6) / 1e-3));
    }
}
