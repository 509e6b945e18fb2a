using AeroGeo.Engine.Magnetics;
using AeroGeo.Engine.Simulation;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Magnetics;
using MathNet.Numerics.Distributions;

namespace AeroGeo.Tools.Toolboxes.Simulation;

/// <summary>What a magnetometer and its base station read over the magnetic scene.</summary>
internal static class SimulatedMagnetics
{
    private const double Speed = 40;
    private const double TurnSeconds = 90;

    private static readonly double Start = SurveyDates.On(new(2024, 6, 10), 8 * 3600);

    private static readonly NumberParameter Diurnal = new(
        "diurnal",
        "Daily variation",
        "For magnetics: the amplitude of the daily variation."
    )
    {
        Unit = "nT",
        Default = "30",
        Minimum = 0,
        Maximum = 1e4,
    };

    private static readonly NumberParameter Heading = new(
        "heading-error",
        "Heading error",
        "How much too high it reads along the line direction, and too low against it."
    )
    {
        Unit = "nT",
        Default = "2",
        Minimum = -1e4,
        Maximum = 1e4,
    };

    private static readonly NumberParameter Level = new(
        "level-error",
        "Level error",
        "The standard deviation of each line's offset; a third of it wanders along the line on top."
    )
    {
        Unit = "nT",
        Default = "4",
        Minimum = 0,
        Maximum = 1e4,
    };

    private static readonly NumberParameter Noise = new("mag-noise", "Magnetometer noise", "Gaussian noise on each reading.")
    {
        Unit = "nT",
        Default = "0.05",
        Minimum = 0,
        Maximum = 1e4,
    };

    public static Parameter[] Options => [Diurnal, Heading, Level, Noise];

    public static void Write(SimulatedFlight flight, ToolRun run, OutputParameter output)
    {
        var (arguments, local, model, random) = (run.Arguments, flight.Local, Igrf.BuiltIn(), new Random(flight.Plan.Seed));
        var (place, courses) = (flight.Crs.Transform(flight.Track, Crs.Wgs84), HeadingError.Courses(local));
        var (time, errors, clock) = (new double[local.Count], new double[local.Count], Start);
        foreach (var line in local.Lines)
        {
            var (offset, phase, along) = (Normal.Sample(random, 0, 1), random.NextDouble() * Math.Tau, local.DistancesAlong(line.Records));
            foreach (var (i, record) in line.Records.All.Index())
            {
                time[record] = Math.Round(clock + (i * flight.Plan.SampleSpacing / Speed), 4);
                errors[record] =
                    (arguments.Get(Level) * (offset + (Math.Sin(phase + (along[i] / 2000)) / 3)))
                    + (double.IsNaN(courses[record]) ? 0 : arguments.Get(Heading) * double.CosPi(courses[record] / 180))
                    + Normal.Sample(random, 0, arguments.Get(Noise));
            }

            clock = Math.Ceiling(time[line.Records.End - 1]) + TurnSeconds;
        }

        var (longitude, latitude) = (Math.Round(place.X[0], 4), Math.Round(place.Y[0], 4));
        FieldVector Main(double east, double north, double height, int record) =>
            model.At(east, north, height, Math.Min(MainField.YearOf(time[record]), model.LastYear));
        double Variation(int record) => arguments.Get(Diurnal) * MagneticScene.Diurnal(time[record] - Start);
        var (atBase, scene) = (Main(longitude, latitude, 0, 0), new MagneticScene(flight.Plan.Width, flight.Plan.Length));
        var field = new Direction(
            atBase.Inclination,
            atBase.Declination + flight.Crs.TrueNorthAt(flight.Track.X[0], flight.Track.Y[0]) - flight.Direction
        );
        var anomaly = local.PerRecord(
            i => scene.AnomalyAt(local.X[i], local.Y[i], flight.Heights[i], field),
            run.Workers,
            run.Begin("Flying")
        );
        Column[] channels =
        [
            Column.Of(SurveyFormat.Time, "s", time),
            Column.Of("H_GPS", "m", flight.Heights),
            flight.Channel("TMI", "nT", 3, i =>
                Main(place.X[i], place.Y[i], flight.Heights[i], i).Total + anomaly[i] + Variation(i) + errors[i]
            ),
            flight.Channel("T_BASE", "nT", 3, i => Main(longitude, latitude, 0, i).Total + Variation(i)),
            flight.Channel("TRUE_ANOMALY", "nT", 3, i => anomaly[i]),
        ];
        flight.Write(
            run,
            output,
            channels,
            new() { SourceHeader = ["/LON_BASE", $"/ {longitude}", "/LAT_BASE", $"/ {latitude}", "/ALT_BASE", "/ 0"] }
        );
    }
}
