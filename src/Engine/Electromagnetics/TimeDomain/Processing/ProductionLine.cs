using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;

/// <summary>A traverse or tie line, with those of its records that have a time.</summary>
/// <param name="Clock">The time of each of the survey's records, in seconds.</param>
internal sealed record ProductionLine(string Name, int[] Records, double[] Clock)
{
    /// <summary>Lines without any time are left out.</summary>
    public static List<ProductionLine> AllOf(Track track, double[] clock) =>
        [
            .. track
                .Lines.Where(line => line.Label.Type != LineType.Other)
                .Select(line => new ProductionLine(line.Label.Name, [.. line.Records.All.Where(i => double.IsFinite(clock[i]))], clock))
                .Where(line => line.Records.Length > 0),
        ];

    /// <summary>The line's known values of a channel.</summary>
    public IEnumerable<double> Known(double[] values) => Records.Select(record => values[record]).Where(double.IsFinite);

    /// <summary>The longest time for which a channel stays above a limit, in seconds.</summary>
    public double LongestAbove(double[] values, double limit) =>
        Runs.Where(Records.Length, i => values[Records[i]] > limit)
            .Select(stretch => Clock[Records[stretch.End - 1]] - Clock[Records[stretch.Start]])
            .DefaultIfEmpty()
            .Max();

    /// <summary>The longest time on the line without a reading from an instrument, in seconds.</summary>
    public double LongestDropOut(TimeSeries instrument) =>
        instrument.LongestGap(Records.Min(record => Clock[record]), Records.Max(record => Clock[record]));
}
