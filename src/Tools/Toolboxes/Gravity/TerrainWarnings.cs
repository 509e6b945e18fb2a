using AeroGeo.Engine;
using AeroGeo.Engine.Gravity;
using AeroGeo.Engine.Gravity.Terrain;
using AeroGeo.Tools.Catalog;

namespace AeroGeo.Tools.Toolboxes.Gravity;

/// <summary>Warns where the stations, the DEMs and the radii of a terrain correction do not fit each other.</summary>
internal static class TerrainWarnings
{
    /// <summary>A station this many metres off its cell has 0.56 mGal from that alone.</summary>
    private const double SuspectOffset = 5;

    /// <summary>A radius of fewer cells holds next to no terrain.</summary>
    private const double FewestCells = 2;

    /// <summary>A radius of up to this many metres would be a possible one in km.</summary>
    private const double MostKilometres = 500;

    /// <summary>A radius that may be in km is believed from this many cells on.</summary>
    private const double FewestCellsIfShort = 10;

    /// <param name="cell">The side of the fine DEM's cells, in metres.</param>
    public static void OfShortRadius(NumberParameter option, double cell, ToolRun run)
    {
        var radius = run.Arguments.Get(option);
        if (radius < cell * (radius <= MostKilometres ? FewestCellsIfShort : FewestCells))
        {
            run.WarnOnce($"{option} {radius} takes in hardly any of the DEM, whose cells are {cell:0.#} m wide. It is in metres, not km.");
        }
    }

    /// <summary>Warns of land stations that are off the DEM; with --on-dem, only beyond what its coarseness explains.</summary>
    public static void OfStations(DemOffsets found, RecordRange shard, ToolRun run)
    {
        var shift = found.CommonShift();
        if (shift is { } metres)
        {
            run.Report.Warn(
                $"The stations are typically {AboveOrBelow(metres)} the DEM (dem_offset), which {TerrainOptions.OnDem} does not mend. "
                    + "Check that both are in metres, and count from sea level; --geoid converts ellipsoidal heights."
            );
        }

        if (!run.Arguments.Get(TerrainOptions.OnDem))
        {
            run.WarnOf(
                shard.All.Count(record => Math.Abs(found.Offsets[record]) > SuspectOffset),
                "station",
                $"more than {SuspectOffset} m off the DEM (dem_offset) get false terrain from that. "
                    + $"Check the heights, or give {(shift is null ? $"{TerrainOptions.OnDem} or " : "")}--platform."
            );
        }
        else if (shift is null)
        {
            var strays = shard.All.Where(found.IsStray).Select(record => found.Offsets[record]).ToList();
            var farthest = strays.DefaultIfEmpty().MaxBy(Math.Abs);
            run.WarnOf(
                strays.Count,
                "station",
                $"farther off the DEM (dem_offset) than its relief explains, up to {AboveOrBelow(farthest)} it. "
                    + $"Check their heights and positions: {TerrainOptions.OnDem} mends only the terrain correction."
            );
        }
    }

    /// <param name="found">The fine DEM less the coarse one.</param>
    public static void OfCoarseDem(DemOffsets found, ToolRun run)
    {
        if (found.CommonShift() is { } metres)
        {
            run.Report.Warn(
                $"{TerrainOptions.CoarseDem.File} is typically {AboveOrBelow(-metres)} --dem where they overlap. "
                    + "That makes false terrain. Check that both are in metres, count upward from sea level, and hold the sea floor."
            );
        }
    }

    public static void OfShipAground(GroundColumn[] ground, double[] demHeights, ToolRun run)
    {
        var depths = ground.Zip(demHeights, (column, cell) => column.Surface - cell).Where(double.IsFinite).ToList();
        var hasWater = GravityStations.MassesOf(run.Arguments).WaterDensity > 0;
        if (hasWater && 2 * depths.Count(depth => depth <= 0) > depths.Count)
        {
            run.Report.Warn($"The DEM has no water under most of the ship's track. {DemWater.FloorAdvice}");
        }
    }

    private static string AboveOrBelow(double metres) => $"{Math.Abs(metres):0} m {(metres > 0 ? "above" : "below")}";
}
