using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Radiometrics;

/// <summary>The part of each sample in which a spectrometer could count: the sample time less the dead time.</summary>
/// <param name="Values">The live times in the unit in which they were logged.</param>
/// <param name="Median">The median of the positive ones; NaN if there is none.</param>
internal sealed record LiveTimes(double[] Values, double Median)
{
    /// <summary>A live time outside these multiples of the median is junk. The limits are our own.</summary>
    private const double Shortest = 0.02;
    private const double Longest = 2;

    /// <summary>The mean of the live times of a detector's crystals, at each record.</summary>
    public static LiveTimes OfCrystals(IReadOnlyList<double[]> crystals)
    {
        double[] means = [.. crystals[0].Select((_, record) => crystals.Average(crystal => crystal[record]))];
        return new(means, means.Where(time => time > 0).Median());
    }

    /// <summary>The live times in seconds; NaN where they are missing or junk.</summary>
    public double[] InSeconds(double secondsPerUnit) =>
        Array.ConvertAll(Values, time => time > Shortest * Median && time < Longest * Median ? time * secondsPerUnit : double.NaN);
}
