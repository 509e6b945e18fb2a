using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Simulation;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Grids;

namespace AeroGeo.Tools.Toolboxes.Simulation;

/// <summary>The channels and the DEM of a simulated land gravity survey.</summary>
internal static class SimulatedGravity
{
    public static readonly OutputParameter Dem = OutputParameter.Grid(
        "DEM",
        $"For gravity: the ground's height, to {GravitySimulation.DemMargin} m beyond the stations",
        "dem"
    );

    public static void Write(SimulatedFlight flight, ToolRun run, OutputParameter output, StyleLibrary styles)
    {
        var simulation = new GravitySimulation(flight, SimulatedSurvey.Midnight);
        var survey = simulation.Run(track => SimulatedSurvey.Crs.Transform(track, Crs.Wgs84), run.Workers, run.Begin("Walking"));
        var knownAtBase = survey.Stations.Zip(survey.Gravity, (station, gravity) => station == 0 ? gravity : double.NaN);
        Column[] channels =
        [
            Column.Of("STATION", null, survey.Stations.Select(station => station + 1.0)),
            Column.Of(SurveyFormat.Time, "s", survey.Times),
            Column.Of("HEIGHT", "m", survey.Heights),
            SimulatedSurvey.Channel("READING", "mGal", 3, survey.Readings),
            SimulatedSurvey.Channel("ABSOLUTE", "mGal", 3, knownAtBase),
            SimulatedSurvey.Channel("TRUE_ANOMALY", "mGal", 3, survey.Anomaly),
        ];
        new SimulatedSurvey(survey.Track, channels, new()).Write(run, output);
        if (run.Arguments.Has(Dem))
        {
            StyledGrid.Write(
                run,
                Dem,
                new(Placement.Of(survey.Frame), SimulatedSurvey.Crs, [new("Elevation", survey.Dem)], "m"),
                new SurveyMetadata().ForGrid(run.Step, "other", logarithmic: false),
                styles.ForChannel("Elevation", "m")
            );
        }
    }
}
