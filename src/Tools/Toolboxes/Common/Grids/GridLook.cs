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
        "With auto, the grid's or its quantity's own. The rainbows are customary, but show edges that are not there."
    )
    {
        Default = "auto",
    };

    public static readonly ChoiceParameter<Classes> Colours = new(
        "colours",
        "Colour classes",
        "Even steps of value, or equalised so that each colour covers the same area; auto keeps the grid's or its quantity's custom."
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
    public static Quantity Apply(Quantity quantity, Arguments arguments) =>
        quantity.WithRamp(
            arguments.Has(Ramp) ? Regex.Replace($"{arguments.Get(Ramp)}", "(?<=.)[A-Z]", "-$0").ToLowerInvariant() : null
        ) with
        {
            Equalised =
                arguments.Has(Colours) && arguments.Get(Colours) != Classes.Auto
                    ? arguments.Get(Colours) == Classes.Equalised
                    : quantity.Equalised,
            Shaded = arguments.Has(Shade) ? arguments.Get(Shade) : quantity.Shaded,
        };
}
