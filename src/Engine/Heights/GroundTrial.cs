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

    private static double Change(double[] values, int record) => values[record + Stride] - values[record];
}
