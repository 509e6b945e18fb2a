using AeroGeo.Engine.Filtering;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Grids;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Grids;

internal sealed class EulerTool(StyleLibrary styles) : ITool
{
    private static readonly GridInput Input = new("input", "grid", "A magnetic or gravity anomaly with one band.");
    private static readonly NumberParameter Index = new(
        "structural-index",
        "Structural index",
        "The kind of source sought, as listed above."
    )
    {
        Default = "1",
        Minimum = 0,
        Maximum = 4,
    };
    private static readonly IntegerParameter Window = new(
        "window",
        "Window",
        "The side of the window in cells; about twice the depth sought."
    )
    {
        Default = "10",
        Minimum = 3,
        Maximum = 500,
    };

    private static readonly NumberParameter Tolerance = new(
        "max-error",
        "Greatest depth error",
        "Solutions with a greater standard deviation, as a fraction of their depth, are dropped."
    )
    {
        Default = "0.1",
        Minimum = 0,
        Maximum = 1,
    };

    private static readonly NumberParameter Height = new(
        "height",
        "Flight height",
        "The grid's height above ground, which is taken off the depths."
    )
    {
        Unit = "m",
        Default = "0",
        Minimum = 0,
    };
    private static readonly OutputParameter Output = OutputParameter.Points("Euler solutions", "solutions");

    public ToolDescription Description { get; } =
        new(
            "euler",
            "Euler deconvolution",
            Toolbox.Grids,
            """
            Estimates the places and depths of sources from a grid and its gradients.

            The structural index of a magnetic source is 0 for a contact, 1 for a dyke or sill, 2 for a pipe and 3 for a sphere;
            in gravity it is one less. A wrong index gives wrong depths. Trust tight clusters, and not single solutions.
            """,
            [.. Input, Index, Window, Tolerance, Height, Output]
        );

    public void Run(ToolRun run)
    {
        var (arguments, grid) = (run.Arguments, FieldGrid.Read(Input, run, styles));
        if (grid.Raster.Bands is not [var band])
        {
            throw new RefusalException($"{grid.Name} has {grid.Raster.Bands.Count} bands. Take out one with import-grid --band.");
        }

        run.Begin("Solving");
        var found = new EulerDeconvolution(arguments.Get(Index), arguments.Get(Window), arguments.Get(Tolerance)).Solve(
            grid.Frame,
            band.Values,
            run.Workers
        );
        if (found.Count == 0)
        {
            throw new RefusalException(
                $"No window of {grid.Name} gives a solution within {Tolerance} {arguments.Get(Tolerance)}. Try another {Index} or {Window}, or a greater error."
            );
        }

        var depths = found.ConvertAll(solution => solution.Depth - arguments.Get(Height));
        run.Report.Note($"{Phrases.Count(found.Count, "solution")}, median depth {depths.Median():0.#} m");
        var layer = new PointLayer(
            [.. found.Select(solution => solution.X)],
            [.. found.Select(solution => solution.Y)],
            grid.Raster.Crs!,
            grid.Metadata
        );
        layer.Add("depth", "m", depths);
        layer.Add("depth_error", "m", found.Select(solution => solution.DepthError));
        layer.Add("position_error", "m", found.Select(solution => solution.PositionError));
        layer.Add("background", grid.Raster.Unit, found.Select(solution => solution.Background));
        layer.Add("structural_index", null, found.Select(_ => arguments.Get(Index)));
        layer.Write(run, Output, Qml.Points("depth", ColourScale.Fit(styles.Find("depth")! with { Unit = "m" }, depths)));
    }
}
