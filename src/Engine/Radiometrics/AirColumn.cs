using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Radiometrics;

/// <summary>The air below each record.</summary>
/// <param name="Heights">The detector's height above ground in metres; NaN where it is unknown.</param>
/// <param name="EffectiveHeights">That height at standard temperature and pressure, in metres.</param>
internal sealed record AirColumn(double[] Heights, double[] EffectiveHeights)
{
    /// <summary>The median height above ground in metres; NaN if none is known.</summary>
    public double UsualHeight { get; } = Heights.Where(double.IsFinite).Median();

    public static AirColumn Of(double[] heights, double[] kilopascals, double[] celsius) =>
        new(heights, [.. heights.Select((height, record) => Atmosphere.EffectiveHeight(height, kilopascals[record], celsius[record]))]);
}
