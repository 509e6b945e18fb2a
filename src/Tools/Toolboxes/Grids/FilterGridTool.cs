using AeroGeo.Engine.Filtering;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Toolboxes.Common.Grids;

namespace AeroGeo.Tools.Toolboxes.Grids;

internal sealed class FilterGridTool(StyleLibrary styles) : ITool
{
    private static readonly GridInput Input = new("input", "grid", "The grid to filter, band by band. An error band is left out.");
    private static readonly OutputParameter Output = OutputParameter.Grid("Filtered grid", "The grid to write");

    public ToolDescription Description { get; } =
        new(
            "filter-grid",
            "Filter a grid",
            Toolbox.Grids,
            """
            Takes derivatives of a grid, continues it, reduces it to the pole, or passes some of its wavelengths or strikes.

            Holes and edges are filled for the transform, and are empty again in the result. Derivatives are per metre, and
            the vertical one is positive over a source. Total gradient is the analytic signal's amplitude; tilt is in degrees.
            Reduction to the pole takes the field's direction from the IGRF at the grid's middle, unless it is given.
            """,
            [.. Input, .. FilterOptions.All, .. GridLook.Options, Output]
        );

    public void Run(ToolRun run)
    {
        var grid = FieldGrid.Read(Input, run, styles);
        var filter = new FilterOptions(run);
        var transform = filter.TransformFor(grid);
        if (filter.Kind == FilterKind.ReduceToPole)
        {
            FilterHistory.WarnOfUnfitForReduction(grid, run);
        }

        var filtered = grid.MapBands(run, "Filtering", cells => transform(new Spectrum(grid.Frame, cells, run.Workers)));

        var quantity = QuantityAfter(filter, grid) with { Shaded = grid.Quantity.Shaded };
        grid.Write(run, Output, filtered, filter.Name.ToLowerInvariant(), quantity);
    }

    private Quantity QuantityAfter(FilterOptions filter, FieldGrid grid)
    {
        if (filter.Kind == FilterKind.Tilt)
        {
            return styles.Signed("°");
        }

        if (filter.DerivativeOrder is not { } order)
        {
            return grid.Quantity;
        }

        var exponent = order switch
        {
            1 => "",
            2 => "²",
            _ => $"^{order}",
        };
        var unit = $"{grid.Raster.Unit ?? "1"}/m{exponent}";
        return styles.ForChannel("", null) with { Unit = unit, Equalised = true };
    }
}
