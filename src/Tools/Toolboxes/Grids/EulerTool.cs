using AeroGeo.Engine.Filtering;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Grids;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Grids;

internal sealed class EulerTool(StyleLibrary styles) : ITool
{
    private static readonly GridInput Input = new("input", "grid", "A grid of a magnetic or gravity anomaly, with one band.");
    private static readonly NumberParameter StructuralIndex = new(
        "structural-index",
        "Structural index",
        "The power of distance with which the field of the sources falls. In magnetics it is 0 for a contact, 1 for a dyke or sill, "
            + "2 for a pipe and 3 for a sphere; in gravity it is one less."
    )
    {
        Default = "1",
        Minimum = 0,
        Maximum = 4,
    };
    private static readonly IntegerParameter Window = new(
        "window",
        "Window",
        "The side of the moving window, in cells. It should span about twice the depth sought."
    )
    {
        Default = "10",
        Minimum = 3,
        Maximum = 500,
    };

    private static readonly NumberParameter Tolerance = new(
        "max-error",
        "Greatest depth error",
        "The greatest standard deviation of a solution's depth that is accepted, as a fraction of its depth below the grid."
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
            [.. Input, StructuralIndex, Window, Tolerance, Height, Output]
        );

    public void Run(ToolRun run)
    {
        var grid = FieldGrid.Read(Input, run, styles);
        if (grid.Raster.Bands is not [var band])
        {
            throw new RefusalException($"{grid.Name} has {grid.Raster.Bands.Count} bands. Take out one with import-grid --band.");
        }

        run.Begin("Solving");
        var euler = new EulerDeconvolution(run.Arguments.Get(StructuralIndex), run.Arguments.Get(Window), run.Arguments.Get(Tolerance));
        var solutions = euler.Solve(grid.Frame, band.Values, run.Workers);
        if (solutions.Count == 0)
        {
            throw new RefusalException(
                $"No window of {grid.Name} gives a solution within {Tolerance} {euler.Tolerance}. "
                    + $"Try another {StructuralIndex} or {Window}, or a greater error."
            );
        }

        var flightHeight = run.Arguments.Get(Height);
        var depths = solutions.ConvertAll(solution => solution.Depth - flightHeight);
        run.Report.Note($"{Phrases.Count(solutions.Count, "solution")}, median depth {depths.Median():0.#} m");
        Write(run, grid, solutions, depths);
    }

    /// <param name="depths">The solutions' depths below ground, in metres.</param>
    private void Write(ToolRun run, FieldGrid grid, List<EulerSolution> solutions, List<double> depths)
    {
        double[] x = [.. solutions.Select(solution => solution.X)];
        double[] y = [.. solutions.Select(solution => solution.Y)];
        var layer = new PointLayer(x, y, grid.Raster.Crs!, grid.Metadata);
        layer.Add("depth", "m", depths);
        layer.Add("depth_error", "m", solutions.Select(solution => solution.DepthError));
        layer.Add("position_error", "m", solutions.Select(solution => solution.PositionError));
        layer.Add("background", grid.Raster.Unit, solutions.Select(solution => solution.Background));
        layer.Add("structural_index", null, Enumerable.Repeat(run.Arguments.Get(StructuralIndex), solutions.Count));

        var scale = ColourScale.Fit(styles.Find("depth")! with { Unit = "m" }, depths);
        layer.Write(run, Output, Qml.Points("depth", scale));
    }
}
