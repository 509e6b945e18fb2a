using System.Numerics.Tensors;
using AeroGeo.Engine.Heights;
using AeroGeo.Engine.Signals;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Electromagnetics.TimeDomain;

/// <summary>Where a towed frame was and how it hung, from its instruments (Auken et al. 2009).</summary>
internal static class FrameNavigation
{
    /// <summary>No value is given farther than this from a reading, in seconds.</summary>
    public const double Reach = 5;

    /// <summary>Slower than this, in m/s, the track does not tell the heading.</summary>
    private const double Hovering = 2;

    /// <summary>The smoothed position, moved along the track.</summary>
    public static (double[] X, double[] Y, double[] Speed) Position(
        TimeSeries east,
        TimeSeries north,
        RunningPolynomial fit,
        double forward,
        double[] wanted
    )
    {
        double[] At(TimeSeries series, double later) =>
            fit.At(series.Times, series.Values, Array.ConvertAll(wanted, time => time + later), Reach);
        double[] Rate(TimeSeries series) => [.. At(series, 0.1).Zip(At(series, -0.1), (after, before) => (after - before) / 0.2)];
        var (toEast, toNorth) = (Rate(east), Rate(north));
        double[] speeds = [.. toEast.Zip(toNorth, double.Hypot)];
        double[] Moved(TimeSeries series, double[] rates) =>
            [.. At(series, 0).Select((place, i) => place + (speeds[i] > Hovering ? forward * rates[i] / speeds[i] : 0))];
        return (Moved(east, toEast), Moved(north, toNorth), speeds);
    }

    /// <summary>The mean of the middle two thirds in a window: a median filter that is less grainy.</summary>
    public static double[] Tilt(TimeSeries angles, double width, double[] wanted) =>
        [
            .. angles
                .Windowed(wanted, width, window =>
                {
                    Array.Sort(window);
                    return TensorPrimitives.Average<double>(window.AsSpan()[((window.Length + 3) / 6)..^((window.Length + 3) / 6)]);
                })
                .Select((near, i) => double.IsNaN(near) ? angles.Windowed([wanted[i]], 2 * Reach, window => window.Median())[0] : near),
        ];

    /// <summary>The height of the frame's middle, from the range of a laser that is fixed to it.</summary>
    /// <param name="pitch">Degrees, nose up.</param>
    /// <param name="roll">Degrees, right side down.</param>
    public static double Height(double range, FramePoint laser, double pitch, double roll) =>
        Altimetry.Upright(range + laser.Z, pitch, roll)
        - (laser.X * double.SinPi(pitch / 180))
        + (laser.Y * double.SinPi(roll / 180) * double.CosPi(pitch / 180));

    /// <summary>Drops, again and again, what lies too far below or above the fit. Echoes from trees are too low.</summary>
    public static TimeSeries WithoutTrees(TimeSeries heights, RunningPolynomial fit, int passes, double below, double above)
    {
        for (int pass = 0, before = -1; pass < passes && heights.Times.Length != before; pass++)
        {
            var fitted = fit.At(heights.Times, heights.Values, heights.Times, Reach);
            (before, heights) = (
                fitted.Length,
                TimeSeries.Of(
                    heights
                        .Times.Zip(heights.Values)
                        .Where((reading, i) => reading.Second - fitted[i] is var miss && miss >= -below && miss <= above)
                )
            );
        }

        return heights;
    }
}
