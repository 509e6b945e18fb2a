using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Heights;

/// <summary>Tells the ground's elevation from the sensor's, by the height above ground. The rule is our own.</summary>
/// <remarks>
/// When the aircraft rises, the sensor's elevation and its height grow alike, and the ground's elevation stays. When the ground rises,
/// the height shrinks. So only the sensor's elevation can follow the height metre for metre; over rough ground neither does.
/// </remarks>
internal static class GroundTrial
{
    /// <summary>Changes are taken over this many records, which lifts them out of the altimeters' noise.</summary>
    private const int Stride = 10;

    private const int FewestChanges = 20;
    private const double LeastSlope = 0.7;
    private const double LeastCorrelation = 0.7;

    /// <summary>Whether an elevation in metres rises and falls with the height along the lines.</summary>
    public static bool FollowsHeight(Track track, double[] elevations, double[] heights)
    {
        int[] starts =
        [
            .. track
                .Lines.Where(line => line.Label.Type != LineType.Other)
                .SelectMany(line => line.Records.All.SkipLast(Stride).Where((_, i) => i % Stride == 0))
                .Where(record => double.IsFinite(Change(elevations, record) + Change(heights, record))),
        ];
        if (starts.Length < FewestChanges)
        {
            return false;
        }

        var climbs = Array.ConvertAll(starts, record => Change(heights, record));
        var rises = Array.ConvertAll(starts, record => Change(elevations, record));
        return StraightLine.Through(climbs, rises).Slope > LeastSlope && Correlation.Pearson(climbs, rises) > LeastCorrelation;
    }

    /// <summary>Whether a sensor's altitude swings about 3.28 times as far as its height above ground, as one in feet does.</summary>
    /// <remarks>
    /// Swings are second differences, which a slope of the ground does not have. An aircraft smooths the relief, so in metres its altitude
    /// follows the height by at most one.
    /// </remarks>
    /// <param name="track">In metres.</param>
    public static bool SwingsAsFeet(Track track, double[] altitudes, double[] heights)
    {
        // Over this many metres an altimeter's own filter no longer flattens the swings.
        const double reach = 200;
        const double standardErrors = 3;
        const double leastRatio = 2;
        const double greatestRatio = 4.5;
        var swings = new List<(double Height, double Altitude)>();
        foreach (var line in track.Lines.Where(line => line.Label.Type != LineType.Other))
        {
            var step = (int)Math.Clamp(Math.Ceiling(reach * line.Records.Count / track.LengthOf(line)), 1, line.Records.Count + 1);
            double Swing(double[] values, int record) => values[record - step] - (2 * values[record]) + values[record + step];
            var middles = line.Records.All.Skip(step).SkipLast(step).Where((_, i) => i % step == 0);
            swings.AddRange(middles.Select(record => (Swing(heights, record), Swing(altitudes, record))));
        }

        swings.RemoveAll(swing => !double.IsFinite(swing.Height + swing.Altitude));
        if (swings.Count < FewestChanges)
        {
            return false;
        }

        var fit = StraightLine.Through(swings.ConvertAll(swing => swing.Height), swings.ConvertAll(swing => swing.Altitude));
        return fit.Slope - (standardErrors * fit.SlopeError) > leastRatio && fit.Slope < greatestRatio;
    }

    private static double Change(double[] values, int record) => values[record + Stride] - values[record];
}
