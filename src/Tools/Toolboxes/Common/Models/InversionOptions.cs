using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Electromagnetics.Inversion;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Models;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Common.Models;

/// <summary>The options that shape an inversion, whatever was measured, with the defaults of one method.</summary>
internal sealed class InversionOptions(int layers, int fewLayers, double firstThickness, double lastTop, double heightError)
{
    private const double ThinnestLayer = 0.05;
    private const int MostFewLayers = 12;

    private static readonly ChoiceParameter<Kind> Model = new(
        "model",
        "Model",
        "Many fixed layers that change smoothly or in few steps, or a few layers of free thickness."
    )
    {
        Default = "smooth",
    };
    private static readonly NumberParameter VerticalFactor = new(
        "vertical-factor",
        "Vertical constraint",
        "A step in resistivity between layers by this factor costs as much as missing a reading by its error. Lower is smoother."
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
        "For few-layer: those of all layers but the last; from a smooth model if left out."
    )
    {
        Unit = "m",
        Minimum = ThinnestLayer,
        Maximum = 2000,
        Advanced = true,
    };
    private static readonly NumberParameter Cover = new(
        "cover",
        "Resistive cover",
        "Adds a layer of this resistivity on top, such as 1000, whose thickness is fitted."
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
        "Adds each parameter's standard-deviation factor, as few-layer models always do."
    );
    private static readonly NumberParameter PriorResistivity = new(
        "prior-resistivity",
        "Prior resistivity",
        "What all layers are expected to have."
    )
    {
        Unit = UnitNames.OhmMetre,
        Minimum = 0.01,
        Maximum = 1e5,
        Advanced = true,
    };
    private static readonly InputParameter PriorModels = new(
        Content.Survey,
        "prior",
        "Prior models",
        "Points with layered models, as from boreholes; each sounding is pulled toward the nearest."
    )
    {
        Advanced = true,
    };
    private static readonly NumberParameter PriorFactor = new(
        "prior-factor",
        "Uncertainty of the prior",
        "The factor to which the prior resistivities are known."
    )
    {
        Default = "2",
        Minimum = 1.01,
        Maximum = 100,
        Advanced = true,
    };
    private static readonly NumberParameter PriorDistance = new(
        "prior-distance",
        "Reach of the prior models",
        "Their pull fades to nothing at this distance."
    )
    {
        Unit = "m",
        Default = "100",
        Minimum = 0.001,
        Advanced = true,
    };
    private static readonly ChoiceParameter<Constraint> Constraints = new(
        "constraints",
        "Constraints between soundings",
        "With none each sounding is inverted alone; lateral ties it to its neighbours along the line (LCI), and spatial to those all round (SCI)."
    )
    {
        Default = "none",
    };
    private static readonly NumberParameter LateralFactor = new(
        "lateral-factor",
        "Lateral constraint",
        "The factor by which resistivities may differ at the reference distance; 1.3 for lateral and 1.5 for spatial if left out."
    )
    {
        Minimum = 1.02,
        Maximum = 100,
        Advanced = true,
    };
    private static readonly NumberParameter LateralDepth = new(
        "lateral-depth",
        "Lateral constraint on depths",
        "By how much free layer tops may differ there; 7 or 10 m if left out."
    )
    {
        Unit = "m",
        Minimum = 0.2,
        Maximum = 1000,
        Advanced = true,
    };
    private static readonly NumberParameter Reference = new(
        "reference-distance",
        "Reference distance",
        "The distance for which the lateral constraints are stated."
    )
    {
        Unit = "m",
        Default = "25",
        Minimum = 0.1,
        Maximum = 1e4,
        Advanced = true,
    };
    private static readonly NumberParameter Power = new(
        "distance-power",
        "Power of the distance",
        "The constraints loosen with this power of the distance; 1 or 0.75 if left out."
    )
    {
        Minimum = 0,
        Maximum = 1,
        Advanced = true,
    };
    private static readonly NumberParameter LongestTie = new(
        "max-distance",
        "Longest tie",
        "Soundings farther apart are not tied; 300 or 1,000 m if left out."
    )
    {
        Unit = "m",
        Minimum = 0,
        Advanced = true,
    };

    private readonly IntegerParameter layerCount = new(
        "layers",
        "Layers",
        $"The number of layers, the last of which has no bottom; {layers}, or {fewLayers} for few-layer, if left out."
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
        Default = $"{lastTop}",
        Minimum = 1,
        Maximum = 5000,
    };
    private readonly NumberParameter first = new(
        "first-thickness",
        "Thickness of the first layer",
        "The thickness of the first layer; less if the layers would otherwise thin with depth."
    )
    {
        Unit = "m",
        Default = $"{firstThickness}",
        Minimum = ThinnestLayer,
        Advanced = true,
    };
    private readonly NumberParameter heightDeviation = new(
        "height-error",
        "Error of the height",
        "Fits the height too, with this standard deviation about the measured one; 0 keeps it fixed."
    )
    {
        Unit = "m",
        Default = $"{heightError}",
        Minimum = 0,
        Maximum = 100,
        Advanced = true,
    };

    private enum Kind
    {
        Smooth,
        Blocky,
        FewLayer,
    }

    private enum Constraint
    {
        None,
        Lateral,
        Spatial,
    }

    public Parameter[] All =>
        [
            Model,
            layerCount,
            maxDepth,
            first,
            VerticalFactor,
            Thickness,
            Cover,
            heightDeviation,
            Constraints,
            LateralFactor,
            LateralDepth,
            Reference,
            Power,
            LongestTie,
            PriorResistivity,
            PriorModels,
            PriorFactor,
            PriorDistance,
            Deviations,
            QualityMarks.Ignore,
            Sharding.Option,
        ];

    /// <returns>Null if each sounding is inverted alone.</returns>
    public static LateralSettings? Lateral(Arguments arguments) =>
        arguments.Get(Constraints) != Constraint.None
        && LateralSettings.Usual(arguments.Get(Constraints) == Constraint.Spatial) is var usual
            ? new(
                usual.IsSpatial,
                arguments.Find(LateralFactor) ?? usual.Factor,
                arguments.Find(LateralDepth) ?? usual.Depth,
                arguments.Get(Reference),
                arguments.Find(Power) ?? usual.Power,
                arguments.Find(LongestTie) ?? usual.LongestTie
            )
            : null;

    public ModelSettings Read(Survey survey, ToolRun run)
    {
        var (arguments, isFew, thicknesses) = (run.Arguments, run.Arguments.Get(Model) == Kind.FewLayer, run.Arguments.Find(Thickness));
        int? few = isFew ? arguments.Find(layerCount) ?? thicknesses?.Length + 1 ?? fewLayers : null;
        if (few > MostFewLayers || (thicknesses is not null && thicknesses.Length + 1 != few))
        {
            throw new RefusalException(
                $"{Model} few-layer takes up to {MostFewLayers} {layerCount}. {Thickness} goes only with it, and has one value fewer."
            );
        }

        var (count, depth) = (isFew ? layers : arguments.Find(layerCount) ?? layers, arguments.Get(maxDepth));
        var thinnest = Math.Min(arguments.Get(first), depth / (count - 1));
        if (thinnest < ThinnestLayer)
        {
            throw new RefusalException(
                $"{count} layers in {depth} m would be under {ThinnestLayer} m thick. Lower {layerCount} or raise {maxDepth}."
            );
        }

        var tops = LayeredEarth.GrowingTops(count, thinnest, depth);
        run.Report.Note(
            isFew ? $"Layers: {few}, of free thickness" : $"Layers: {count}, the first {tops[1]} m thick, the last from {tops[^1]} m"
        );
        return new(tops, arguments.Get(VerticalFactor))
        {
            FewLayers = few,
            StartTops = thicknesses is null ? null : LayeredEarth.FromThicknesses([], thicknesses).Tops,
            Blocky = arguments.Get(Model) == Kind.Blocky,
            Cover = arguments.Find(Cover),
            HeightError = arguments.Get(heightDeviation) is > 0 and var error ? error : null,
            Prior = PriorOf(survey, run),
            WithDeviations = isFew || arguments.Get(Deviations),
        };
    }

    private static Func<int, (LayeredEarth, double)?>? PriorOf(Survey survey, ToolRun run)
    {
        var (arguments, factor) = (run.Arguments, run.Arguments.Get(PriorFactor));
        (LayeredEarth, double)? elsewhere = arguments.Find(PriorResistivity) is { } resistivity ? (new([resistivity], [0]), factor) : null;
        if (arguments.Find(PriorModels) is not { } file)
        {
            return elsewhere is null ? null : _ => elsewhere;
        }

        using var known = Survey.Open(file, run.Workers);
        var ((track, crs), models, reach) = (
            MetricCrs.Project(survey.Track, survey.Crs),
            ModelLayout.Of(known).ReadAll(known),
            arguments.Get(PriorDistance)
        );
        var places = known.Crs.Transform(known.Track, crs);
        var nearest = new NearestPoints(places, i => models[i] is not null, reach).To(track, run.Workers);
        run.Report.Note($"{Phrases.Count(nearest.Count(item => item.Record >= 0), "record")} within {reach} m of a prior model");
        return record =>
            nearest[record] is ( >= 0 and var point, var distance)
                ? (models[point]!.Value, Math.Pow(factor, 1 / Math.Max(0.05, 1 - (distance / reach))))
                : elsewhere;
    }
}
