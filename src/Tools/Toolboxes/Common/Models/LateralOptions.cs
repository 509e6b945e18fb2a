using AeroGeo.Engine.Electromagnetics.Inversion;
using AeroGeo.Tools.Catalog;

namespace AeroGeo.Tools.Toolboxes.Common.Models;

/// <summary>The options for lateral constraints between soundings (LCI and SCI).</summary>
internal static class LateralOptions
{
    private static readonly ChoiceParameter<ConstraintKind> Constraints = new(
        "constraints",
        "Constraints between soundings",
        "Which neighbours constrain a sounding's model: with none it is inverted alone, lateral takes those along the line (LCI), "
            + "and spatial those all round (SCI)."
    )
    {
        Default = "none",
    };
    private static readonly NumberParameter ResistivityFactor = new(
        "lateral-factor",
        "Lateral constraint",
        "The factor by which a layer's resistivity may differ between two soundings at the reference distance; "
            + "1.3 for lateral and 1.5 for spatial constraints if left out."
    )
    {
        Minimum = 1.02,
        Maximum = 100,
        Advanced = true,
    };
    private static readonly NumberParameter DepthDeviation = new(
        "lateral-depth",
        "Lateral constraint on depths",
        "The amount by which the depth of a free layer top may differ between two soundings at the reference distance; "
            + "7 m for lateral and 10 m for spatial constraints if left out."
    )
    {
        Unit = "m",
        Minimum = 0.2,
        Maximum = 1000,
        Advanced = true,
    };
    private static readonly NumberParameter ReferenceDistance = new(
        "reference-distance",
        "Reference distance",
        "The distance between two soundings for which the lateral constraints are stated."
    )
    {
        Unit = "m",
        Default = "25",
        Minimum = 0.1,
        Maximum = 1e4,
        Advanced = true,
    };
    private static readonly NumberParameter DistancePower = new(
        "distance-power",
        "Power of the distance",
        "The power of the distance between two soundings with which their constraints loosen; "
            + "1 for lateral and 0.75 for spatial constraints if left out."
    )
    {
        Minimum = 0,
        Maximum = 1,
        Advanced = true,
    };
    private static readonly NumberParameter MaxDistance = new(
        "max-distance",
        "Longest constraint",
        "The greatest distance at which two soundings constrain each other; "
            + "300 m for lateral and 1,000 m for spatial constraints if left out."
    )
    {
        Unit = "m",
        Minimum = 0,
        Advanced = true,
    };

    private enum ConstraintKind
    {
        None,
        Lateral,
        Spatial,
    }

    public static Parameter[] All => [Constraints, ResistivityFactor, DepthDeviation, ReferenceDistance, DistancePower, MaxDistance];

    /// <returns>Null if each sounding is inverted alone.</returns>
    public static LateralSettings? Read(Arguments arguments)
    {
        var kind = arguments.Get(Constraints);
        if (kind == ConstraintKind.None)
        {
            return null;
        }

        var usual = kind == ConstraintKind.Spatial ? LateralSettings.Sci : LateralSettings.Lci;
        return usual with
        {
            ResistivityFactor = arguments.Find(ResistivityFactor) ?? usual.ResistivityFactor,
            DepthDeviation = arguments.Find(DepthDeviation) ?? usual.DepthDeviation,
            ReferenceDistance = arguments.Get(ReferenceDistance),
            DistancePower = arguments.Find(DistancePower) ?? usual.DistancePower,
            MaxDistance = arguments.Find(MaxDistance) ?? usual.MaxDistance,
        };
    }
}
