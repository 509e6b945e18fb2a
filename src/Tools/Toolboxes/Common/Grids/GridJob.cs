using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Gridding.Multigrid;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Toolboxes.Common.Grids;

/// <summary>The frame and settings with which a tool grids a survey, and the options that choose them.</summary>
/// <param name="Track">The survey's positions in the grid's CRS.</param>
internal sealed record GridJob(Gridder Gridder, Track Track, Crs Crs)
{
    public const int MostCells = Gridder.MostCells;

    /// <summary>Bands that are gridded at once may take a quarter of the memory.</summary>
    private const int MemoryDivisor = 4;

    public static readonly NumberParameter Cell = new(
        "cell",
        "Cell size",
        "The side of a grid cell; a quarter of the line spacing, rounded down, if left out."
    )
    {
        Unit = "m",
        Minimum = 0,
    };

    public static readonly NumberParameter BlankDistance = new(
        "blank-distance",
        "Blanking distance",
        "The distance from the nearest data beyond which cells stay empty; one and a half line spacings if left out, "
            + "which bridges a missing line."
    )
    {
        Unit = "m",
        Minimum = 0,
    };

    private static readonly CrsParameter TargetCrs = new(
        "target-crs",
        "CRS of the grid",
        "The coordinate reference system (CRS) of the grid, which must be in metres. If left out it is the survey's, "
            + "or the UTM zone of a survey in degrees or feet."
    )
    {
        Advanced = true,
    };

    public static Parameter[] Options => [Cell, BlankDistance, .. GridMethods.Options, TargetCrs];

    /// <summary>How many bands memory allows to be gridded at once.</summary>
    public int Concurrency => (int)Math.Clamp(Memory / MemoryDivisor / ((long)Gridder.BytesPerCell * Gridder.Frame.Count), 1, int.MaxValue);

    private static long Memory => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>Chooses the frame and the method from the options and the survey's line spacing, and reports them.</summary>
    /// <param name="bands">The number of grids that will be held at once, which lowers the limit on their size.</param>
    /// <param name="method">For a tool that grids for its own ends, and offers no more of the options than the cell size.</param>
    public static GridJob For(Survey survey, ToolRun run, bool logarithmic, int bands = 1, IInterpolator? method = null)
    {
        var (track, crs) = Project(survey, run);
        var extent = Extent.Around(track.X, track.Y) ?? default;
        if (extent.Width + extent.Height <= 0)
        {
            throw new RefusalException($"{survey.Name} has no two records at different positions, so there is nothing to grid.");
        }

        var lineSpacing = LineSpacing.ForGridding(track, extent);
        var usualCell = GridDefaults.CellSize(lineSpacing);
        var cell = run.Arguments.Find(Cell) ?? usualCell;
        CheckCellSize(survey.Name, extent, cell, usualCell, bands);

        var frame = GridFrame.Around(extent, cell);
        var blankDistance = run.Arguments.Find(BlankDistance) ?? GridDefaults.BlankDistance(lineSpacing, cell);
        run.Report.Note($"Grid: {frame.Columns} × {frame.Rows} cells of {cell} m, empty beyond {blankDistance} m from data");
        run.WarnOf(track.X.Count(double.IsNaN), "record", "without a position left out.");

        method ??= GridMethods.Chosen(run, track, lineSpacing, cell, blankDistance);
        return new(new Gridder(frame, blankDistance, method, logarithmic), track, crs);
    }

    /// <summary>Reads a channel, and refuses it unless it has a number at some position.</summary>
    public double[] ReadPlaced(Survey survey, string channel)
    {
        var values = survey.Read(channel);
        if (!values.Where((_, record) => Track.IsPlaced(record)).Any(double.IsFinite))
        {
            throw new RefusalException($"{survey.Name} has no record with a position and a number in {channel}.");
        }

        return values;
    }

    public static void WarnUnlessReached(Convergence convergence, string band, IReporter report)
    {
        if (!convergence.Reached)
        {
            report.Warn($"{band} had not converged after {convergence.Iterations} iterations. Raise {GridMethods.Tension} or {Cell}.");
        }
    }

    /// <summary>Refuses a cell size that gives too many cells, or too few for a picture.</summary>
    private static void CheckCellSize(string surveyName, Extent extent, double cell, double usualCell, int bands)
    {
        var (columns, rows) = GridFrame.SizeAround(extent, cell);
        var mostCells = Math.Min(Math.Min(MostCells, Memory / Gridder.BytesPerCell), Raster.MostCells / bands);
        var cause = $"{surveyName} covers {extent.Width:N0} m by {extent.Height:N0} m, so a cell size of {cell} m";
        var suggestion = $"{usualCell} m suits its lines";

        // A cell size of 0 makes the counts NaN, which must be refused too.
        if (!(columns * rows <= mostCells))
        {
            var remedy = cell < usualCell ? $"; {suggestion}" : ", or remove records with stray positions";
            throw new RefusalException($"{cause} gives more than the limit of {mostCells:N0} cells. Give a larger {Cell}{remedy}.");
        }

        if (cell > Math.Max(extent.Width, extent.Height) / 2)
        {
            throw new RefusalException($"{cause} leaves no picture. Give a smaller {Cell}; {suggestion}.");
        }
    }

    /// <summary>The survey's positions in the CRS of the grid, which is in true metres.</summary>
    private static (Track Track, Crs Crs) Project(Survey survey, ToolRun run)
    {
        var wanted = run.Arguments.Find(TargetCrs);
        var preferred = wanted ?? survey.Crs;
        var (track, crs) = MetricCrs.Project(survey.Crs.Transform(survey.Track, preferred), preferred);
        if (wanted is not null && crs != wanted)
        {
            throw new RefusalException(
                $"{TargetCrs} {wanted} is not in true metres where the survey lies. Choose one that is, such as {crs.Code ?? "a UTM zone"}."
            );
        }

        if (wanted is null && crs != survey.Crs)
        {
            run.Report.Note($"{survey.Crs} is not in true metres, so the grid is in {crs}");
        }

        return (track, crs);
    }
}
