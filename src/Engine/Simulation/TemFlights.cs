using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Simulation;

/// <summary>Where the frame is when a decay is logged, in the scene's coordinates.</summary>
/// <param name="Height">Metres above ground.</param>
/// <param name="Time">Seconds from the start.</param>
/// <param name="Heading">Radians clockwise from the scene's north; NaN where the frame hovers for a test.</param>
internal readonly record struct FrameState(double X, double Y, double Height, double Time, double Heading)
{
    public bool IsTest => double.IsNaN(Heading);

    /// <summary>Degrees, nose up. The frame swings on production lines, and hangs level in tests.</summary>
    public double Pitch => IsTest ? 0 : 4 * Math.Sin(Time / 9);

    /// <summary>Degrees, right side down.</summary>
    public double Roll => IsTest ? 0 : 3 * Math.Sin(Time / 6.3);

    /// <summary>The place of something that is so many metres ahead on the frame.</summary>
    public (double X, double Y) Ahead(double metres) =>
        IsTest ? (X, Y) : (X + (metres * Math.Sin(Heading)), Y + (metres * Math.Cos(Heading)));
}

/// <summary>
/// A flight plan as SkyTEM flies it: one high-altitude test, and each flight between two visits to the reference site and two
/// bias tests (HydroGeophysics Group 2011, sections 3.3 to 3.5). Lines are numbered as in that guideline.
/// </summary>
internal sealed class TemFlights
{
    private const double MetresPerSecond = 12.5;
    private const double TurnSeconds = 60;
    private const double TestSeconds = 36;

    private const int ReferencePrefix = 91;
    private const int BiasPrefix = 93;
    private const int HighAltitudePrefix = 94;

    private static readonly (double X, double Y) TestSite = (-300, -300);

    private readonly List<FlightLine> lines = [];
    private readonly SimulatedFlight planned;

    public TemFlights(SimulatedFlight planned)
    {
        this.planned = planned;
        AddTest(HighAltitudePrefix, height: 1000, planned.InScene.Lines[0].Label.Flight);
        foreach (var flight in planned.InScene.Lines.Index().GroupBy(line => line.Item.Label.Flight))
        {
            AddTest(ReferencePrefix, height: 30, flight.Key);
            AddTest(BiasPrefix, height: 350, flight.Key);
            foreach (var (index, line) in flight)
            {
                AddProductionLine(index, line);
            }

            AddTest(BiasPrefix, height: 350, flight.Key);
            AddTest(ReferencePrefix, height: 32, flight.Key);
        }
    }

    /// <summary>For each record, the state of the point to which the system is most sensitive.</summary>
    public List<FrameState> States { get; } = [];

    public IReadOnlyList<FlightLine> Lines => lines;

    private double IntervalSeconds => planned.Plan.SampleSpacing / MetresPerSecond;

    private void AddTest(int prefix, double height, string? flight)
    {
        var label = new LineLabel($"{prefix}{1000 + (lines.Count % 9000)}", LineType.Other, flight);
        var count = 2 + (int)(TestSeconds / IntervalSeconds);
        var clock = StartLine(label, count);
        for (var i = 0; i < count; i++)
        {
            States.Add(new(TestSite.X, TestSite.Y, height, Math.Round(clock, 3), Heading: double.NaN));
            clock += IntervalSeconds;
        }
    }

    private void AddProductionLine(int index, FlightLine line)
    {
        var track = planned.InScene;
        var number = (line.Label.Type == LineType.Tie ? 200_001 : 100_001) + (10 * (index + 1));
        var shortestInterval = IntervalSeconds * 0.01;
        var clock = StartLine(line.Label with { Name = $"{number}" }, line.Records.Count);
        foreach (var record in line.Records.All)
        {
            var before = Math.Max(record - 1, line.Records.Start);
            var after = Math.Min(record + 1, line.Records.End - 1);
            if (record > before)
            {
                var flown = double.Hypot(track.X[record] - track.X[before], track.Y[record] - track.Y[before]);
                clock += Math.Max(shortestInterval, flown / MetresPerSecond);
            }

            var heading = Math.Atan2(track.X[after] - track.X[before], track.Y[after] - track.Y[before]);
            States.Add(new(track.X[record], track.Y[record], planned.Heights[record], Math.Round(clock, 3), heading));
        }
    }

    /// <returns>The time of the line's first record.</returns>
    private double StartLine(LineLabel label, int count)
    {
        lines.Add(new(label, new(States.Count, count)));
        return States.LastOrDefault().Time + TurnSeconds;
    }
}
