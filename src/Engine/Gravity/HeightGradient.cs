using AeroGeo.Engine.Numerics;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Gravity;

/// <summary>Checks the heights of land stations against their gravity, by a rule of our own.</summary>
/// <remarks>
/// Over relief the free-air anomaly rises by 2πGρ, some 0.11 mGal per metre, or by less where the relief is compensated. Heights in feet
/// that are taken as metres make that 0.21 to 0.25, and heights with the wrong sign 0.5 to 0.6, as do readings with the wrong sign.
/// Readings that are ten times too large make it −1.7.
/// </remarks>
internal static class HeightGradient
{
    /// <summary>The rise in mGal per metre that rock of 4,500 kg/m³ would give.</summary>
    private const double SteepestRise = 0.19;

    /// <summary>The free-air anomaly falls by this many mGal per metre only if gravity falls twice as fast as in free air.</summary>
    private const double SteepestFall = 0.3;

    /// <summary>Over less relief, as a standard deviation in metres, geology alone can give any rise.</summary>
    private const double LeastRelief = 20;

    private const double LeastCorrelation = 0.9;
    private const double StandardErrors = 3;

    /// <returns>The free-air anomaly's rise with height in mGal per metre, if it is surely not what rock gives; else null.</returns>
    public static double? ImpossibleRise(double[] heights, double[] freeAir)
    {
        int[] usable = [.. Enumerable.Range(0, heights.Length).Where(i => double.IsFinite(heights[i] + freeAir[i]))];
        var x = Array.ConvertAll(usable, i => heights[i]);
        var y = Array.ConvertAll(usable, i => freeAir[i]);
        var line = StraightLine.Through(x, y);
        var margin = StandardErrors * line.SlopeError;
        var isSteep = line.Slope - margin > SteepestRise || line.Slope + margin < -SteepestFall;
        return isSteep && x.StandardDeviation() > LeastRelief && Math.Abs(Correlation.Pearson(x, y)) > LeastCorrelation ? line.Slope : null;
    }
}
