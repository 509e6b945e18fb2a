using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Electromagnetics.Inversion;
using AeroGeo.Tools.Catalog;

namespace AeroGeo.Tools.Toolboxes.Models;

/// <summary>The options that shape a smooth model, whatever was measured.</summary>
internal static class LayeringOptions
{
    private const double ThinnestLayer = 0.05;

    private static readonly IntegerParameter Layers = new("layers", "Layers", "The number of layers, the last of which has no bottom.")
    {
        Default = $"{SmoothSettings.DefaultLayers}",
        Minimum = 2,
        Maximum = 99,
    };

    private static readonly NumberParameter MaxDepth = new(
        "max-depth",
        "Top of the last layer",
        "The depth of the last layer's top. Layers thicken by a constant factor down to it."
    )
    {
        Unit = "m",
        Default = $"{SmoothSettings.DefaultLastTop}",
        Minimum = 1,
        Maximum = 5000,
    };

    private static readonly NumberParameter FirstThickness = new(
        "first-thickness",
        "Thickness of the first layer",
        "The thickness of the first layer; less if the layers would otherwise thin with depth."
    )
    {
        Unit = "m",
        Default = $"{SmoothSettings.DefaultFirstThickness}",
        Minimum = ThinnestLayer,
        Advanced = true,
    };

    private static readonly NumberParameter VerticalFactor = new(
        "vertical-factor",
        "Vertical constraint",
        "A step in resistivity between layers by this factor costs as much as missing a reading by its error. Lower is smoother."
    )
    {
        Default = $"{SmoothSettings.DefaultVerticalFactor}",
        Minimum = 1.01,
        Maximum = 100,
        Advanced = true,
    };

    private static readonly ChoiceParameter<Constraint> Constraints = new(
        "constraints",
        "Constraints between soundings",
        "With none, each sounding is inverted alone."
    )
    {
        Default = "none",
        Advanced = true,
    };

    private enum Constraint
    {
        None,
    }

    public static Parameter[] All => [Layers, MaxDepth, FirstThickness, VerticalFactor, Constraints];

    public static SmoothSettings Read(ToolRun run)
    {
        var (layers, depth) = (run.Arguments.Get(Layers), run.Arguments.Get(MaxDepth));
        var first = Math.Min(run.Arguments.Get(FirstThickness), depth / (layers - 1));
        if (first < ThinnestLayer)
        {
            throw new RefusalException(
                $"{layers} layers in {depth} m would be under {ThinnestLayer} m thick. Lower {Layers} or raise {MaxDepth}."
            );
        }

        var tops = LayeredEarth.GrowingTops(layers, first, depth);
        run.Report.Note($"Layers: {layers}, the first {tops[1]} m thick, the last from {tops[^1]} m");
        return new(tops, run.Arguments.Get(VerticalFactor));
    }
}
