namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>
/// How firmly neighbouring soundings constrain each other: along the line (LCI; Auken and Christiansen 2004), or all round (SCI;
/// Viezzoli et al. 2008).
/// </summary>
/// <param name="IsSpatial">Whether all Delaunay neighbours are constrained, and not only those along the line.</param>
/// <param name="ResistivityFactor">The standard deviation of the ratio of two resistivities at the reference distance.</param>
/// <param name="DepthDeviation">The standard deviation in metres of the difference of two free tops at the reference distance.</param>
/// <param name="ReferenceDistance">The distance in metres for which the standard deviations are stated.</param>
/// <param name="DistancePower">Standard deviations grow with this power of the distance.</param>
/// <param name="MaxDistance">Soundings farther apart than this, in metres, do not constrain each other.</param>
internal sealed record LateralSettings(
    bool IsSpatial,
    double ResistivityFactor,
    double DepthDeviation,
    double ReferenceDistance,
    double DistancePower,
    double MaxDistance
)
{
    /// <summary>The standard deviation of the ratio of two fitted heights at the reference distance (HydroGeophysics Group 2011).</summary>
    public const double HeightFactor = 1.3;

    /// <summary>Soundings nearer than this share of the reference distance are constrained no more firmly.</summary>
    private const double NearestShare = 0.1;

    /// <summary>The usual laterally constrained inversion, for soundings 25 m apart (after HydroGeophysics Group 2011).</summary>
    public static LateralSettings Lci { get; } =
        new(IsSpatial: false, ResistivityFactor: 1.3, DepthDeviation: 7, ReferenceDistance: 25, DistancePower: 1, MaxDistance: 300);

    /// <summary>The usual spatially constrained inversion, for soundings 25 m apart (after HydroGeophysics Group 2011).</summary>
    public static LateralSettings Sci { get; } =
        new(IsSpatial: true, ResistivityFactor: 1.5, DepthDeviation: 10, ReferenceDistance: 25, DistancePower: 0.75, MaxDistance: 1000);

    /// <summary>The weight (distance / reference distance)^(−2 · power) of a constraint between soundings some metres apart.</summary>
    /// <returns>0 beyond the greatest distance, and for NaN.</returns>
    public double WeightAt(double distance) =>
        distance <= MaxDistance ? Math.Pow(Math.Max(distance / ReferenceDistance, NearestShare), -2 * DistancePower) : 0;
}
