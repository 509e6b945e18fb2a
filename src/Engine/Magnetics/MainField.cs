using System.Numerics;
using System.Runtime.CompilerServices;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Magnetics;

/// <summary>One Gauss coefficient at each epoch of a model, in nT and Schmidt's normalisation.</summary>
/// <param name="IsSine">Whether it is an h rather than a g.</param>
internal sealed record GaussCoefficient(int Degree, int Order, bool IsSine, double[] Values);

/// <summary>The earth's main field from a spherical harmonic model such as the IGRF, which changes linearly between its epochs.</summary>
/// <remarks>
/// The field in nT is −∇V, with V = a Σₙ Σₘ (a/r)ⁿ⁺¹ (gₙᵐ cos mλ + hₙᵐ sin mλ) Pₙᵐ(cos θ) (Alken et al. 2021). Here a is the reference
/// radius, r, θ and λ are the geocentric radius, colatitude and longitude, and Pₙᵐ is Schmidt's Legendre function of degree n and order m.
/// </remarks>
internal sealed class MainField
{
    public const int HighestDegree = 30;

    /// <summary>The years after its last epoch for which a model's secular variation holds.</summary>
    public const double ForecastYears = 5;

    /// <summary>A time farther than this from 1970, in seconds, is taken to be beyond any calendar.</summary>
    public const double FarthestSeconds = 5e10;

    private const double YearsPerDay = 1.0 / 365;

    private const double ReferenceRadius = 6_371_200;

    private static readonly Lazy<MainField> BuiltIn = new(Igrf14Table.Load);

    private readonly double[] epochs;
    private readonly int degree;

    /// <summary>Per epoch, g and h of each degree and order.</summary>
    private readonly (double G, double H)[][] coefficients;

    /// <summary>The factors of the Legendre functions' recursion in degree: Pₙ = Last · cos θ · Pₙ₋₁ − BeforeLast · Pₙ₋₂.</summary>
    private readonly (double Last, double BeforeLast)[] recursion;

    /// <param name="epochs">Decimal years, at least two, ascending.</param>
    public MainField(double[] epochs, IReadOnlyList<GaussCoefficient> terms)
    {
        this.epochs = epochs;
        degree = terms.Max(term => term.Degree);
        coefficients = [.. epochs.Select((_, epoch) => CoefficientsAt(epoch, terms, degree))];
        recursion = RecursionFactors(degree);
    }

    /// <summary>The International Geomagnetic Reference Field, 14th generation (IAGA 2024), for 1945 to 2030 and to degree 13.</summary>
    public static MainField Igrf14 => BuiltIn.Value;

    public double FirstYear => epochs[0];

    public double LastYear => epochs[^1];

    /// <summary>The year with its fraction, of a time in seconds since 1970; NaN beyond any calendar.</summary>
    public static double YearOf(double seconds)
    {
        if (!(Math.Abs(seconds) < FarthestSeconds))
        {
            return double.NaN;
        }

        var moment = DateTime.UnixEpoch.AddSeconds(seconds);
        var daysInYear = DateTime.IsLeapYear(moment.Year) ? 366 : 365;
        return moment.Year + ((moment - new DateTime(moment.Year, 1, 1)).TotalDays / daysInYear);
    }

    /// <summary>A coefficient in nT at the end of the forecast, from its last value and its change in nT per year.</summary>
    public static double Forecast(double last, double secularVariation) => last + (ForecastYears * secularVariation);

    /// <summary>The whole day of the last epoch counts, since a date without a time stands for its noon.</summary>
    public bool Covers(double year) => year >= FirstYear && year < LastYear + YearsPerDay;

    /// <param name="longitude">Degrees on WGS 84, as is the latitude.</param>
    /// <param name="height">Metres above the ellipsoid.</param>
    /// <returns>NaN for a missing input, or a year that the model does not cover.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FieldVector At(double longitude, double latitude, double height, double year)
    {
        var found = Array.BinarySearch(epochs, year);
        var epoch = Math.Clamp(found >= 0 ? found : ~found - 1, 0, epochs.Length - 2);
        var share = Covers(year) ? (year - epochs[epoch]) / (epochs[epoch + 1] - epochs[epoch]) : double.NaN;
        var place = GeocentricPlace.Of(latitude, height);
        return place.ToGeodetic(SumHarmonics(place, longitude, epoch, share));
    }

    /// <summary>The total field in nT at each record's place, height and time.</summary>
    /// <param name="track">Longitudes and latitudes on WGS 84.</param>
    /// <param name="heights">Metres above the ellipsoid.</param>
    /// <param name="moments">Seconds since 1970.</param>
    public double[] TotalAlong(Track track, double[] heights, double[] moments, Workers workers, Action<double>? progress = null) =>
        track.PerRecord(i => At(track.X[i], track.Y[i], heights[i], YearOf(moments[i])).Total, workers, progress);

    private static int Index(int n, int m) => (n * (n + 1) / 2) + m;

    private static (double G, double H)[] CoefficientsAt(int epoch, IReadOnlyList<GaussCoefficient> terms, int degree)
    {
        var pairs = new (double G, double H)[Index(degree + 1, 0)];
        foreach (var term in terms)
        {
            var index = Index(term.Degree, term.Order);
            if (term.IsSine)
            {
                pairs[index].H = term.Values[epoch];
            }
            else
            {
                pairs[index].G = term.Values[epoch];
            }
        }

        return pairs;
    }

    private static (double Last, double BeforeLast)[] RecursionFactors(int degree)
    {
        var factors = new (double, double)[Index(degree + 1, 0)];
        for (var n = 1; n <= degree; n++)
        {
            for (var m = 0; m < n; m++)
            {
                var root = Math.Sqrt((n * n) - (m * m));
                factors[Index(n, m)] = (((2 * n) - 1) / root, Math.Sqrt(((n - 1) * (n - 1)) - (m * m)) / root);
            }
        }

        return factors;
    }

    /// <summary>The field in the geocentric frame, at a share of the way from one epoch to the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private FieldVector SumHarmonics(GeocentricPlace place, double longitude, int epoch, double share)
    {
        var (earlier, later) = (coefficients[epoch], coefficients[epoch + 1]);
        var (cos, sin) = (place.CosColatitude, place.SinColatitude);
        var (north, east, down) = (0.0, 0.0, 0.0);
        var radiusRatio = ReferenceRadius / place.Radius;
        var phaseStep = Complex.FromPolarCoordinates(1, double.DegreesToRadians(longitude));

        // Each order m starts at the degree n = m. The phase is exp(imλ), and the decay (a/r)ⁿ⁺².
        var phase = Complex.One;
        var sectoral = new Legendre(1, 0);
        var sectoralDecay = radiusRatio * radiusRatio;
        for (var m = 0; m <= degree; m++, phase *= phaseStep, sectoralDecay *= radiusRatio)
        {
            sectoral = m == 0 ? sectoral : sectoral.NextSectoral(m, cos, sin);
            var legendre = sectoral;
            var previous = default(Legendre);
            var decay = sectoralDecay;
            for (var n = m; n <= degree; n++, decay *= radiusRatio)
            {
                var index = Index(n, m);
                if (n > m)
                {
                    var next = legendre.NextDegree(previous, recursion[index], cos, sin);
                    previous = legendre;
                    legendre = next;
                }

                var g = double.Lerp(earlier[index].G, later[index].G, share);
                var h = double.Lerp(earlier[index].H, later[index].H, share);
                var inPhase = decay * ((g * phase.Real) + (h * phase.Imaginary));
                north += inPhase * legendre.Slope;
                down -= (n + 1) * inPhase * legendre.Value;
                east += decay * m * ((g * phase.Imaginary) - (h * phase.Real)) * legendre.Value / sin;
            }
        }

        return new(north, east, down);
    }

    /// <summary>One of Schmidt's Legendre functions at a colatitude θ, and its slope dP/dθ.</summary>
    private readonly record struct Legendre(double Value, double Slope)
    {
        /// <summary>The function of degree and order m, if this is that of degree and order m − 1.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Legendre NextSectoral(int m, double cos, double sin)
        {
            var factor = m == 1 ? 1 : Math.Sqrt(1 - (0.5 / m));
            return new(factor * sin * Value, factor * ((sin * Slope) + (cos * Value)));
        }

        /// <summary>The function of the same order and the next degree, from this and that of the previous degree.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Legendre NextDegree(Legendre previous, (double Last, double BeforeLast) factors, double cos, double sin) =>
            new(
                (factors.Last * cos * Value) - (factors.BeforeLast * previous.Value),
                (factors.Last * ((cos * Slope) - (sin * Value))) - (factors.BeforeLast * previous.Slope)
            );
    }
}
