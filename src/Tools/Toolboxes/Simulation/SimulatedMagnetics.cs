using AeroGeo.Engine.Magnetics;
using AeroGeo.Engine.Simulation;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Toolboxes.Simulation;

/// <summary>The options and channels of a simulated magnetic survey with its base station.</summary>
internal static class SimulatedMagnetics
{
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
        "For magnetics: how much too high the magnetometer reads along the line direction, and too low against it."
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
        "For magnetics: the standard deviation of each line's offset; a third of it wanders along the line on top."
    )
    {
        Unit = "nT",
        Default = "4",
        Minimum = 0,
        Maximum = 1e4,
    };

    private static readonly NumberParameter Noise = new("mag-noise", "Magnetometer noise", "For magnetics: Gaussian noise on each reading.")
    {
        Unit = "nT",
        Default = "0.05",
        Minimum = 0,
        Maximum = 1e4,
    };

    public static Parameter[] Options => [Diurnal, Heading, Level, Noise];

    public static void Write(SimulatedFlight flight, ToolRun run, OutputParameter output)
    {
        var arguments = run.Arguments;
        var errors = new MagneticErrors(arguments.Get(Diurnal), arguments.Get(Heading), arguments.Get(Level), arguments.Get(Noise));
        var simulation = new MagneticSimulation(flight, MainField.Igrf14, errors, SimulatedSurvey.TakeOff);
        var geographic = SimulatedSurvey.Crs.Transform(flight.OnMap, Crs.Wgs84);
        var trueNorth = SimulatedSurvey.Crs.TrueNorthAt(flight.OnMap.X[0], flight.OnMap.Y[0]);
        var readings = simulation.Run(geographic, trueNorth, run.Workers, run.Begin("Flying"));
        Column[] channels =
        [
            Column.Of(SurveyFormat.Time, "s", readings.Times),
            Column.Of("H_GPS", "m", flight.Heights),
            SimulatedSurvey.Channel("TMI", "nT", 3, readings.TotalField),
            SimulatedSurvey.Channel("T_BASE", "nT", 3, readings.BaseField),
            SimulatedSurvey.Channel("TRUE_ANOMALY", "nT", 3, readings.Anomaly),
        ];
        var (longitude, latitude) = readings.BaseStation;
        var metadata = new SurveyMetadata
        {
            SourceHeader = ["/LON_BASE", $"/ {longitude}", "/LAT_BASE", $"/ {latitude}", "/ALT_BASE", "/ 0"],
        };
        new SimulatedSurvey(flight.OnMap, channels, metadata).Write(run, output);
    }
}
