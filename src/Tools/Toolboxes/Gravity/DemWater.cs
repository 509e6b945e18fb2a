using AeroGeo.Engine.Gravity.Terrain;
using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Grids;

namespace AeroGeo.Tools.Toolboxes.Gravity;

/// <summary>Decides which low ground of a run's DEMs is under water, from the water mask and the land stations, and says so.</summary>
internal sealed class DemWater : IDisposable
{
    public const string FloorAdvice = "It must hold the floor's height, negative under the sea; not the water's surface or its depth.";

    /// <summary>Fewer places of water in a sample of the DEM may all be on the shore.</summary>
    private const int FewestWetPlaces = 10;

    /// <summary>A station shows ground to be dry down to this many metres below it, which allows for the errors of both heights.</summary>
    private const double HeightTolerance = 5;

    private readonly ToolRun run;
    private readonly Survey? survey;
    private readonly WaterMask? mask;

    /// <summary>The land stations below sea level, with the height of the ground that each shows to be dry.</summary>
    private readonly List<(int Record, double Height)> dryRecords = [];

    private bool hasNotedSea;

    /// <summary>For a DEM without stations on land.</summary>
    public DemWater(ToolRun run)
    {
        this.run = run;
        mask = WaterMask.Open(run);
    }

    /// <param name="heights">The heights above sea level of stations that stand on dry ground.</param>
    /// <param name="demHeights">The height of the DEM's cell under each.</param>
    public DemWater(ToolRun run, Survey survey, double[] heights, double[] demHeights)
        : this(run)
    {
        this.survey = survey;
        var low = Enumerable.Range(0, survey.Count).Where(record => heights[record] < 0 && demHeights[record] < 0);
        dryRecords = [.. low.Select(record => (record, Math.Max(demHeights[record], heights[record] - HeightTolerance)))];
        if (mask is null && HasWater)
        {
            run.WarnOf(
                dryRecords.Count,
                "station",
                "on land below sea level: the basin around each is taken as dry, at least down to its lowest station. "
                    + $"Give {WaterMask.Input.File} to tell the sea from land, or {GravityStations.WaterDensity} 0 if there is no sea."
            );
        }
    }

    /// <summary>The height in metres of the water that the mask shows: the sea's, or that of the lake on which a ship sails.</summary>
    public double Level { get; init; }

    private bool HasWater => GravityStations.MassesOf(run.Arguments).WaterDensity > 0;

    /// <summary>Reads the top of the water or of the dry ground; null if all ground below the water level is under water.</summary>
    public HeightReader? Surfaces(Placement cells, Crs crs, HeightReader floors) =>
        HasWater && (mask is not null || dryRecords.Count > 0) ? SurfacesOn(cells, crs, floors).Read : null;

    /// <summary>The top of the water or of the dry ground on each cell of a whole DEM; null if all low ground is under water.</summary>
    public float[]? Surfaces(Raster dem)
    {
        var cells = dem.Placement;
        var heights = dem.Bands[0].Values;
        NoteSea(heights);
        float[] Floors((int, int, int, int) window) => cells.Cut(heights, window);
        var whole = (0, 0, cells.Columns, cells.Rows);
        CheckFloor(DemSample.Of(cells, dem.Crs!, Floors, whole), "--dem");
        return Surfaces(cells, dem.Crs!, Floors)?.Invoke(whole);
    }

    /// <summary>Warns of a DEM that leaves no room for most of the mask's water.</summary>
    /// <param name="option">The option that gave the DEM.</param>
    public void CheckFloor(DemSample dem, string option)
    {
        if (mask is null || !HasWater || dem.Heights is [])
        {
            return;
        }

        var covers = mask.At(dem.Places, dem.Crs);
        var floors = dem.Heights.Where((floor, place) => covers[place] == Cover.Water && double.IsFinite(floor)).ToList();
        if (floors.Count >= FewestWetPlaces && 2 * floors.Count(floor => floor >= Level) > floors.Count)
        {
            run.WarnOnce(
                $"{option} is not below {Level:0.#} m under most of the water in {WaterMask.Input.File}, so that is taken as rock. "
                    + FloorAdvice
            );
        }
    }

    /// <summary>Says once that low ground is flooded, if some heights are low and nothing tells whether they are dry.</summary>
    public void NoteSea(float[] heights)
    {
        if (!hasNotedSea && HasWater && mask is null && dryRecords is [] && Array.Exists(heights, height => height < 0))
        {
            hasNotedSea = true;
            run.Report.Note($"The DEM's ground below sea level is taken as sea floor; give {WaterMask.Input.File} if some of it is dry");
        }
    }

    public void Dispose() => mask?.Dispose();

    private WaterSurfaces SurfacesOn(Placement cells, Crs crs, HeightReader floors)
    {
        var track = dryRecords is [] ? null : GridInput.TrackOnGrid(survey!, cells, crs);
        DryPlace PlaceOf((int Record, double Height) dry)
        {
            var (column, row) = cells.Locate(track!.X[dry.Record], track.Y[dry.Record]);
            return new(column, row, dry.Height);
        }

        var basins = new Basins(cells.Columns, cells.Rows, floors, dryRecords.ConvertAll(PlaceOf));
        Func<Track, Cover[]>? covers = mask is null ? null : positions => mask.At(positions, crs);
        return new(cells, floors, basins, Level, covers);
    }
}
