using System.Numerics;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Signals;
using MathNet.Numerics.Interpolation;

namespace AeroGeo.Engine.Electromagnetics.Tipper;

/// <summary>The impedance along a profile across two-dimensional ground, from its tipper (Radic and Becken 2000).</summary>
/// <remarks>
/// The time factor is e^(+iωt) and z points down. By Faraday's law the electric field is the integral of Hz = T·Hx, and the
/// anomalous part of Hx is the Hilbert transform of Hz, so the two are found in turn. Impedances have a phase of 45° over even ground.
/// </remarks>
internal sealed class TipperProfile
{
    private const int MostIterations = 300,
        MostNodes = 1 << 18;

    private readonly double[] nodes;
    private readonly Complex[] field,
        integral;

    /// <param name="places">Metres, strictly ascending in the direction of x; at least two.</param>
    public TipperProfile(double[] places, Complex[] tipper, double frequency)
    {
        var (length, spacing) = (places[^1] - places[0], LineAxis.MedianStep(places));

        // The tipper fades out beyond the ends, where a step would make the transform infinite.
        var (fade, step) = (Math.Max(2 * spacing, length / 50), Math.Max(spacing / 4, length / MostNodes));
        nodes = [.. Enumerable.Range(0, (int)((length + (10 * fade)) / step)).Select(i => places[0] - (5 * fade) + (i * step))];
        IInterpolation Through(Func<Complex, double> part) =>
            places.Length < 5
                ? LinearSpline.InterpolateSorted(places, [.. tipper.Select(part)])
                : CubicSpline.InterpolatePchipSorted(places, [.. tipper.Select(part)]);
        var (real, imaginary) = (Through(value => value.Real), Through(value => value.Imaginary));
        var even = Array.ConvertAll(nodes, x =>
            Math.Clamp(x, places[0], places[^1]) is var inside
                ? new Complex(real.Interpolate(inside), imaginary.Interpolate(inside)) * Math.Exp(-Math.Abs(x - inside) / fade)
                : 0
        );
        var hilbert = Hilbert(nodes.Length);
        field = Array.ConvertAll(nodes, _ => Complex.One);
        for (double change = 1; !Converged && change < 1e6 && Iterations < MostIterations; Iterations++)
        {
            var next = Array.ConvertAll(hilbert([.. even.Zip(field, Complex.Multiply)]), anomaly => 1 - anomaly);
            change = next.Zip(field, (one, other) => (one - other).Magnitude).Max();
            (field, Converged) = (next, change < 1e-7);
        }

        integral = new Complex[nodes.Length];
        for (var i = 1; i < nodes.Length; i++)
        {
            integral[i] =
                integral[i - 1]
                + (new Complex(0, Induction.OmegaMu(frequency) * step / 2) * ((even[i - 1] * field[i - 1]) + (even[i] * field[i])));
        }
    }

    public bool Converged { get; }

    public int Iterations { get; }

    public static Complex Impedance(double resistivity, double degrees, double frequency) =>
        Complex.FromPolarCoordinates(Math.Sqrt(Induction.OmegaMu(frequency) * resistivity), double.DegreesToRadians(degrees));

    /// <summary>The tipper of a polarisation ellipse, given the tangent of its tilt and the ratio of its axes.</summary>
    public static Complex OfEllipse(double tangent, double ellipticity) =>
        new Complex(tangent, ellipticity) / new Complex(1, -ellipticity * tangent);

    /// <summary>The impedance at each place. Between known ones the constant of integration changes evenly, which spreads out any drift.</summary>
    public Complex[] Impedances(IEnumerable<(double Place, Complex Impedance)> known, double[] wanted)
    {
        var constants = known
            .GroupBy(station => station.Place)
            .OrderBy(group => group.Key)
            .Select(group => (Place: group.Key, Value: group.Select(station => station.Impedance).Aggregate(Complex.Add) / group.Count()))
            .ToList();
        double[] places = [.. constants.Select(station => station.Place)];
        Complex[] values =
        [
            .. constants
                .Select(station => station.Value)
                .Zip(At(nodes, field, places), At(nodes, integral, places))
                .Select(at => (at.First * at.Second) - at.Third),
        ];
        return
        [
            .. At(nodes, integral, wanted)
                .Zip(At(places, values, wanted), At(nodes, field, wanted))
                .Select(at => (at.First + at.Second) / at.Third),
        ];
    }

    private static IEnumerable<Complex> At(double[] places, Complex[] values, double[] wanted)
    {
        var (real, imaginary) = (Array.ConvertAll(values, value => value.Real), Array.ConvertAll(values, value => value.Imaginary));
        return wanted.Select(place => new Complex(Interpolation.At(places, real, place), Interpolation.At(places, imaginary, place)));
    }

    /// <summary>The convolution with 2 / πn at odd n, padded so that the ends do not meet.</summary>
    private static Func<Complex[], Complex[]> Hilbert(int count)
    {
        var size = Fourier.Padded(2 * count);
        static Complex[] Transformed(Complex[] values, bool forward) => Fourier.EachRow([values], forward, Workers.One)[0];
        var kernel = Transformed(
            [.. Enumerable.Range(0, size).Select(i => (Complex)(i % 2 == 0 ? 0 : 2 / Math.PI / (i < size / 2 ? i : i - size)))],
            true
        );
        return values =>
            Transformed([.. Transformed([.. values, .. new Complex[size - count]], true).Zip(kernel, Complex.Multiply)], false)[..count];
    }
}
