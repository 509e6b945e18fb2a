using AeroGeo.Engine.Heights;
using AeroGeo.Engine.Signals;

namespace AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;

/// <summary>
/// Finds a frame's height above the ground under the trees, by fitting polynomials to its lasers' heights again and again, and
/// dropping the echoes that lie too far off (Auken et al. 2009; HydroGeophysics Group 2011, appendix 4).
/// </summary>
/// <param name="Length">The window of each polynomial, in seconds.</param>
/// <param name="Below">The metres below the fit from which an echo is taken for a tree's.</param>
/// <param name="Above">The metres above the fit from which an echo is taken for a fault of the laser.</param>
internal sealed record LaserAltimetry(int Order, double Length, int Passes, double Below, double Above)
{
    /// <summary>A laser without an echo logs this range or more.</summary>
    public const double NoEcho = 9999;

    /// <summary>With fewer echoes than this per coefficient, the fit cannot tell a tree from a hill. The rule is our own.</summary>
    private const int EchoesPerCoefficient = 3;

    private RunningPolynomial Fit => new(Order, Length, Length / 5);

    /// <summary>
    /// The height of the frame's middle in metres, from the range r of a laser that is fixed to it at (x, y, z):
    /// (r + z)·cos(pitch)·cos(roll) − x·sin(pitch) + y·sin(roll)·cos(pitch).
    /// </summary>
    /// <param name="pitch">Degrees, nose up.</param>
    /// <param name="roll">Degrees, right side down.</param>
    public static double FrameHeight(double range, FramePoint laser, double pitch, double roll) =>
        Altimetry.Upright(range + laser.Z, pitch, roll)
        - (laser.X * double.SinPi(pitch / 180))
        + (laser.Y * double.SinPi(roll / 180) * double.CosPi(pitch / 180));

    /// <summary>A laser's ranges without the records of no echo.</summary>
    public static TimeSeries Echoes(TimeSeries ranges) =>
        TimeSeries.Of(FrameNavigation.Readings(ranges).Where(range => range.Value is > 0 and < NoEcho));

    /// <summary>The frame's height by each echo of one laser.</summary>
    /// <param name="pitch">Degrees at each echo; NaN counts as level.</param>
    /// <param name="roll">Degrees at each echo; NaN counts as level.</param>
    public static TimeSeries FrameHeights(TimeSeries ranges, FramePoint laser, double[] pitch, double[] roll)
    {
        static double Known(double angle) => double.IsNaN(angle) ? 0 : angle;

        var heights = ranges.Values.Select(
            (range, i) => range is > 0 and < NoEcho ? FrameHeight(range, laser, Known(pitch[i]), Known(roll[i])) : double.NaN
        );
        return TimeSeries.Of(ranges.Times.Zip(heights));
    }

    /// <summary>Whether a laser's echoes are too far apart in time for dropping any.</summary>
    public bool AreTooSparse(TimeSeries echoes) =>
        Passes > 0 && FrameNavigation.IntervalOf(echoes) * EchoesPerCoefficient * (Order + 1) > Length;

    /// <summary>One laser's heights without those that are off the fit. Echoes from trees are too low.</summary>
    public TimeSeries GroundEchoes(TimeSeries heights)
    {
        for (var pass = 0; pass < Passes; pass++)
        {
            var fitted = HeightsAt(heights, heights.Times);
            heights = TimeSeries.Of(FrameNavigation.Readings(heights).Where((echo, i) => IsGround(echo.Value - fitted[i])));
            if (heights.Times.Length == fitted.Length)
            {
                break;
            }
        }

        return heights;
    }

    /// <summary>The fit through some echoes; NaN farther than <see cref="FrameNavigation.Reach"/> from any.</summary>
    public double[] HeightsAt(TimeSeries echoes, double[] times) => Fit.At(echoes.Times, echoes.Values, times, FrameNavigation.Reach);

    private bool IsGround(double aboveFit) => aboveFit >= -Below && aboveFit <= Above;
}
