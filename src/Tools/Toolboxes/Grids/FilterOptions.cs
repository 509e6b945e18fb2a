using AeroGeo.Engine.Filtering;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Grids;
using AeroGeo.Tools.Toolboxes.Common.Magnetics;

namespace AeroGeo.Tools.Toolboxes.Grids;

internal enum FilterKind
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

/// <summary>The options of filter-grid that choose a filter, and the filter that they give in one run.</summary>
internal sealed class FilterOptions(ToolRun run)
{
    private const double UsualDerivativeOrder = 1;
    private const double UsualCosinePower = 2;

    private static readonly ChoiceParameter<FilterKind> Filter = new("filter", "Filter", "The filter to apply to the grid.")
    {
        Required = true,
    };

    private static readonly NumbersParameter Wavelength = new(
        "wavelength",
        "Wavelength",
        "For low-pass and high-pass: the cut-off wavelength, whose amplitude is halved. For band-pass: both cut-offs, as in 500,4000."
    )
    {
        Unit = "m",
        Minimum = 0,
    };

    private static readonly NumberParameter Height = new(
        "height",
        "Distance to continue",
        "For upward and downward: the distance by which the field is continued."
    )
    {
        Unit = "m",
        Minimum = 0,
        Maximum = 1e7,
    };

    private static readonly NumberParameter Azimuth = new(
        "azimuth",
        "Strike",
        "For the directional filters: the strike to keep or to reject, clockwise from grid north."
    )
    {
        Unit = "°",
        Minimum = -360,
        Maximum = 360,
    };

    private static readonly NumberParameter Order = new(
        "order",
        "Order",
        "The Butterworth order of a pass filter (8 if left out), the power of a directional filter's cosine (2), "
            + "or the order of the vertical derivative (1)."
    )
    {
        Minimum = 0.1,
        Maximum = 32,
        Advanced = true,
    };

    private static readonly NumberParameter MaxGain = new(
        "max-gain",
        "Greatest gain",
        "For downward continuation: the greatest factor by which any wave, and so any noise, is amplified."
    )
    {
        Default = "30",
        Minimum = 2,
        Maximum = 1e6,
        Advanced = true,
    };

    public static Parameter[] All => [Filter, Wavelength, Height, Azimuth, .. FieldDirection.Options, Order, MaxGain];

    public FilterKind Kind => run.Arguments.Get(Filter);

    /// <summary>The filter's name as the user gave it.</summary>
    public string Name => run.Arguments.Texts[Filter.Name];

    /// <summary>The power of the metre by which the filter divides the grid's unit; null unless it is a derivative or gradient.</summary>
    public double? DerivativeOrder =>
        Kind switch
        {
            FilterKind.VerticalDerivative => OrderOr(UsualDerivativeOrder),
            FilterKind.EastDerivative or FilterKind.NorthDerivative or FilterKind.HorizontalGradient or FilterKind.TotalGradient => 1,
            _ => null,
        };

    /// <summary>What turns a band's spectrum into its filtered cells. Refuses a filter that lacks one of its options.</summary>
    public Func<Spectrum, float[]> TransformFor(FieldGrid grid)
    {
        switch (Kind)
        {
            case FilterKind.HorizontalGradient:
                return spectrum => spectrum.HorizontalGradient();
            case FilterKind.TotalGradient:
                return spectrum => spectrum.TotalGradient();
            case FilterKind.Tilt:
                return spectrum => spectrum.Tilt();
            default:
                var filter = LinearFilter(grid);
                return spectrum => spectrum.Filtered(filter);
        }
    }

    private GridFilter LinearFilter(FieldGrid grid)
    {
        var wavelengths = run.Arguments.Find(Wavelength) ?? [];
        foreach (var wavelength in wavelengths)
        {
            grid.CheckWavelength(wavelength, Wavelength);
        }

        return Kind switch
        {
            FilterKind.VerticalDerivative => GridFilter.VerticalDerivative(OrderOr(UsualDerivativeOrder)),
            FilterKind.EastDerivative => GridFilter.EastDerivative,
            FilterKind.NorthDerivative => GridFilter.NorthDerivative,
            FilterKind.ReduceToPole => FieldDirection.ReductionToPole(grid, run),
            FilterKind.Upward => GridFilter.Upward(Needed(Height, "metres")),
            FilterKind.Downward => GridFilter.Downward(Needed(Height, "metres"), run.Arguments.Get(MaxGain)),
            FilterKind.Directional => Directional(keep: true),
            FilterKind.DirectionalReject => Directional(keep: false),
            FilterKind.LowPass => GridFilter.LowPass(TheOnly(wavelengths), OrderOr(GridFilter.UsualOrder)),
            FilterKind.HighPass => GridFilter.HighPass(TheOnly(wavelengths), OrderOr(GridFilter.UsualOrder)),
            _ => BandPass(wavelengths),
        };
    }

    private GridFilter Directional(bool keep) => GridFilter.Directional(Needed(Azimuth, "degrees"), OrderOr(UsualCosinePower), keep);

    private GridFilter BandPass(double[] wavelengths)
    {
        if (wavelengths.Length != 2 || wavelengths[0] == wavelengths[1])
        {
            throw Lacking($"two different lengths in {Wavelength}, such as 500,4000");
        }

        return GridFilter.BandPass(wavelengths.Min(), wavelengths.Max(), OrderOr(GridFilter.UsualOrder));
    }

    private double TheOnly(double[] wavelengths)
    {
        if (wavelengths.Length != 1)
        {
            throw Lacking($"one {Wavelength}, in metres");
        }

        return wavelengths[0];
    }

    private double OrderOr(double usual) => run.Arguments.Find(Order) ?? usual;

    private double Needed(NumberParameter option, string unit) => run.Arguments.Find(option) ?? throw Lacking($"{option}, in {unit}");

    private RefusalException Lacking(string what) => new($"The filter {Name} needs {what}.");
}
