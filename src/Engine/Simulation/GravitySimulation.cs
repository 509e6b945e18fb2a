using AeroGeo.Engine.Gravity;
using AeroGeo.Engine.Gravity.Terrain;
using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Distributions;

namespace AeroGeo.Engine.Simulation;

/// <summary>A simulated land survey, with a value for each reading.</summary>
/// <param name="Dem">The ground's height in metres, in the cells of <paramref name="Frame"/>.</param>
/// <param name="Track">The stations' places on the map.</param>
internal sealed record GravityReadings(GridFrame Frame, float[] Dem, Track Track)
{
    /// <summary>The number of the station that was read; 0 is the base.</summary>
    public required int[] Stations { get; init; }

    /// <summary>Seconds since 1970, in UTC.</summary>
    public required double[] Times { get; init; }

    /// <summary>Metres above sea level.</summary>
    public required double[] Heights { get; init; }

    /// <summary>What the gravimeter shows, in mGal.</summary>
    public required double[] Readings { get; init; }

    /// <summary>The true gravity, in mGal.</summary>
    public required double[] Gravity { get; init; }

    /// <summary>The true complete Bouguer anomaly, in mGal.</summary>
    public required double[] Anomaly { get; init; }
}

/// <summary>What a land gravimeter reads over the gravity scene. Each line is a day's loop, which starts and ends at the base.</summary>
/// <param name="FirstMidnight">The start of the first day, in seconds since 1970.</param>
internal sealed record GravitySimulation(SimulatedFlight Flight, double FirstMidnight)
{
    /// <summary>The metres by which the DEM reaches beyond the stations, and out to which terrain attracts them.</summary>
    public const double DemMargin = 5000;

    private const double FinestCellMetres = 50;
    private const double CellsAcross = 500;

    private const double NoiseMilligals = 0.005;
    private const double DailyOffsetMilligals = 0.3;
    private const double DriftMilligalsPerHour = 0.02;
    private const double DialAtBaseMilligals = 3000;

    private const double StartHour = 8;
    private const double WorkingHours = 8;

    private static readonly Reductions Crust = new(Density: 2670, WaterDensity: 0);

    private readonly GravityScene scene = new(Flight.Plan.Width, Flight.Plan.Length);

    /// <summary>The reading is the true gravity less the dial's zero and the tide correction, plus drift and noise.</summary>
    /// <param name="toGeographic">Turns positions on the map into longitudes and latitudes.</param>
    public GravityReadings Run(Func<Track, Track> toGeographic, Workers workers, Action<double> progress)
    {
        var frame = DemFrame();
        var dem = Elevations(frame);
        var (stations, times, readings) = WalkLoops();

        // Stations stand on the middle of a cell, so that the DEM is their true ground.
        var cells = Array.ConvertAll(stations, record => frame.IndexOf(Flight.OnMap.X[record], Flight.OnMap.Y[record]));
        var track = Flight.OnMap with
        {
            X = Array.ConvertAll(cells, cell => CentreOf(frame, cell).X),
            Y = Array.ConvertAll(cells, cell => CentreOf(frame, cell).Y),
        };
        var heights = Array.ConvertAll(cells, cell => Math.Round(dem[cell], 1));
        var geographic = toGeographic(track);
        var terrain = TerrainOf(frame, dem).At([.. cells.Select((cell, i) => StationOn(frame, cell, heights[i]))], workers, progress);
        var anomaly = track.PerRecord(i => AnomalyAt(track.X[i], track.Y[i], heights[i]), workers);
        var gravity = track.PerRecord(i => TrueGravity(anomaly[i], geographic.Y[i], heights[i], terrain[i].Correction), workers);
        var dialZero = Math.Round(gravity[0] - DialAtBaseMilligals);
        for (var i = 0; i < readings.Length; i++)
        {
            readings[i] += gravity[i] - dialZero - EarthTide.Correction(times[i], geographic.X[i], geographic.Y[i], heights[i]);
        }

        return new(frame, dem, track)
        {
            Stations = stations,
            Times = times,
            Heights = heights,
            Readings = readings,
            Gravity = gravity,
            Anomaly = anomaly,
        };
    }

    /// <summary>The reductions undone, in mGal: g = Δg + γ(φ, h) − atmosphere + Bouguer cap − terrain correction.</summary>
    private static double TrueGravity(double anomaly, double latitude, double height, double terrainCorrection) =>
        anomaly
        + Ellipsoid.Grs80.NormalGravity(latitude, height)
        - Reductions.Atmosphere(height)
        + Crust.Cap(new(height, height), height)
        - terrainCorrection;

    private static (double X, double Y) CentreOf(GridFrame frame, int cell) =>
        Placement.Of(frame).At((cell % frame.Columns) + 0.5, (cell / frame.Columns) + 0.5);

    private static TerrainStation StationOn(GridFrame frame, int cell, double height) =>
        new((cell % frame.Columns) + 0.5, (cell / frame.Columns) + 0.5, (frame.Cell, -frame.Cell), 0, height, new(height, height))
        {
            Outer = DemMargin,
        };

    private static TerrainCorrection TerrainOf(GridFrame frame, float[] dem) =>
        new(frame.Columns, frame.Rows, window => Placement.Of(frame).Cut(dem, window), Crust, FlatEarth: false);

    private GridFrame DemFrame()
    {
        var box = Extent.Around(Flight.OnMap.X, Flight.OnMap.Y)!.Value;
        var cell = Math.Max(FinestCellMetres, RoundNumbers.AtMost(Math.Max(box.Width, box.Height) / CellsAcross));
        return GridFrame.Around(new(box.West - DemMargin, box.South - DemMargin, box.East + DemMargin, box.North + DemMargin), cell);
    }

    private float[] Elevations(GridFrame frame)
    {
        var dem = new float[frame.Count];
        for (var cell = 0; cell < dem.Length; cell++)
        {
            var (east, north) = CentreOf(frame, cell);
            var (x, y) = Flight.Placement.ToScene(east, north);
            dem[cell] = (float)Math.Round(scene.ElevationAt(x, y), 1);
        }

        return dem;
    }

    private double AnomalyAt(double east, double north, double height)
    {
        var (x, y) = Flight.Placement.ToScene(east, north);
        return scene.AnomalyAt(x, y, height);
    }

    /// <returns>Each reading's station and time, and the gravimeter's error in mGal: the day's offset, its drift, and noise.</returns>
    private (int[] Stations, double[] Times, double[] Errors) WalkLoops()
    {
        var random = new Random(Flight.Plan.Seed);
        var stations = new int[Flight.OnMap.Count];
        var times = new double[stations.Length];
        var errors = new double[stations.Length];
        foreach (var (day, loop) in Flight.OnMap.Lines.Index())
        {
            var midnight = FirstMidnight + ((double)day * TimeSpan.SecondsPerDay);
            var offset = Normal.Sample(random, 0, DailyOffsetMilligals);
            var driftRate = DriftMilligalsPerHour * (0.5 + random.NextDouble());
            foreach (var (i, record) in loop.Records.All.Index())
            {
                var hours = WorkingHours * i / loop.Records.Count;
                var isAtBase = i == 0 || i + 1 == loop.Records.Count;
                stations[record] = isAtBase ? 0 : record;
                times[record] = midnight + Math.Round(TimeSpan.SecondsPerHour * (StartHour + hours));
                errors[record] = offset + (driftRate * hours) + Normal.Sample(random, 0, NoiseMilligals);
            }
        }

        return (stations, times, errors);
    }
}
