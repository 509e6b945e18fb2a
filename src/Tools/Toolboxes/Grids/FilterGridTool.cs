using AeroGeo.Engine.Filtering;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Grids;
using AeroGeo.Tools.Toolboxes.Common.Magnetics;

namespace AeroGeo.Tools.Toolboxes.Grids;

internal sealed class FilterGridTool(StyleLibrary styles) : ITool
{
    private static readonly GridInput Input = new("input", "grid", "The grid to filter; each of its bands is.");
    private static readonly ChoiceParameter<Kind> Filter = new("filter", "Filter", "The filter to apply.") { Required = true };
    private static readonly NumbersParameter Wavelength = new(
        "wavelength",
        "Wavelength",
        "The wavelength that is halved; for band-pass the two, as in 500,4000."
    )
    {
        Unit = "m",
        Minimum = 0,
    };
    private static readonly NumberParameter Height = new("height", "Distance to continue", "How far to continue upward or downward.")
    {
        Unit = "m",
        Minimum = 0,
        Maximum = 1e7,
    };
    private static readonly NumberParameter Azimuth = new(
        "azimuth",
        "Strike",
        "For the directional filters: the strike, clockwise from grid north."
    )
    {
        Unit = "°",
        Minimum = -360,
        Maximum = 360,
    };

    private static readonly NumberParameter Order = new(
        "order",
        "Order",
        "The steepness of a pass filter (8 if left out), the power of a directional one's cosine (2), or the order of the vertical derivative (1)."
    )
    {
        Minimum = 0.1,
        Maximum = 32,
        Advanced = true,
    };

    private static readonly NumberParameter MaxGain = new(
        "max-gain",
        "Greatest gain",
        "For downward: no wave, and so no noise, is amplified more than this."
    )
    {
        Default = "30",
        Minimum = 2,
        Maximum = 1e6,
        Advanced = true,
    };

    private static readonly OutputParameter Output = OutputParameter.Grid("Filtered grid", "The grid to write");

    private enum Kind
    {
        VerticalDerivative,
        EastDerivative,
        NorthDerivative,
        HorizontalGradient,
        TotalGradient,
        Tilt,
        ReduceToPole,
        Upward,
        Downward,
        LowPass,
        HighPass,
        BandPass,
        Directional,
        DirectionalReject,
    }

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
            [.. Input, Filter, Wavelength, Height, Azimuth, .. FieldDirection.Options, Order, MaxGain, .. GridLook.Options, Output]
        );

    public void Run(ToolRun run)
    {
        var (kind, grid) = (run.Arguments.Get(Filter), FieldGrid.Read(Input, run, styles));
        var filter = kind is Kind.HorizontalGradient or Kind.TotalGradient or Kind.Tilt ? null : Linear(kind, grid, run);
        Func<Spectrum, float[]> apply = kind switch
        {
            Kind.HorizontalGradient => spectrum => spectrum.OfGradient((horizontal, _) => horizontal),
            Kind.TotalGradient => spectrum => spectrum.OfGradient(double.Hypot),
            Kind.Tilt => spectrum =>
                spectrum.OfGradient((horizontal, vertical) => double.RadiansToDegrees(Math.Atan2(vertical, horizontal))),
            _ => spectrum => spectrum.Filtered(filter!),
        };
        var order = kind == Kind.VerticalDerivative ? run.Arguments.Find(Order) ?? 1 : 1;
        var quantity = kind switch
        {
            Kind.Tilt => styles.Signed("°"),
            < Kind.Tilt => styles.ForChannel("", null) with
            {
                Unit = $"{grid.Raster.Unit ?? "1"}/m{order switch { 1 => "", 2 => "²", _ => $"^{order}" }}",
                Equalised = true,
            },
            _ => grid.Quantity,
        };
        var cells = grid.Map(run, "Filtering", band => apply(new(grid.Frame, band, run.Workers)));
        grid.Write(
            run,
            Output,
            cells,
            run.Arguments.Texts[Filter.Name].ToLowerInvariant(),
            quantity with
            {
                Shaded = grid.Quantity.Shaded,
            }
        );
    }

    private static GridFilter Linear(Kind kind, FieldGrid grid, ToolRun run)
    {
        var (arguments, order) = (run.Arguments, run.Arguments.Find(Order));
        RefusalException Lack(string what) => new($"The filter {arguments.Texts[Filter.Name]} needs {what}.");
        double Needed(NumberParameter option) =>
            arguments.Find(option) ?? throw Lack($"{option}, in {(option.Unit == "m" ? "metres" : "degrees")}");
        var (lengths, steepness) = (
            (arguments.Find(Wavelength) ?? []).Select(length => grid.Resolved(length, Wavelength)).Order().ToArray(),
            order ?? GridFilter.UsualOrder
        );
        return (kind, lengths) switch
        {
            (Kind.VerticalDerivative, _) => GridFilter.VerticalDerivative(order ?? 1),
            (Kind.EastDerivative, _) => GridFilter.EastDerivative,
            (Kind.NorthDerivative, _) => GridFilter.NorthDerivative,
            (Kind.ReduceToPole, _) => FieldDirection.Reduction(grid, run),
            (Kind.Upward, _) => GridFilter.Upward(Needed(Height)),
            (Kind.Downward, _) => GridFilter.Downward(Needed(Height), arguments.Get(MaxGain)),
            (Kind.Directional or Kind.DirectionalReject, _) => GridFilter.Directional(
                Needed(Azimuth),
                order ?? 2,
                keep: kind == Kind.Directional
            ),
            (Kind.LowPass, [var length]) => GridFilter.LowPass(length, steepness),
            (Kind.HighPass, [var length]) => GridFilter.HighPass(length, steepness),
            (Kind.BandPass, [var shortest, var longest]) when shortest < longest => GridFilter.LowPass(shortest, steepness)
                * GridFilter.HighPass(longest, steepness),
            _ => throw Lack(
                kind == Kind.BandPass ? $"two different lengths in {Wavelength}, such as 500,4000" : $"one {Wavelength}, in metres"
            ),
        };
    }
}
