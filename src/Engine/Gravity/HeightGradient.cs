using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Gravity;

/// <summary>Checks the heights of land stations against their gravity, by a rule of our own.</summary>
/// <remarks>
/// Over relief the free-air anomaly rises by 2πGρ, some 0.11 mGal per metre, or by less where the relief is compensated. Heights in feet
/// that are taken as metres make that 0.21 to 0.25, and heights with the wrong sign 0.5 to 0.6, as do readings with the wrong sign.
/// Readings that are ten times too large make it −1.7. A regional field can follow a long slope at any rate, but such a mistake also
/// shows from each station to the next.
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

    /// <summary>At most this many stations are compared with their nearest neighbours.</summary>
    private const int MostPairs = 500;

    /// <summary>A station, such as a distant base, has no neighbour if the nearest is this many times as far as usual.</summary>
    private const double FarthestNeighbour = 5;

    /// <param name="track">The stations' places in metres.</param>
    /// <returns>The free-air anomaly's rise with height in mGal per metre, if it is surely not what rock gives; else null.</returns>
    public static double? ImpossibleRise(Track track, double[] heights, double[] freeAir)
    {
        int[] usable = [.. Enumerable.Range(0, heights.Length).Where(i => double.IsFinite(heights[i] + freeAir[i]))];
        var x = Array.ConvertAll(usable, i => heights[i]);
        var y = Array.ConvertAll(usable, i => freeAir[i]);
        var line = StraightLine.Through(x, y);
        if (!(IsSteep(line) && x.StandardDeviation() > LeastRelief && Math.Abs(Correlation.Pearson(x, y)) > LeastCorrelation))
        {
            return null;
        }

        var local = RiseBetweenNeighbours(track, usable, heights, freeAir);
        return IsSteep(local) ? line.Slope : null;
    }

    /// <summary>Finds airborne gravity that was reduced to the ground, and so rises by 0.31 mGal per metre flown above it.</summary>
    /// <remarks>Rock makes the free-air anomaly fall with that height, if anything. Half of the free-air gradient is the limit.</remarks>
    /// <param name="clearances">The meter's heights above ground in metres.</param>
    /// <returns>The free-air anomaly's rise in mGal per metre, if it is surely beyond that; else null.</returns>
    public static double? RiseWithClearance(Track track, double[] clearances, double[] freeAir)
    {
        const double halfFreeAirGradient = 0.15;
        static bool Rises(StraightLine line) => line.Slope - (StandardErrors * line.SlopeError) > halfFreeAirGradient;

        int[] usable = [.. Enumerable.Range(0, clearances.Length).Where(i => double.IsFinite(clearances[i] + freeAir[i]))];
        var x = Array.ConvertAll(usable, i => clearances[i]);
        var y = Array.ConvertAll(usable, i => freeAir[i]);
        var line = StraightLine.Through(x, y);
        var follows = Rises(line) && x.StandardDeviation() > LeastRelief && Correlation.Pearson(x, y) > LeastCorrelation;
        return follows && Rises(RiseBetweenNeighbours(track, usable, clearances, freeAir)) ? line.Slope : null;
    }

    private static bool IsSteep(StraightLine line)
    {
        var margin = StandardErrors * line.SlopeError;
        return line.Slope - margin > SteepestRise || line.Slope + margin < -SteepestFall;
    }

    /// <summary>The changes of the anomaly against those of the height, between stations and their nearest neighbours.</summary>
    private static StraightLine RiseBetweenNeighbours(Track track, int[] records, double[] heights, double[] freeAir)
    {
        var stations = records.Where(track.IsPlaced).DistinctBy(record => (track.X[record], track.Y[record])).ToList();
        var stride = (stations.Count / MostPairs) + 1;
        double Distance(int one, int other) => double.Hypot(track.X[other] - track.X[one], track.Y[other] - track.Y[one]);
        int NearestTo(int one) => stations.MinBy(other => other == one ? double.PositiveInfinity : Distance(one, other));

        var pairs = stations.Where((_, i) => i % stride == 0).Select(station => (From: station, To: NearestTo(station))).ToList();
        var reach = FarthestNeighbour * pairs.Select(pair => Distance(pair.From, pair.To)).Median();
        pairs.RemoveAll(pair => Distance(pair.From, pair.To) > reach);

        // Each pair counts in both directions, so that the line passes through zero.
        List<double> Changes(double[] values) =>
            [.. pairs.SelectMany(pair => new[] { values[pair.To] - values[pair.From], values[pair.From] - values[pair.To] })];
        return StraightLine.Through(Changes(heights), Changes(freeAir));
    }
}
