using AeroGeo.Engine.Signals;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;

/// <summary>What is known of the current in the loop, in A.</summary>
internal static class TransmitterCurrent
{
    /// <summary>The area of a usual SkyTEM loop, in m².</summary>
    public const double UsualLoopArea = 314;

    /// <summary>One moment's current at some times: the running median of the readings that are nearest to its nominal one.</summary>
    /// <param name="readings">Of all moments. A log does not say which moment a current is of, but their sizes differ widely.</param>
    public static double[] Of(string moment, TemChannel[] channels, TimeSeries readings, double[] times)
    {
        bool IsOwn(double amperes) =>
            amperes > 0 && channels.MinBy(channel => Math.Abs(Math.Log(amperes / channel.Current)))!.Moment == moment;

        var own = TimeSeries.Of(FrameNavigation.Readings(readings).Where(reading => IsOwn(reading.Value)));
        return own.Windowed(times, 2 * FrameNavigation.Reach, window => window.Median());
    }

    /// <summary>
    /// The moment, current × area × turns in A·m², of a system that does not state it. Our guess is one turn with 10 A for a low
    /// moment, and four turns with 100 A for a high one.
    /// </summary>
    /// <param name="currents">Each record's, whose median replaces the guessed current; null if they were not logged.</param>
    /// <param name="area">The loop's, in m².</param>
    public static double GuessMoment(Decays moment, double[]? currents, double area)
    {
        var isHigh = moment.Channel.IsHigh();
        var logged = currents?.Where((current, record) => current > 0 && moment.Has(record)).DefaultIfEmpty(1).Median();
        var amperes = logged ?? (isHigh ? 100 : 10);
        var turns = isHigh ? 4 : 1;
        return amperes * area * turns;
    }

    /// <summary>The per cent by which a current is off the channel's nominal one, in either direction.</summary>
    public static double PercentOff(TemChannel channel, double amperes) => 100 * Math.Abs((amperes / channel.Current) - 1);
}
