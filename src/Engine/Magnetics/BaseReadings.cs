using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Magnetics;

/// <summary>What a base station, a magnetometer on the ground, read.</summary>
/// <param name="Times">Seconds since 1970, or since midnight.</param>
/// <param name="Values">The total field or only its variation, in nT.</param>
/// <param name="Position">Longitude, latitude and height, if known.</param>
internal sealed record BaseReadings(double[] Times, double[] Values, double[]? Position)
{
    /// <summary>Observatories write 88888 for what was not recorded, and 99999 for what is missing.</summary>
    public const double LeastDummy = 88_888;

    /// <summary>No variation in nT is as great as this. The limit is our own.</summary>
    private const double GreatestVariation = 9_000;

    /// <summary>Whether readings in nT are mostly a total field, rather than its variation.</summary>
    public static bool AreTotalField(double[] values) => IsTotalField(values.Where(double.IsFinite).Median());

    /// <summary>
    /// The readings with NaN for drop-outs, which are logged as 0, 99999 and the like, and may last too long to pass for spikes.
    /// </summary>
    public static double[] WithoutDropOuts(double[] values)
    {
        if (AreTotalField(values))
        {
            return Array.ConvertAll(values, value => IsTotalField(value) ? value : double.NaN);
        }

        return Array.ConvertAll(values, value => Math.Abs(value) < GreatestVariation ? value : double.NaN);
    }

    /// <summary>
    /// The known readings of several files in the order of time, at the first file's position. Of two at one time the first counts.
    /// </summary>
    public static BaseReadings Merge(BaseReadings[] parts)
    {
        var series = parts
            .SelectMany(part => part.Times.Zip(part.Values, (time, value) => (Time: time, Value: value)))
            .Where(reading => double.IsFinite(reading.Time + reading.Value))
            .OrderBy(reading => reading.Time)
            .DistinctBy(reading => reading.Time)
            .ToArray();
        var times = Array.ConvertAll(series, reading => reading.Time);
        var values = Array.ConvertAll(series, reading => reading.Value);
        return new(times, values, parts[0].Position);
    }

    private static bool IsTotalField(double value) => value is > TotalField.Least and < LeastDummy;
}
