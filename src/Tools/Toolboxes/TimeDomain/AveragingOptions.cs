using AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

/// <summary>The options for averaging raw decays into soundings. The defaults are those of HydroGeophysics Group (2011).</summary>
internal static class AveragingOptions
{
    private const int FewestLowGates = 7;
    private const int FewestHighGates = 5;

    private static readonly NumberParameter Interval = new(
        "interval",
        "Time between soundings",
        "The time of flight from one sounding to the next; 2 s are 25 m at 45 km/h."
    )
    {
        Unit = "s",
        Default = "2",
        Minimum = 0.05,
        Maximum = 600,
    };
    private static readonly NumbersParameter LowWidths = new(
        "low-widths",
        "Widths for the low moment",
        "The times of flight over which the low moment is averaged, for gates at 10 µs, 100 µs and 1 ms."
    )
    {
        Unit = "s",
        Default = "3,6,12",
        Minimum = 0.05,
        Maximum = 600,
    };
    private static readonly NumbersParameter HighWidths = new(
        "high-widths",
        "Widths for the high moment",
        "The times of flight over which the high moment is averaged, for gates at 100 µs, 1 ms and 10 ms."
    )
    {
        Unit = "s",
        Default = "6,12,36",
        Minimum = 0.05,
        Maximum = 600,
    };
    private static readonly NumberParameter Trimmed = new(
        "spike-factor",
        "Spike factor",
        "The share of each stack that is dropped before averaging, half from its lowest and half from its highest values."
    )
    {
        Unit = "%",
        Default = "25",
        Minimum = 0,
        Maximum = 90,
        Advanced = true,
    };
    private static readonly NumberParameter MaxError = new(
        "max-error",
        "Greatest relative error",
        "A sounding is cut off at its first gate whose error exceeds this fraction of its value."
    )
    {
        Default = "0.2",
        Minimum = 0.001,
        Maximum = 100,
    };
    private static readonly NumbersParameter Fewest = new(
        "min-gates",
        "Fewest gates",
        "A sounding's moment is culled if it has fewer gates left than this; 7 for the low and 5 for the high moment if left out."
    )
    {
        Minimum = 1,
        Maximum = 999,
        Advanced = true,
    };

    public static Parameter[] All => [Interval, LowWidths, HighWidths, Trimmed, MaxError, Fewest];

    public static SoundingLayout LayOut(Survey survey, double[] clock, Arguments arguments)
    {
        var interval = arguments.Get(Interval);
        var layout = SoundingLayout.Of(survey.Track, clock, interval);
        if (layout.Times.Length == 0)
        {
            throw new RefusalException($"{survey.Name} has no traverse or tie with positions that lasts {interval} s.");
        }

        return layout;
    }

    /// <summary>The seconds over which heights and tilts are averaged: the narrowest stretch, or else the interval.</summary>
    public static double NavigationWidth(Arguments arguments) => Math.Max(arguments.Get(LowWidths)[0], arguments.Get(Interval));

    /// <summary>The settings for one of the moments.</summary>
    public static DecayAveraging For(RawDecays raw, int moment, Arguments arguments)
    {
        var channel = raw.Moments[moment].Channel;
        var widths = arguments.Each(channel.IsHigh() ? HighWidths : LowWidths, 3, "gate times", _ => 0);
        var trapezoid = Trapezoid.For(channel, widths, arguments.Get(Trimmed) / 100);
        var filter = CullingOptions.FilterOf(raw, moment, arguments);
        var fewestGates = raw.OptionFor(moment, Fewest, arguments, channel.IsHigh() ? FewestHighGates : FewestLowGates);
        return new(trapezoid, filter, arguments.Get(MaxError), fewestGates);
    }
}
