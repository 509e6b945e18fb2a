using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Electromagnetics.Inversion;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Common.Models;

/// <summary>The options that shape an inversion, whatever was measured, with the defaults of one method.</summary>
internal sealed class InversionOptions(ModelDefaults usual)
{
    private static readonly ChoiceParameter<ModelKind> Model = new(
        "model",
        "Model",
        "The kind of model: many fixed layers that change gradually (smooth) or in few steps (blocky), "
            + "or a few layers of free thickness (few-layer)."
    )
    {
        Default = "smooth",
    };
    private static readonly NumberParameter VerticalFactor = new(
        "vertical-factor",
        "Vertical constraint",
        "The factor of a step in resistivity between layers that costs as much as missing a reading by its error. Lower is smoother."
    )
    {
        Default = $"{ModelSettings.DefaultVerticalFactor}",
        Minimum = 1.01,
        Maximum = 100,
        Advanced = true,
    };
    private static readonly NumbersParameter Thickness = new(
        "thickness",
        "Start thicknesses",
        "The thicknesses from which a few-layer model starts, for all layers but the last; taken from a smooth model if left out."
    )
    {
        Unit = "m",
        Minimum = ModelDefaults.ThinnestLayer,
        Maximum = 2000,
        Advanced = true,
    };
    private static readonly NumberParameter Cover = new(
        "cover",
        "Resistive cover",
        "The resistivity, such as 1000, of a further layer on top whose thickness is fitted; there is none if left out."
    )
    {
        Unit = UnitNames.OhmMetre,
        Minimum = 1,
        Maximum = 1e5,
        Advanced = true,
    };
    private static readonly FlagParameter Deviations = new(
        "deviations",
        "Standard deviations",
        "Adds channels (stdf_…) with the standard deviation of each fitted parameter as a factor. Few-layer models always have them."
    );

    private readonly IntegerParameter layerCount = new(
        "layers",
        "Layers",
        $"The number of layers, the last of which has no bottom; {usual.Layers}, or {usual.FewLayers} for a few-layer model, if left out."
    )
    {
        Minimum = 2,
        Maximum = 99,
    };
    private readonly NumberParameter maxDepth = new(
        "max-depth",
        "Top of the last layer",
        "The depth of the last layer's top. Layers thicken by a constant factor down to it."
    )
    {
        Unit = "m",
        Default = $"{usual.LastTop}",
        Minimum = 1,
        Maximum = 5000,
    };
    private readonly NumberParameter firstLayer = new(
        "first-thickness",
        "Thickness of the first layer",
        "The thickness of the first layer; less if the layers would otherwise thin with depth."
    )
    {
        Unit = "m",
        Default = $"{usual.FirstThickness}",
        Minimum = ModelDefaults.ThinnestLayer,
        Advanced = true,
    };
    private readonly NumberParameter heightDeviation = new(
        "height-error",
        "Error of the height",
        "The standard deviation of the measured height above ground, with which the height is fitted too; 0 keeps it fixed."
    )
    {
        Unit = "m",
        Default = $"{usual.HeightError}",
        Minimum = 0,
        Maximum = 100,
        Advanced = true,
    };

    private enum ModelKind
    {
        Smooth,
        Blocky,
        FewLayer,
    }

    public Parameter[] All =>
        [
            Model,
            layerCount,
            maxDepth,
            firstLayer,
            VerticalFactor,
            Thickness,
            Cover,
            heightDeviation,
            .. LateralOptions.All,
            .. PriorOptions.All,
            Deviations,
            RecordOptions.IgnoreQuality,
            Sharding.Option,
        ];

    /// <summary>Reads the model's settings, and reports its layers.</summary>
    public ModelSettings Read(Survey survey, ToolRun run)
    {
        var arguments = run.Arguments;
        var few = FewLayerCount(arguments);
        var smoothLayers = few is null ? arguments.Find(layerCount) ?? usual.Layers : usual.Layers;
        var tops = SmoothTops(smoothLayers, arguments);
        run.Report.Note(
            few is null
                ? $"Layers: {smoothLayers}, the first {tops[1]} m thick, the last from {tops[^1]} m"
                : $"Layers: {few}, of free thickness"
        );

        var heightErrorMetres = arguments.Get(heightDeviation);
        return new(tops, arguments.Get(VerticalFactor))
        {
            FewLayers = few,
            StartTops = arguments.Find(Thickness) is { } thicknesses ? LayeredEarth.TopsOf(thicknesses) : null,
            Blocky = arguments.Get(Model) == ModelKind.Blocky,
            Cover = arguments.Find(Cover),
            HeightError = heightErrorMetres > 0 ? heightErrorMetres : null,
            PriorOf = PriorOptions.Read(survey, run),
            WithDeviations = few is not null || arguments.Get(Deviations),
        };
    }

    /// <returns>Null unless the model is a few-layer one.</returns>
    private int? FewLayerCount(Arguments arguments)
    {
        var countByThicknesses = arguments.Find(Thickness)?.Length + 1;
        int? count = null;
        if (arguments.Get(Model) == ModelKind.FewLayer)
        {
            count = arguments.Find(layerCount) ?? countByThicknesses ?? usual.FewLayers;
        }

        if (count > ModelDefaults.MostFewLayers || (countByThicknesses is not null && countByThicknesses != count))
        {
            throw new RefusalException(
                $"{Model} few-layer takes up to {ModelDefaults.MostFewLayers} {layerCount}. {Thickness} goes only with it, and has one value fewer."
            );
        }

        return count;
    }

    /// <summary>The tops of the fixed layers, from which a few-layer model starts too.</summary>
    private double[] SmoothTops(int count, Arguments arguments)
    {
        var depth = arguments.Get(maxDepth);
        return ModelDefaults.Tops(count, arguments.Get(firstLayer), depth)
            ?? throw new RefusalException(
                $"{count} layers in {depth} m would be under {ModelDefaults.ThinnestLayer} m thick. Lower {layerCount} or raise {maxDepth}."
            );
    }
}
