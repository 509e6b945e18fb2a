using AeroGeo.Engine.Gravity.Terrain;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Grids;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Gravity;

internal sealed class GravityTerrainTool(StyleLibrary styles) : ITool
{
    private static readonly SurveyInput Input = new("Stations", "A survey, or any point layer.", required: false);
    private static readonly GridInput Dem = new(
        "dem",
        "DEM",
        "Heights above sea level, projected or in degrees; negative ones are sea floor."
    );
    private static readonly OutputParameter Output = new(
        Content.Survey,
        "output",
        "Stations with terrain",
        "The input plus terrain, and how well the DEM covered each station.",
        ".gpkg"
    );
    private static readonly OutputParameter Grid = OutputParameter.Grid(
        "Terrain grid",
        "The correction on top of every cell of the DEM, by FFT",
        "grid"
    );

    public ToolDescription Description { get; } =
        new(
            "gravity-terrain",
            "Terrain correction",
            Toolbox.Gravity,
            """
            Computes what hills, valleys and the sea take from the attraction of level ground.

            Cells are exact prisms near each station, and are merged farther out. The correction is added to the simple Bouguer
            anomaly. Heights of stations and DEM are above sea level; --geoid converts ellipsoidal heights of the stations.
            """,
            [.. Input, .. Dem, .. GravityStations.Options, .. TerrainJob.Options, GravityUnits.Option, Sharding.Option, Output, Grid]
        );

    public void Run(ToolRun run)
    {
        var arguments = run.Arguments;
        if (arguments.Has(Input.File) != arguments.Has(Output) || !(arguments.Has(Output) || arguments.Has(Grid)))
        {
            throw new RefusalException($"gravity-terrain needs {Input.File} with {Output}, or {Grid} for the whole DEM.");
        }

        arguments.AllowOneOf(Grid, Sharding.Option);
        if (arguments.Has(Grid))
        {
            WriteGrid(run);
        }

        if (arguments.Has(Output))
        {
            using var survey = Input.Open(run);
            var (results, under) = (new ChannelSet(survey), TerrainJob.Under(survey, Dem, run));
            TerrainJob.Add(results, survey, GravityStations.Read(survey, run, () => under), under, Dem, run);
            results.Theme = Theme.Of("terrain", styles.ForChannel("terrain", GravityUnits.Name(arguments)));
            results.Write(run, Output, Sharding.Kept(survey, arguments));
        }
    }

    private void WriteGrid(ToolRun run)
    {
        var (arguments, dem, masses) = (run.Arguments, Dem.ReadHeights(run), GravityStations.MassesOf(run.Arguments));
        var job = new TerrainGrid(
            dem.Frame,
            masses.RockEquivalent(dem.Bands[0].Values),
            arguments.Get(TerrainJob.Radius),
            arguments.Get(TerrainJob.FlatEarth),
            run.Workers
        );
        if ((double)job.Padded.Columns * job.Padded.Rows * TerrainGrid.BytesPerCell > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)
        {
            throw new RefusalException(
                $"{arguments.Get(Dem.File)} is too large to transform in this computer's memory. Clip or coarsen it, or lower {TerrainJob.Radius}."
            );
        }

        run.Report.Note(
            $"Cells within {arguments.Get(TerrainJob.Radius):0} m of the DEM's edge or of a hole take the ground there as level"
        );
        var cells = Array.ConvertAll(job.Compute(run.Begin("Transforming")), value =>
            (float)GravityUnits.Shown(arguments, masses.Density * value)
        );
        var quantity = styles.ForChannel("terrain", GravityUnits.Name(arguments));
        StyledGrid.Write(
            run,
            Grid,
            dem with
            {
                Bands = [new("Terrain correction", cells)],
                Unit = quantity.Unit,
            },
            new SurveyMetadata().ForGrid(run.Step, quantity.Name, logarithmic: false),
            quantity
        );
    }
}
