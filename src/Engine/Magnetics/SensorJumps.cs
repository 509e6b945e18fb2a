using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Magnetics;

/// <summary>Finds where a magnetometer's readings jump, as when it loses lock. The limits are our own.</summary>
/// <remarks>
/// A field changes over about the distance to its source. For a dipole 30 m down and records 25 m apart, the greatest step is some
/// five times the fourth greatest; for closer records or deeper sources it is less. A drop-out has only two great steps.
/// </remarks>
internal static class SensorJumps
{
    /// <summary>A jump is this many times the step of this rank in size, among those within this many records.</summary>
    private const double LeastRatio = 20;
    private const int Rank = 4;
    private const int Reach = 5;

    /// <summary>A jump is at least this many nT, between records that are at most this many metres apart.</summary>
    private const double LeastJump = 20;
    private const double CloseMetres = 25;

    /// <summary>A step of this many nT is compared with the median one instead, at any distance, since such come in bursts.</summary>
    private const double GrossJump = 2000;

    /// <summary>The jumps of a line in nT, each from one known reading to the next.</summary>
    /// <param name="track">In metres.</param>
    public static IEnumerable<double> Along(Track track, FlightLine line, double[] field)
    {
        int[] known = [.. line.Records.All.Where(record => double.IsFinite(field[record]))];
        double[] steps = [.. known.Zip(known.Skip(1), (from, to) => Math.Abs(field[to] - field[from]))];
        for (var i = 0; i < steps.Length; i++)
        {
            if (steps[i] <= LeastJump)
            {
                continue;
            }

            var isClose = track.LengthOf([known[i], known[i + 1]]) <= CloseMetres;
            var around = steps[Math.Max(i - Reach, 0)..Math.Min(i + Reach + 1, steps.Length)];
            var standsOut = around.Length > Rank && steps[i] > LeastRatio * around.Order().ElementAt(^Rank);
            var isGross = steps[i] > GrossJump && steps[i] > LeastRatio * around.Median();
            if ((standsOut && isClose) || isGross)
            {
                yield return steps[i];
            }
        }
    }
}
