using AeroGeo.Engine.Magnetics;
using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Distributions;

namespace AeroGeo.Engine.Simulation;

/// <summary>What spoils a simulated magnetometer's readings, all in nT.</summary>
/// <param name="Diurnal">The amplitude of the daily variation.</param>
/// <param name="Heading">How much too high it reads along the line direction, and too low against it.</param>
/// <param name="Level">The standard deviation of each line's offset; a third of it wanders along the line on top.</param>
/// <param name="Noise">The standard deviation of each reading.</param>
internal sealed record MagneticErrors(double Diurnal, double Heading, double Level, double Noise);

/// <summary>A simulated magnetic survey: seconds since 1970 and three fields in nT for each record, and the base station's place.</summary>
internal sealed record MagneticReadings(
    double[] Times,
    double[] TotalField,
    double[] BaseField,
    double[] Anomaly,
    (double Longitude, double Latitude) BaseStation
);

/// <summary>What a magnetometer and its base station read over the magnetic scene. The base lies under the first record.</summary>
/// <param name="Start">The time of the first record, in seconds since 1970.</param>
internal sealed record MagneticSimulation(SimulatedFlight Flight, MainField Model, MagneticErrors Errors, double Start)
{
    private const double MetresPerSecond = 40;
    private const double TurnSeconds = 90;

    /// <summary>The metres along a line in which the wander of its level advances by one radian.</summary>
    private const double LevelWanderMetres = 2000;

    /// <summary>The total field is the main field plus anomaly, daily variation and the instrument's errors.</summary>
    /// <param name="geographic">The flight's track in longitudes and latitudes.</param>
    /// <param name="trueNorth">Degrees clockwise from the map's north to true north.</param>
    public MagneticReadings Run(Track geographic, double trueNorth, Workers workers, Action<double> progress)
    {
        var track = Flight.InScene;
        var times = Times();
        var longitude = Math.Round(geographic.X[0], 4);
        var latitude = Math.Round(geographic.Y[0], 4);
        var atBase = MainFieldAt(longitude, latitude, 0, times[0]);
        var inScene = new Direction(atBase.Inclination, atBase.Declination + trueNorth - Flight.Placement.Direction);
        var scene = new MagneticScene(Flight.Plan.Width, Flight.Plan.Length);
        var totalField = InstrumentErrors();
        var anomaly = track.PerRecord(i => scene.AnomalyAt(track.X[i], track.Y[i], Flight.Heights[i], inScene), workers, progress);
        var baseField = new double[track.Count];
        for (var i = 0; i < track.Count; i++)
        {
            var variation = Errors.Diurnal * MagneticScene.Diurnal(times[i] - Start);
            totalField[i] += MainFieldAt(geographic.X[i], geographic.Y[i], Flight.Heights[i], times[i]).Total + anomaly[i] + variation;
            baseField[i] = MainFieldAt(longitude, latitude, 0, times[i]).Total + variation;
        }

        return new(times, totalField, baseField, anomaly, (longitude, latitude));
    }

    private FieldVector MainFieldAt(double longitude, double latitude, double height, double time) =>
        Model.At(longitude, latitude, height, Math.Min(MainField.YearOf(time), Model.LastYear));

    private double[] Times()
    {
        var times = new double[Flight.InScene.Count];
        var lineStart = Start;
        foreach (var line in Flight.InScene.Lines)
        {
            foreach (var (i, record) in line.Records.All.Index())
            {
                times[record] = Math.Round(lineStart + (i * Flight.Plan.SampleSpacing / MetresPerSecond), 4);
            }

            lineStart = Math.Ceiling(times[line.Records.End - 1]) + TurnSeconds;
        }

        return times;
    }

    /// <summary>The sum of level error, heading error and noise at each record, in nT.</summary>
    private double[] InstrumentErrors()
    {
        var track = Flight.InScene;
        var random = new Random(Flight.Plan.Seed);
        var courses = HeadingError.Courses(track);
        var errors = new double[track.Count];
        foreach (var line in track.Lines)
        {
            var offset = Normal.Sample(random, 0, 1);
            var phase = random.NextDouble() * Math.Tau;
            var along = track.DistancesAlong(line.Records);
            foreach (var (i, record) in line.Records.All.Index())
            {
                var level = Errors.Level * (offset + (Math.Sin(phase + (along[i] / LevelWanderMetres)) / 3));
                var heading = double.IsNaN(courses[record]) ? 0 : Errors.Heading * double.CosPi(courses[record] / 180);
                errors[record] = level + heading + Normal.Sample(random, 0, Errors.Noise);
            }
        }

        return errors;
    }
}
