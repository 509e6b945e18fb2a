using AeroGeo.Engine.Filtering;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Toolboxes.Common.Grids;

namespace AeroGeo.Tools.Toolboxes.Grids;

internal sealed class SeparateRegionalTool(StyleLibrary styles) : ITool
{
    private const int PlaneOrder = 1;

    private static readonly GridInput Input = new("input", "grid", "The grid to separate into regional and residual.");
    private static readonly IntegerParameter Order = new(
        "order",
        "Order of the polynomial",
        "The order of the polynomial surface that is fitted as the regional; 1, a plane, if neither an order nor a wavelength is given."
    )
    {
        Minimum = 0,
        Maximum = 12,
    };
    private static readonly NumberParameter Wavelength = new(
        "wavelength",
        "Or a wavelength",
        "The cut-off wavelength of a low pass that gives the regional in place of a polynomial; longer waves count as regional."
    )
    {
        Unit = "m",
        Minimum = 0,
    };
    private static readonly OutputParameter Output = OutputParameter.Grid(
        "Residual",
        "The residual grid to write, which is the input less its regional"
    );
    private static readonly OutputParameter Regional = OutputParameter.Grid("Regional", "The regional grid to write", "regional");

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

        var regionals = grid.MapBands(run, "Separating", cells => RegionalOf(cells, grid, run));
        var residuals = grid.Raster.Bands.Zip(regionals, (band, regional) => RegionalField.Residual(band.Values, regional));

        grid.Write(run, Output, residuals, "residual", grid.Quantity);
        if (run.Arguments.Has(Regional))
        {
            grid.Write(run, Regional, regionals, "regional", grid.Quantity);
        }
    }

    private static float[] RegionalOf(float[] cells, FieldGrid grid, ToolRun run)
    {
        if (run.Arguments.Find(Wavelength) is not { } wavelength)
        {
            return PolynomialSurface.Fit(grid.Frame, cells, run.Arguments.Find(Order) ?? PlaneOrder);
        }

        grid.CheckWavelength(wavelength, Wavelength);
        return RegionalField.LongerThan(wavelength, grid.Frame, cells, run.Workers);
    }
}
