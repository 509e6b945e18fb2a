using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Radiometrics;

/// <summary>Tells a channel that has stopped counting from one that counts nothing by chance. The limits are our own.</summary>
/// <remarks>Where λ counts are due, Poisson's law gives none with the probability exp(−λ).</remarks>
internal static class DeadChannel
{
    /// <summary>The counts that must be due in a run of zeros of the cosmic or upward channel, which vary little.</summary>
    public const double DueIfSteady = 50;

    /// <summary>The same for a window that sees the ground, whose rate over water can be a hundredth of its mean.</summary>
    public const double DueFromGround = 1000;

    /// <summary>The number of records in runs of zeros in which, at the channel's mean, more than some counts were due.</summary>
    /// <returns>All the zeros of a channel that never counts.</returns>
    public static int Records(double[] counts, double due)
    {
        var mean = counts.Where(count => count >= 0).Mean();
        var dead = 0;
        var zeros = 0;
        foreach (var count in counts.Where(double.IsFinite).Append(double.NaN))
        {
            if (count == 0)
            {
                zeros++;
                continue;
            }

            dead += mean == 0 || zeros * mean > due ? zeros : 0;
            zeros = 0;
        }

        return dead;
    }
}
