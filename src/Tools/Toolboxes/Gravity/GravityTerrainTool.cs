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
    private static readonly SurveyInput Input = new("Stations", "The gravity stations, as a survey or any point layer.", required: false)
    {
        NeedsLines = false,
    };
    private static readonly GridInput Dem = new(
        "dem",
        "DEM",
        "A grid of the ground's heights above sea level, projected or in degrees; negative ones are sea floor unless shown to be dry."
    );
    private static readonly OutputParameter Output = new(
        Content.Survey,
        "output",
        "Stations with terrain",
        "The input stations plus terrain, and how well the DEM covered each station.",
        ".gpkg"
    );
    private static readonly OutputParameter Grid = OutputParameter.Grid(
        "Terrain grid",
        "The terrain correction on top of every cell of the DEM, by FFT",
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
            [.. Input, .. Dem, .. GravityStations.Options, .. TerrainOptions.Options, GravityUnits.Option, Sharding.Option, Output, Grid]
        );

    public void Run(ToolRun run)
    {
        var arguments = run.Arguments;
        var hasOutput = arguments.Has(Output) || arguments.Has(Grid);
        if (arguments.Has(Input.File) != arguments.Has(Output) || !hasOutput)
        {
            throw new RefusalException($"gravity-terrain needs {Input.File} with {Output}, or {Grid} for the whole DEM.");
        }

        arguments.AllowOneOf(Grid, Sharding.Option);
        if (arguments.Has(Output))
        {
            WriteStationsAndGrid(run);
            return;
        }

        using var water = new DemWater(run);
        WriteGrid(water, run);
    }

    private static void CheckMemory(TerrainGrid grid, Arguments arguments)
    {
        var bytes = (double)grid.Padded.Columns * grid.Padded.Rows * TerrainGrid.BytesPerCell;
        if (bytes > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)
        {
            throw new RefusalException(
                $"{arguments.Get(Dem.File)} is too large to transform in this computer's memory. "
                    + $"Clip or coarsen it, or lower {TerrainOptions.Radius}."
            );
        }
    }

    private void WriteStationsAndGrid(ToolRun run)
    {
        using var survey = Input.Open(run);
        var results = new ChannelSet(survey);
        var terrain = TerrainJob.Start(survey, Dem, run);
        var stations = GravityStations.Read(survey, run, terrain);
        using var water = terrain.WaterAround(stations);
        if (run.Arguments.Has(Grid))
        {
            WriteGrid(water, run);
        }

        terrain.AddTo(results, stations, water);
        results.Theme = Theme.Of("terrain", styles.ForChannel("terrain", GravityUnits.Name(run.Arguments)));
        results.Write(run, Output, Sharding.Kept(survey, run.Arguments));
    }

    private void WriteGrid(DemWater water, ToolRun run)
    {
        var arguments = run.Arguments;
        var dem = Dem.ReadHeights(run);
        var masses = GravityStations.MassesOf(arguments);
        var radius = arguments.Get(TerrainOptions.Radius);
        var rock = masses.RockEquivalent(dem.Bands[0].Values, water.Surfaces(dem));
        var grid = new TerrainGrid(dem.Frame, rock, radius, arguments.Get(TerrainOptions.FlatEarth), run.Workers);
        CheckMemory(grid, arguments);
        TerrainWarnings.OfShortRadius(TerrainOptions.Radius, dem.Frame.Cell, run);

        run.Report.Note($"Cells within {radius:0} m of the DEM's edge or of a hole take the ground there as level");
        var perDensity = grid.Compute(run.Begin("Transforming"));
        var cells = Array.ConvertAll(perDensity, value => (float)GravityUnits.Shown(arguments, masses.Density * value));

        var quantity = styles.ForChannel("terrain", GravityUnits.Name(arguments));
        var raster = dem with { Bands = [new("Terrain correction", cells)], Unit = quantity.Unit };
        StyledGrid.Write(run, Grid, raster, new SurveyMetadata().ForGrid(run.Step, quantity.Name, logarithmic: false), quantity);
    }
}
