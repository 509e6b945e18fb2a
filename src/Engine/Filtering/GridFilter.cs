using System.Numerics;
using AeroGeo.Engine.Magnetics;

namespace AeroGeo.Engine.Filtering;

/// <summary>A linear filter of grids, by its response to a wave (Blakely 1995). Lengths are metres and angles degrees.</summary>
/// <param name="Response">Of the wavenumbers toward east and north in radians per metre, never both 0, and of their length.</param>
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

    public static GridFilter EastDerivative { get; } = new((east, _, _) => new(0, east), 0, (1, 0));

    public static GridFilter NorthDerivative { get; } = new((_, north, _) => new(0, north), 0, (0, 1));

    /// <summary>One filter after another. Neither may be a horizontal derivative.</summary>
    public static GridFilter operator *(GridFilter a, GridFilter b) =>
        new((east, north, k) => a.Response(east, north, k) * b.Response(east, north, k), a.Trend * b.Trend);

    /// <summary>Butterworth's, which halves a wave of the cut-off length.</summary>
    public static GridFilter LowPass(double wavelength, double order) =>
        new((_, _, k) => 1 / (1 + Math.Pow(k * wavelength / Math.Tau, order)), 1);

    public static GridFilter HighPass(double wavelength, double order) =>
        new((_, _, k) => 1 / (1 + Math.Pow(Math.Tau / (k * wavelength), order)), 0);

    /// <summary>Keeps, or else removes, what strikes along an azimuth, by a power of the cosine. The two add up to the grid.</summary>
    public static GridFilter Directional(double azimuth, double degree, bool keep)
    {
        var (sin, cos) = double.SinCosPi(azimuth / 180);
        return new(
            (east, north, k) => Math.Pow(Math.Abs((east * cos) - (north * sin)) / k, degree) is var share && keep ? share : 1 - share,
            keep ? 0 : 1
        );
    }

    public static GridFilter Upward(double height) => new((_, _, k) => Math.Exp(-k * height), 1);

    /// <summary>Exact for long waves; short ones, whose noise would swamp the result, are amplified by no more than a limit.</summary>
    public static GridFilter Downward(double depth, double greatestGain) =>
        new(
            (_, _, k) =>
            {
                // g / (1 + (g/G)⁸) peaks at 0.686 G.
                var gain = Math.Exp(Math.Min(k * depth, 60));
                return gain / (1 + Math.Pow(0.686 * gain / greatestGain, 8));
            },
            1
        );

    /// <summary>Taken downward, so that it is positive over a source.</summary>
    public static GridFilter VerticalDerivative(double order) => new((_, _, k) => Math.Pow(k, order), 0);

    /// <summary>The anomaly that the same sources, magnetised by induction, would have in a vertical field.</summary>
    /// <param name="field">With its declination from grid north.</param>
    /// <param name="amplitudeInclination">
    /// Near the equator the exact filter blows up what strikes north. In a flatter field than this, the phase is
    /// still corrected in full, but the amplitude only as for this inclination (MacLeod et al. 1993).
    /// </param>
    public static GridFilter ReduceToPole(Direction field, double amplitudeInclination)
    {
        var steeper = new Direction(Math.Max(Math.Abs(field.Inclination), amplitudeInclination), field.Declination);
        return new(
            (east, north, k) =>
            {
                Complex Factor(Direction direction) => new(direction.Down, ((east * direction.East) + (north * direction.North)) / k);
                return Complex.FromPolarCoordinates(1 / Math.Max(Math.Pow(Factor(steeper).Magnitude, 2), 1e-6), -2 * Factor(field).Phase);
            },
            1
        );
    }
}
