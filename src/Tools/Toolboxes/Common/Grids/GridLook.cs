using System.Text.RegularExpressions;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;

namespace AeroGeo.Tools.Toolboxes.Common.Grids;

/// <summary>The options that say how a grid is shown.</summary>
internal static class GridLook
{
    public static readonly ChoiceParameter<RampChoice> Ramp = new(
        "ramp",
        "Colour ramp",
        "The ramp of colours from low values to high; auto keeps the grid's or its quantity's own. "
            + "The rainbows are customary, but show edges that are not there."
    )
    {
        Default = "auto",
    };

    public static readonly ChoiceParameter<Classes> Colours = new(
        "colours",
        "Colour classes",
        "How values are parted into colour classes: in even steps, or equalised so that each colour covers the same area; "
            + "auto keeps the grid's or its quantity's custom."
    )
    {
        Default = "auto",
    };

    private static readonly FlagParameter Shade = new(
        "shade",
        "Hill shading",
        "Lights the grid from the north-east, which shows weak and narrow features."
    );

    internal enum RampChoice
    {
        Auto,
        Viridis,
        Magma,
        BlueRed,
        Rainbow,
        RainbowReversed,
    }

    internal enum Classes
    {
        Auto,
        Even,
        Equalised,
    }

    public static Parameter[] Options => [Colours, Ramp, Shade];

    /// <summary>The quantity as the options would have it shown; unchanged in a tool without them.</summary>
    public static Quantity Apply(Quantity quantity, Arguments arguments)
    {
        if (arguments.Has(Ramp))
        {
            quantity = quantity.WithRamp(NameOf(arguments.Get(Ramp)));
        }

        if (arguments.Has(Colours) && arguments.Get(Colours) != Classes.Auto)
        {
            quantity = quantity with { Equalised = arguments.Get(Colours) == Classes.Equalised };
        }

        if (arguments.Has(Shade))
        {
            quantity = quantity with { Shaded = arguments.Get(Shade) };
        }

        return quantity;
    }

    /// <summary>A ramp's name in the style library, such as blue-red. No ramp is named auto.</summary>
    private static string NameOf(RampChoice ramp) => Regex.Replace($"{ramp}", "(?<=.)[A-Z]", "-$0").ToLowerInvariant();
}
