using System.Numerics;
using AeroGeo.Engine.Magnetics;

namespace AeroGeo.Engine.Filtering;

/// <summary>A linear filter of grids, by its response to a wave (Blakely 1995). Lengths are metres and angles degrees.</summary>
/// <param name="Response">
/// The factor on a wave, from its wavenumbers toward east and north, never both 0, and their length k; all in radians per metre.
/// </param>
/// <param name="Trend">What a plane, which has no wavenumber, is multiplied by.</param>
/// <param name="TrendSlope">The direction in which a plane's slope is added to the result, for a horizontal derivative.</param>
internal sealed record GridFilter(
    Func<double, double, double, Complex> Response,
    double Trend,
    (double East, double North) TrendSlope = default
)
{
    /// <summary>The order of a Butterworth filter unless another is asked for.</summary>
    public const double UsualOrder = 8;

    /// <summary>Downward continuation is rolled off by g / (1 + (g/G)⁸), which peaks at <see cref="RollOffPeak"/> times G.</summary>
    private const double RollOffOrder = 8;

    private const double RollOffPeak = 0.686;

    /// <summary>The exponent of downward continuation is cut off here, so that the roll-off cannot overflow.</summary>
    private const double GreatestExponent = 60;

    /// <summary>Reduction to the pole amplifies no wave by more than the inverse of this.</summary>
    private const double LeastSquaredFactor = 1e-6;

    /// <summary>The derivative toward east, per metre: i·k_east.</summary>
    public static GridFilter EastDerivative { get; } = new((east, _, _) => new(0, east), Trend: 0, TrendSlope: (1, 0));

    /// <summary>The derivative toward north, per metre: i·k_north.</summary>
    public static GridFilter NorthDerivative { get; } = new((_, north, _) => new(0, north), Trend: 0, TrendSlope: (0, 1));

    /// <summary>One filter after another. Neither may be a horizontal derivative.</summary>
    public static GridFilter operator *(GridFilter a, GridFilter b) =>
        new((east, north, k) => a.Response(east, north, k) * b.Response(east, north, k), a.Trend * b.Trend);

    /// <summary>Butterworth low pass, 1 / (1 + (k/k₀)ⁿ) with k₀ = 2π / wavelength. It halves a wave of that length.</summary>
    public static GridFilter LowPass(double wavelength, double order) =>
        new((_, _, k) => 1 / (1 + Math.Pow(k * wavelength / Math.Tau, order)), Trend: 1);

    /// <summary>Butterworth high pass, 1 / (1 + (k₀/k)ⁿ): the complement of <see cref="LowPass"/>.</summary>
    public static GridFilter HighPass(double wavelength, double order) =>
        new((_, _, k) => 1 / (1 + Math.Pow(Math.Tau / (k * wavelength), order)), Trend: 0);

    /// <summary>Butterworth band pass: a low pass at the shortest wavelength to keep, and a high pass at the longest.</summary>
    public static GridFilter BandPass(double shortest, double longest, double order) => LowPass(shortest, order) * HighPass(longest, order);

    /// <summary>Directional cosine filter, |cos θ|ⁿ, where θ is the angle between a wave's crests and an azimuth.</summary>
    /// <param name="keep">Whether what strikes along the azimuth is kept or removed. The two results add up to the grid.</param>
    public static GridFilter Directional(double azimuth, double degree, bool keep)
    {
        var (sin, cos) = double.SinCosPi(azimuth / 180);
        Complex Response(double east, double north, double k)
        {
            var share = Math.Pow(Math.Abs((east * cos) - (north * sin)) / k, degree);
            return keep ? share : 1 - share;
        }

        return new(Response, Trend: keep ? 0 : 1);
    }

    /// <summary>Upward continuation by a height h: e^(−kh).</summary>
    public static GridFilter Upward(double height) => new((_, _, k) => Math.Exp(-k * height), Trend: 1);

    /// <summary>Downward continuation by a depth h: e^(kh), with a roll-off of our own.</summary>
    /// <remarks>It is exact for long waves. Short ones, whose noise would swamp the result, gain no more than the limit.</remarks>
    public static GridFilter Downward(double depth, double greatestGain)
    {
        Complex Response(double k)
        {
            var gain = Math.Exp(Math.Min(k * depth, GreatestExponent));
            return gain / (1 + Math.Pow(RollOffPeak * gain / greatestGain, RollOffOrder));
        }

        return new((_, _, k) => Response(k), Trend: 1);
    }

    /// <summary>The vertical derivative of order n, per metreⁿ: kⁿ. It is taken downward, so that it is positive over a source.</summary>
    public static GridFilter VerticalDerivative(double order) => new((_, _, k) => Math.Pow(k, order), Trend: 0);

    /// <summary>Reduction to the pole (RTP): the anomaly that the same induced sources would have in a vertical field.</summary>
    /// <remarks>The response is 1/Θ², with Θ = f_down + i (f_east·k_east + f_north·k_north) / k for the field's unit vector f.</remarks>
    /// <param name="field">The main field's direction, with its declination from grid north.</param>
    /// <param name="amplitudeInclination">
    /// Near the equator the exact filter blows up what strikes north. In a flatter field than this, the phase is
    /// still corrected in full, but the amplitude only as for this inclination (MacLeod et al. 1993).
    /// </param>
    public static GridFilter ReduceToPole(Direction field, double amplitudeInclination)
    {
        var steeper = new Direction(Math.Max(Math.Abs(field.Inclination), amplitudeInclination), field.Declination);
        Complex Response(double east, double north, double k)
        {
            var squaredFactor = Math.Pow(DirectionFactor(steeper, east, north, k).Magnitude, 2);
            var phase = -2 * DirectionFactor(field, east, north, k).Phase;
            return Complex.FromPolarCoordinates(1 / Math.Max(squaredFactor, LeastSquaredFactor), phase);
        }

        return new(Response, Trend: 1);
    }

    /// <summary>The factor Θ by which a direction of field or magnetisation enters an anomaly's spectrum.</summary>
    private static Complex DirectionFactor(Direction direction, double east, double north, double k) =>
        new(direction.Down, ((east * direction.East) + (north * direction.North)) / k);
}
