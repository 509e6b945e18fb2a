using AeroGeo.Engine.Filtering;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Toolboxes.Common.Grids;

namespace AeroGeo.Tools.Toolboxes.Grids;

internal sealed class SeparateRegionalTool(StyleLibrary styles) : ITool
{
    private static readonly GridInput Input = new("input", "grid", "The grid to separate.");
    private static readonly IntegerParameter Order = new(
        "order",
        "Order of the polynomial",
        "The order of the surface; 1, a plane, if no wavelength is given either."
    )
    {
        Minimum = 0,
        Maximum = 12,
    };
    private static readonly NumberParameter Wavelength = new(
        "wavelength",
        "Or a wavelength",
        "What is longer than this counts as regional."
    )
    {
        Unit = "m",
        Minimum = 0,
    };
    private static readonly OutputParameter Output = OutputParameter.Grid("Residual", "The grid less its regional");
    private static readonly OutputParameter Regional = OutputParameter.Grid("Regional", "The regional", "regional");

    public ToolDescription Description { get; } =
        new(
            "separate-regional",
            "Separate regional and residual",
            Toolbox.Grids,
            """
            Parts a grid into a regional field and the residual anomalies.

            The regional is a polynomial surface fitted by least squares, or a Butterworth low pass. The two add up to the grid.
            """,
            [.. Input, Order, Wavelength, .. GridLook.Options, Output, Regional]
        );

    public void Run(ToolRun run)
    {
        run.Arguments.AllowOneOf(Order, Wavelength);
        var grid = FieldGrid.Read(Input, run, styles);
        var regional = grid.Map(run, "Separating", cells =>
            run.Arguments.Find(Wavelength) is { } length
                ? new Spectrum(grid.Frame, cells, run.Workers).Filtered(
                    GridFilter.LowPass(grid.Resolved(length, Wavelength), GridFilter.UsualOrder)
                )
                : PolynomialSurface.Fit(grid.Frame, cells, run.Arguments.Find(Order) ?? 1)
        );
        grid.Write(
            run,
            Output,
            grid.Raster.Bands.Zip(regional, (band, smooth) => band.Values.Zip(smooth, (whole, part) => whole - part).ToArray()),
            "residual",
            grid.Quantity
        );
        if (run.Arguments.Has(Regional))
        {
            grid.Write(run, Regional, regional, "regional", grid.Quantity);
        }
    }
}
