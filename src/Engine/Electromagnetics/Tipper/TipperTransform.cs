using System.Numerics;
using AeroGeo.Engine.Signals;
using MathNet.Numerics.Interpolation;

namespace AeroGeo.Engine.Electromagnetics.Tipper;

/// <summary>The impedance along a profile across two-dimensional ground, from its tipper (Radic and Becken 2000, equation 1).</summary>
/// <remarks>
/// The time factor is e^(+iωt) and z points down. By Faraday's law the electric field is the integral of Hz = T·Hx, and the
/// anomalous part of Hx is the Hilbert transform of Hz, so the two are found in turn. With h for Hx over its normal value,
/// Z(x) h(x) = constant + iωμ₀ ∫ T h dx, and h(x) = 1 − (1/π) ∫ T h / (x − x′) dx′. Impedances are in Ω.
/// </remarks>
/// <param name="Field">The horizontal field h.</param>
/// <param name="Integral">iωμ₀ ∫ T h dx from the first node on, in Ω.</param>
internal sealed record TipperTransform(ProfileCurve Field, ProfileCurve Integral)
{
    private const int MostIterations = 300;
    private const int MostNodes = 1 << 18;
    private const int NodesPerReading = 4;

    /// <summary>The iteration ends when h changes by less than this anywhere.</summary>
    private const double Tolerance = 1e-7;

    /// <summary>The iteration is given up when h changes by this much.</summary>
    private const double Divergence = 1e6;

    /// <summary>The tipper fades over the profile's length divided by this, and over two readings at least.</summary>
    private const double FadesPerProfile = 50;

    /// <summary>The nodes go on for this many fading lengths beyond either end.</summary>
    private const int FadesBeyondEnd = 5;

    private const int FewestForCubic = 5;

    /// <param name="tipper">At two places or more.</param>
    /// <param name="frequency">Hz.</param>
    /// <returns>Null if the iteration does not converge, as happens where the tipper nears 1.</returns>
    public static TipperTransform? Solve(ProfileCurve tipper, double frequency)
    {
        var (even, step) = OnEvenNodes(tipper);
        if (HorizontalField(even.Values) is not { } field)
        {
            return null;
        }

        // This is the trapezoid rule.
        var halfStep = new Complex(0, Induction.OmegaMu(frequency) * step / 2);
        var integral = new Complex[field.Length];
        for (var i = 1; i < field.Length; i++)
        {
            integral[i] = integral[i - 1] + (halfStep * ((even.Values[i - 1] * field[i - 1]) + (even.Values[i] * field[i])));
        }

        return new(new(even.Places, field), new(even.Places, integral));
    }

    /// <summary>The impedance at some places.</summary>
    /// <remarks>Between known impedances the constant of integration changes evenly, which spreads out any drift.</remarks>
    /// <param name="known">The impedance at one place or more.</param>
    public Complex[] Impedances(ProfileCurve known, double[] wanted)
    {
        var constants = ConstantsAt(known).At(wanted);
        var integrals = Integral.At(wanted);
        var fields = Field.At(wanted);
        return [.. constants.Select((constant, i) => (integrals[i] + constant) / fields[i])];
    }

    /// <summary>The constant of integration that gives each known impedance.</summary>
    private ProfileCurve ConstantsAt(ProfileCurve known)
    {
        var fields = Field.At(known.Places);
        var integrals = Integral.At(known.Places);
        return known with { Values = [.. known.Values.Select((impedance, i) => (impedance * fields[i]) - integrals[i])] };
    }

    /// <summary>Resamples the tipper, and fades it out beyond the ends, where a step would make the Hilbert transform infinite.</summary>
    private static (ProfileCurve Tipper, double Step) OnEvenNodes(ProfileCurve tipper)
    {
        var places = tipper.Places;
        var spacing = LineAxis.MedianStep(places);
        var fade = Math.Max(2 * spacing, tipper.Length / FadesPerProfile);
        var step = Math.Max(spacing / NodesPerReading, tipper.Length / MostNodes);
        var count = (int)((tipper.Length + (2 * FadesBeyondEnd * fade)) / step);
        var first = places[0] - (FadesBeyondEnd * fade);
        double[] nodes = [.. Enumerable.Range(0, count).Select(i => first + (i * step))];

        var real = Spline(places, Array.ConvertAll(tipper.Values, value => value.Real));
        var imaginary = Spline(places, Array.ConvertAll(tipper.Values, value => value.Imaginary));
        Complex TipperAt(double node)
        {
            var inside = Math.Clamp(node, places[0], places[^1]);
            return new Complex(real.Interpolate(inside), imaginary.Interpolate(inside)) * Math.Exp(-Math.Abs(node - inside) / fade);
        }

        return (new(nodes, Array.ConvertAll(nodes, TipperAt)), step);
    }

    private static IInterpolation Spline(double[] places, double[] values) =>
        places.Length < FewestForCubic
            ? LinearSpline.InterpolateSorted(places, values)
            : CubicSpline.InterpolatePchipSorted(places, values);

    /// <summary>Repeats h = 1 − Hilbert transform of T·h, from h = 1 on, until h settles; null if it does not.</summary>
    private static Complex[]? HorizontalField(Complex[] tipper)
    {
        var hilbert = new HilbertTransform(tipper.Length);
        var field = Array.ConvertAll(tipper, _ => Complex.One);
        double change = 1;
        for (var iteration = 0; iteration < MostIterations && change < Divergence; iteration++)
        {
            Complex[] verticalField = [.. tipper.Zip(field, Complex.Multiply)];
            var next = Array.ConvertAll(hilbert.Of(verticalField), anomaly => 1 - anomaly);
            change = next.Zip(field, (after, before) => (after - before).Magnitude).Max();
            if (change < Tolerance)
            {
                return next;
            }

            field = next;
        }

        return null;
    }
}
