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

    /// <summary>Whether the times grow with the counts, as dead times do. Each pulse takes some microseconds off a live time.</summary>
    /// <param name="time">Seconds at each record, if known: samples of uneven length make a live time grow with the counts too.</param>
    public bool GrowWith(double[] counts, double[]? time)
    {
        const double leastCorrelation = 0.7;
        var lengths = time?.Select((moment, record) => record > 0 ? moment - time[record - 1] : double.NaN).ToArray();
        return RankCorrelation(counts) > leastCorrelation && !(lengths is not null && RankCorrelation(lengths) > leastCorrelation / 2);
    }

    /// <summary>The live times in seconds; NaN where they are missing or junk.</summary>
    public double[] InSeconds(double secondsPerUnit) =>
        Array.ConvertAll(Values, time => time > Shortest * Median && time < Longest * Median ? time * secondsPerUnit : double.NaN);

    /// <summary>Of an even sample of the records; NaN if they are too few.</summary>
    private double RankCorrelation(double[] others)
    {
        const int fewest = 20;
        const int most = 5000;
        var stride = (Values.Length / most) + 1;
        var pairs = Values.Zip(others).Where((pair, i) => i % stride == 0 && pair.First > 0 && pair.Second > 0).ToList();
        return pairs.Count < fewest
            ? double.NaN
            : Correlation.Spearman(pairs.Select(pair => pair.First), pairs.Select(pair => pair.Second));
    }
}
