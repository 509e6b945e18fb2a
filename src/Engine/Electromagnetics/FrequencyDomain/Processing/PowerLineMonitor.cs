using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain.Processing;

/// <summary>A channel that shows power lines by leaving its usual range, median ± limit. The rule is our own.</summary>
internal sealed record PowerLineMonitor(double[] Values, double Median, double Limit)
{
    /// <summary>The usual limit, in robust standard deviations of the channel.</summary>
    private const double Deviations = 8;

    /// <summary>This many records on either side of one that is out of range are disturbed too.</summary>
    private const int Margin = 5;

    /// <param name="limit">In the channel's unit; null to take it from the channel's noise.</param>
    public static PowerLineMonitor Of(double[] values, double? limit)
    {
        var known = values.Where(double.IsFinite);
        var median = known.Median();
        var departures = known.Select(value => Math.Abs(value - median));
        return new(values, median, limit ?? (Deviations * Spikes.DeviationsPerMedian * departures.Median()));
    }

    /// <summary>True for each record at or near a power line.</summary>
    public bool[] Disturbed(Track track)
    {
        var shareOutOfRange = track.PerLine(line =>
            Runs.RunningMean([.. line.All.Select(record => Math.Abs(Values[record] - Median) > Limit ? 1.0 : 0)], Margin)
        );
        return Array.ConvertAll(shareOutOfRange, share => share > 0);
    }
}
