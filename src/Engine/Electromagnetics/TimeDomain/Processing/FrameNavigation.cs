using System.Numerics.Tensors;
using AeroGeo.Engine.Signals;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;

/// <summary>Where a towed frame was and how it hung, from its instruments (Auken et al. 2009).</summary>
internal static class FrameNavigation
{
    /// <summary>No value is given farther than this from a reading, in seconds.</summary>
    public const double Reach = 5;

    /// <summary>A GPS fix that lies more metres than this from the fitted track is a fault of the receiver. The rule is our own.</summary>
    public const double StrayFixMetres = 20;

    /// <summary>The most stray fixes in a row that are dropped.</summary>
    private const int StrayFixPasses = 6;

    /// <summary>The fit spans at least so many intervals between fixes, so that half a window at a line's end has a slope.</summary>
    private const int FewestIntervals = 9;

    /// <summary>Slower than this, in m/s, the track does not tell the heading.</summary>
    private const double Hovering = 2;

    /// <summary>The velocity is the central difference over so many seconds on either side.</summary>
    private const double VelocityStep = 0.1;

    /// <summary>The running parabola of HydroGeophysics Group (2011, appendix 4) for GPS fixes, over a length in seconds.</summary>
    public static RunningPolynomial GpsFit(double length) => new(2, length, length / 6);

    /// <summary>The shortest length in seconds for <see cref="GpsFit"/> that suits the rate of some fixes.</summary>
    public static double ShortestGpsFit(TimeSeries fixes) => Math.Round(FewestIntervals * IntervalOf(fixes));

    /// <summary>The median time in seconds from one reading to a later one; 0 if there are no two.</summary>
    public static double IntervalOf(TimeSeries series) =>
        series.Times.Zip(series.Times.Skip(1), (before, after) => after - before).Where(step => step > 0).DefaultIfEmpty().Median();

    /// <summary>The fixes without jumps off the track. A jump drags the fit along, so each pass drops only the worst nearby.</summary>
    /// <param name="north">Has the times of <paramref name="east"/>.</param>
    public static (TimeSeries East, TimeSeries North) WithoutStrayFixes(TimeSeries east, TimeSeries north, RunningPolynomial fit)
    {
        double[] Residuals(TimeSeries series) =>
            [.. fit.At(series.Times, series.Values, series.Times, Reach).Zip(series.Values, (fitted, logged) => logged - fitted)];

        for (var pass = 0; pass < StrayFixPasses; pass++)
        {
            var times = east.Times;
            double[] distances = [.. Residuals(east).Zip(Residuals(north), double.Hypot)];
            bool IsStray(int fix) =>
                distances[fix] > StrayFixMetres
                && Runs.WindowAbout(times, times[fix], 2 * fit.Length).All.All(other => !(distances[other] > distances[fix]));

            var strays = Enumerable.Range(0, distances.Length).Where(IsStray).ToHashSet();
            if (strays.Count == 0)
            {
                break;
            }

            east = TimeSeries.Of(Readings(east).Where((_, fix) => !strays.Contains(fix)));
            north = TimeSeries.Of(Readings(north).Where((_, fix) => !strays.Contains(fix)));
        }

        return (east, north);
    }

    /// <summary>Metres forward from the frame's middle to where the system is most sensitive: two thirds of the way to the coil.</summary>
    public static double FocusOf(FramePoint receiver) => 2 * receiver.X / 3;

    /// <summary>The smoothed position in metres, moved along the track unless the frame hovers, and the speed in m/s.</summary>
    /// <param name="forward">The metres by which positions are moved.</param>
    public static (double[] X, double[] Y, double[] Speed) Position(
        TimeSeries east,
        TimeSeries north,
        RunningPolynomial fit,
        double forward,
        double[] times
    )
    {
        double[] Fitted(TimeSeries series, double later) =>
            fit.At(series.Times, series.Values, Array.ConvertAll(times, time => time + later), Reach);
        double[] Velocity(TimeSeries series) =>
            [.. Fitted(series, VelocityStep).Zip(Fitted(series, -VelocityStep), (after, before) => (after - before) / (2 * VelocityStep))];

        var toEast = Velocity(east);
        var toNorth = Velocity(north);
        double[] speeds = [.. toEast.Zip(toNorth, double.Hypot)];
        double[] Moved(TimeSeries series, double[] velocity) =>
            [.. Fitted(series, 0).Select((place, i) => place + (speeds[i] > Hovering ? forward * velocity[i] / speeds[i] : 0))];

        return (Moved(east, toEast), Moved(north, toNorth), speeds);
    }

    /// <summary>An angle at some times, by a median filter that is less grainy: the mean of the middle two thirds in a window.</summary>
    /// <param name="window">Seconds. Where it holds no reading, the median within <see cref="Reach"/> is taken.</param>
    public static double[] Tilt(TimeSeries angles, double window, double[] times)
    {
        var filtered = angles.Windowed(times, window, MeanOfMiddle);
        for (var i = 0; i < filtered.Length; i++)
        {
            if (double.IsNaN(filtered[i]))
            {
                filtered[i] = angles.Windowed([times[i]], 2 * Reach, readings => readings.Median())[0];
            }
        }

        return filtered;
    }

    /// <summary>The ground's elevation at some times: the GPS's smoothed altitude less the frame's height, all in metres.</summary>
    public static IEnumerable<double> GroundElevation(TimeSeries altitudes, RunningPolynomial fit, double[] heights, double[] times) =>
        fit.At(altitudes.Times, altitudes.Values, times, Reach).Zip(heights, (altitude, height) => altitude - height);

    /// <summary>The readings of several instruments as one series.</summary>
    public static TimeSeries Merge(IEnumerable<TimeSeries> instruments) => TimeSeries.Of(instruments.SelectMany(Readings));

    public static IEnumerable<(double Time, double Value)> Readings(TimeSeries series) => series.Times.Zip(series.Values);

    private static double MeanOfMiddle(double[] readings)
    {
        Array.Sort(readings);
        var sixth = (readings.Length + 3) / 6;
        return TensorPrimitives.Average<double>(readings.AsSpan()[sixth..^sixth]);
    }
}
