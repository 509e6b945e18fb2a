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
    public const int MostCells = 50_000_000;

    private const int CellsPerLineSpacing = 4;

    public static readonly NumberParameter Cell = new(
        "cell",
        "Cell size",
        "The side of a cell; a quarter of the line spacing, rounded down, if left out."
    )
    {
        Unit = "m",
        Minimum = 0,
    };

    private static readonly NumberParameter BlankDistance = new(
        "blank-distance",
        "Blanking distance",
        "Cells farther than this from any data stay empty; one and a half line spacings if left out, which bridges a missing line."
    )
    {
        Unit = "m",
        Minimum = 0,
    };

    private static readonly CrsParameter TargetCrs = new(
        "target-crs",
        "CRS of the grid",
        "A CRS in metres for the grid. If left out it is the survey's, or the UTM zone of a survey in degrees or feet."
    )
    {
        Advanced = true,
    };

    public static Parameter[] Options => [Cell, BlankDistance, .. GridMethods.Options, TargetCrs];

    /// <summary>How many bands memory allows to be gridded at once.</summary>
    public int Concurrency => (int)Math.Clamp(Memory / 4 / ((long)Gridder.BytesPerCell * Gridder.Frame.Count), 1, int.MaxValue);

    private static long Memory => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <param name="method">For a tool that grids for its own ends, and offers no more of the options than the cell size.</param>
    public static GridJob For(Survey survey, ToolRun run, bool logarithmic, int bands = 1, IInterpolator? method = null)
    {
        var arguments = run.Arguments;
        var (track, crs) = Project(survey, run);
        var extent =
            Extent.Around(track.X, track.Y) is { } box && box.Width + box.Height > 0
                ? box
                : throw new RefusalException($"{survey.Name} has no two records at different positions, so there is nothing to grid.");
        var spacing = LineSpacing.ForGridding(track, extent);
        var usual = RoundNumbers.AtMost(1.02 * spacing / CellsPerLineSpacing, quarters: true);
        var cell = arguments.Find(Cell) ?? usual;
        var (columns, rows) = GridFrame.SizeAround(extent, cell);
        var most = Math.Min(Math.Min(MostCells, Memory / Gridder.BytesPerCell), Raster.MostCells / bands);
        var area = $"{survey.Name} covers {extent.Width:N0} m by {extent.Height:N0} m";
        if (!(columns * rows <= most))
        {
            throw new RefusalException(
                $"{area}, so a cell size of {cell} m gives more than the limit of {most:N0} cells. "
                    + (
                        cell < usual
                            ? $"Give a larger {Cell}; {usual} m suits its lines."
                            : $"Give a larger {Cell}, or remove records with stray positions."
                    )
            );
        }

        if (cell > Math.Max(extent.Width, extent.Height) / 2)
        {
            throw new RefusalException(
                $"{area}, so a cell size of {cell} m leaves no picture. Give a smaller {Cell}; {usual} m suits its lines."
            );
        }

        var blank = arguments.Find(BlankDistance) ?? Math.Max(RoundNumbers.Significant(1.5 * spacing, 2), 2 * cell);
        run.Report.Note($"Grid: {columns} × {rows} cells of {cell} m, empty beyond {blank} m from data");
        run.WarnOf(track.X.Count(double.IsNaN), "record", "without a position left out.");
        return new(
            new(GridFrame.Around(extent, cell), blank, method ?? GridMethods.Chosen(run, track, spacing, cell, blank), logarithmic),
            track,
            crs
        );
    }

    /// <summary>A channel that has a number at some position.</summary>
    public double[] Placed(Survey survey, string channel) =>
        survey.Read(channel) is var values && values.Where((_, record) => Track.IsPlaced(record)).Any(double.IsFinite)
            ? values
            : throw new RefusalException($"{survey.Name} has no record with a position and a number in {channel}.");

    public static void WarnUnlessReached(Convergence convergence, string band, IReporter report)
    {
        if (!convergence.Reached)
        {
            report.Warn($"{band} had not converged after {convergence.Iterations} iterations. Raise {GridMethods.Tension} or {Cell}.");
        }
    }

    private static (Track Track, Crs Crs) Project(Survey survey, ToolRun run)
    {
        var wanted = run.Arguments.Find(TargetCrs);
        var (track, crs) = MetricCrs.Project(survey.Crs.Transform(survey.Track, wanted ?? survey.Crs), wanted ?? survey.Crs);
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
