using System.Numerics;
using System.Runtime.CompilerServices;

namespace AeroGeo.Engine.Magnetics;

/// <summary>A magnetic field in nT, in the local geodetic frame.</summary>
internal readonly record struct FieldVector(double North, double East, double Down)
{
    public double Total => Math.Sqrt((North * North) + (East * East) + (Down * Down));

    /// <summary>Degrees, positive down.</summary>
    public double Inclination => double.RadiansToDegrees(Math.Atan2(Down, double.Hypot(North, East)));

    /// <summary>Degrees east of true north.</summary>
    public double Declination => double.RadiansToDegrees(Math.Atan2(East, North));
}

/// <summary>One Gauss coefficient at each epoch of a model, in nT and Schmidt's normalisation.</summary>
/// <param name="IsSine">h rather than g.</param>
internal sealed record GaussCoefficient(int Degree, int Order, bool IsSine, double[] Values);

/// <summary>The earth's main field from a spherical harmonic model such as the IGRF, which changes linearly between its epochs.</summary>
internal sealed class MainField
{
    public const int HighestDegree = 30;

    /// <summary>The years after its last epoch for which a model's secular variation holds.</summary>
    public const double ForecastYears = 5;

    private const double ReferenceRadius = 6_371_200;
    private const double EquatorialRadius = 6_378_137;
    private const double EccentricitySquared = 0.00669437999014;

    private static readonly Lazy<MainField> BuiltIn = new(Igrf14Table.Load);

    private readonly double[] epochs;
    private readonly int degree;

    /// <summary>Per epoch, g and h of each degree and order.</summary>
    private readonly (double G, double H)[][] coefficients;

    /// <summary>The factors of the Legendre functions' recursion in degree.</summary>
    private readonly (double Last, double BeforeLast)[] recursion;

    /// <param name="epochs">Decimal years, at least two, ascending.</param>
    public MainField(double[] epochs, IReadOnlyList<GaussCoefficient> terms)
    {
        (this.epochs, degree) = (epochs, terms.Max(term => term.Degree));
        coefficients = Array.ConvertAll(epochs, _ => new (double, double)[Index(degree + 1, 0)]);
        foreach (var term in terms)
        {
            foreach (var (epoch, value) in term.Values.Index())
            {
                ref var pair = ref coefficients[epoch][Index(term.Degree, term.Order)];
                (term.IsSine ? ref pair.H : ref pair.G) = value;
            }
        }

        recursion =
        [
            .. from n in Enumerable.Range(0, degree + 1)
            from m in Enumerable.Range(0, n + 1)
            let root = Math.Sqrt((n * n) - (m * m))
            select (((2 * n) - 1) / root, Math.Sqrt(((n - 1) * (n - 1)) - (m * m)) / root),
        ];
    }

    /// <summary>The International Geomagnetic Reference Field, 14th generation (IAGA 2024), for 1945 to 2030 and to degree 13.</summary>
    public static MainField Igrf14 => BuiltIn.Value;

    public double FirstYear => epochs[0];

    public double LastYear => epochs[^1];

    /// <summary>The year with its fraction, of a time in seconds since 1970; NaN beyond any calendar.</summary>
    public static double YearOf(double seconds)
    {
        if (!(Math.Abs(seconds) < 5e10))
        {
            return double.NaN;
        }

        var moment = DateTime.UnixEpoch.AddSeconds(seconds);
        return moment.Year + ((moment - new DateTime(moment.Year, 1, 1)).TotalDays / (DateTime.IsLeapYear(moment.Year) ? 366 : 365));
    }

    /// <summary>A coefficient in nT at the end of the forecast, from its last value and its change in nT per year.</summary>
    public static double Forecast(double last, double secularVariation) => last + (ForecastYears * secularVariation);

    public bool Covers(double year) => year >= FirstYear && year <= LastYear;

    /// <param name="longitude">Degrees on WGS 84, as is the latitude.</param>
    /// <param name="height">Metres above the ellipsoid.</param>
    /// <returns>NaN for a missing input, or a year that the model does not cover.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FieldVector At(double longitude, double latitude, double height, double year)
    {
        var epoch = Math.Clamp(Array.BinarySearch(epochs, year) is var found && found >= 0 ? found : ~found - 1, 0, epochs.Length - 2);
        var share = Covers(year) ? (year - epochs[epoch]) / (epochs[epoch + 1] - epochs[epoch]) : double.NaN;

        // At a pole the east component is a limit, which a hair's distance from it gives.
        var (sinLatitude, cosLatitude) = double.SinCosPi(Math.Clamp(latitude, -89.999999, 89.999999) / 180);
        var normal = EquatorialRadius / Math.Sqrt(1 - (EccentricitySquared * sinLatitude * sinLatitude));
        double fromAxis = (normal + height) * cosLatitude,
            alongAxis = ((normal * (1 - EccentricitySquared)) + height) * sinLatitude;
        var radius = Math.Sqrt((fromAxis * fromAxis) + (alongAxis * alongAxis));
        double cos = alongAxis / radius,
            sin = fromAxis / radius,
            ratio = ReferenceRadius / radius;

        double north = 0,
            east = 0,
            down = 0,
            diagonal = 1,
            diagonalSlope = 0,
            diagonalDecay = ratio * ratio;
        var (step, turn) = (Complex.FromPolarCoordinates(1, double.DegreesToRadians(longitude)), Complex.One);
        for (var m = 0; m <= degree; m++, turn *= step, diagonalDecay *= ratio)
        {
            if (m > 0)
            {
                var factor = m == 1 ? 1 : Math.Sqrt(1 - (0.5 / m));
                (diagonal, diagonalSlope) = (factor * sin * diagonal, factor * ((sin * diagonalSlope) + (cos * diagonal)));
            }

            // P and dP/dθ of this order, from the diagonal up in degree.
            double p = diagonal,
                slope = diagonalSlope,
                lastP = 0,
                lastSlope = 0,
                decay = diagonalDecay;
            for (var n = m; n <= degree; n++, decay *= ratio)
            {
                if (n > m)
                {
                    var (a, b) = recursion[Index(n, m)];
                    (p, slope, lastP, lastSlope) = (
                        (a * cos * p) - (b * lastP),
                        (a * ((cos * slope) - (sin * p))) - (b * lastSlope),
                        p,
                        slope
                    );
                }

                var (before, after) = (coefficients[epoch][Index(n, m)], coefficients[epoch + 1][Index(n, m)]);
                double g = double.Lerp(before.G, after.G, share),
                    h = double.Lerp(before.H, after.H, share);
                var inPhase = decay * ((g * turn.Real) + (h * turn.Imaginary));
                north += inPhase * slope;
                down -= (n + 1) * inPhase * p;
                east += decay * m * ((g * turn.Imaginary) - (h * turn.Real)) * p / sin;
            }
        }

        // From the geocentric to the geodetic vertical.
        double cosTilt = (cosLatitude * sin) + (sinLatitude * cos),
            sinTilt = (sinLatitude * sin) - (cosLatitude * cos);
        return new((north * cosTilt) + (down * sinTilt), east, (down * cosTilt) - (north * sinTilt));
    }

    private static int Index(int n, int m) => (n * (n + 1) / 2) + m;
}
