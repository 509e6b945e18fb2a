using System.Numerics;
using System.Runtime.CompilerServices;

namespace AeroGeo.Engine.Numerics;

/// <summary>As many single-precision complex numbers as the CPU's vector registers hold.</summary>
/// <remarks>Built on <see cref="Vector{T}"/>, so the same code runs on SSE, AVX and NEON, or in software.</remarks>
internal readonly struct WideComplex(Vector<float> real, Vector<float> imaginary)
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private const float Log2OfE = 1.44269504f;
    private const float LnOf2 = 0.693147181f;
    private const float LeastExponent = -20;

    /// <summary>Adding 1.5·2²³ rounds a number to an integer, and leaves that integer in the low bits.</summary>
    private const float Rounder = 12582912f;

    /// <summary>Where the exponent and the sign start among the bits of a single-precision number.</summary>
    private const int ExponentShift = 23;
    private const int SignShift = 31;

    public readonly Vector<float> Real = real;
    public readonly Vector<float> Imaginary = imaginary;

    public static int Lanes => Vector<float>.Count;

    /// <summary>Packs values into vectors; their number must be a multiple of <see cref="Lanes"/>.</summary>
    public static WideComplex[] Pack(IEnumerable<Complex> values) => [.. values.Chunk(Lanes).Select(FromLanes)];

    [MethodImpl(Inline)]
    public static WideComplex operator +(WideComplex a, WideComplex b) => new(a.Real + b.Real, a.Imaginary + b.Imaginary);

    [MethodImpl(Inline)]
    public static WideComplex operator +(float a, WideComplex b) => new(new Vector<float>(a) + b.Real, b.Imaginary);

    [MethodImpl(Inline)]
    public static WideComplex operator -(float a, WideComplex b) => new(new Vector<float>(a) - b.Real, -b.Imaginary);

    [MethodImpl(Inline)]
    public static WideComplex operator *(WideComplex a, float b) => new(a.Real * b, a.Imaginary * b);

    [MethodImpl(Inline)]
    public static WideComplex operator *(WideComplex a, WideComplex b) =>
        new(
            Vector.MultiplyAddEstimate(-a.Imaginary, b.Imaginary, a.Real * b.Real),
            Vector.MultiplyAddEstimate(a.Real, b.Imaginary, a.Imaginary * b.Real)
        );

    /// <summary>The sum z + i·<paramref name="value"/>.</summary>
    [MethodImpl(Inline)]
    public WideComplex PlusImaginary(float value) => new(Real, Imaginary + new Vector<float>(value));

    /// <summary>The product z · i·<paramref name="value"/>.</summary>
    [MethodImpl(Inline)]
    public WideComplex TimesImaginary(float value) => new(Imaginary * -value, Real * value);

    [MethodImpl(Inline)]
    public WideComplex Squared() => new(Vector.MultiplyAddEstimate(Real, Real, -(Imaginary * Imaginary)), (Real + Real) * Imaginary);

    [MethodImpl(Inline)]
    public WideComplex Reciprocal()
    {
        var scale = Vector<float>.One / SquaredMagnitude();
        return new(Real * scale, -Imaginary * scale);
    }

    /// <summary>The principal root of numbers whose imaginary part is positive.</summary>
    /// <remarks>The root's larger part is √((|z| + |Re z|) / 2), and the smaller follows by division, so that nothing cancels.</remarks>
    [MethodImpl(Inline)]
    public WideComplex SquareRoot()
    {
        var larger = Vector.SquareRoot((Vector.SquareRoot(SquaredMagnitude()) + Vector.Abs(Real)) * 0.5f);
        var smaller = Imaginary / (larger + larger);
        var negative = Vector.LessThan(Real, Vector<float>.Zero);
        return new(Vector.ConditionalSelect(negative, smaller, larger), Vector.ConditionalSelect(negative, larger, smaller));
    }

    /// <summary>e^z for Re z ≤ 1, to an absolute error of 5e-7. It never falls below e^−20, which keeps products normal numbers.</summary>
    /// <remarks>With z = (x + n ln 2) + i (y + mπ) for small x and y, e^z = 2ⁿ (−1)ᵐ eˣ (cos y + i sin y), by Taylor series.</remarks>
    [MethodImpl(Inline)]
    public WideComplex Exp()
    {
        var rounder = new Vector<float>(Rounder);
        var x = Vector.MaxNative(Real, new(LeastExponent));
        var octaves = Vector.MultiplyAddEstimate(x, new(Log2OfE), rounder);
        x = Vector.MultiplyAddEstimate(octaves - rounder, new(-LnOf2), x);
        var magnitude = Horner(x, Horner(x, Horner(x, new(1f / 720), 1f / 120, 1f / 24), 1f / 6, 0.5f), 1, 1);

        var halfTurns = Vector.MultiplyAddEstimate(Imaginary, new(1 / MathF.PI), rounder);
        var y = Vector.MultiplyAddEstimate(halfTurns - rounder, new(-MathF.PI), Imaginary);
        var y2 = y * y;
        var cosine = Horner(y2, Horner(y2, Horner(y2, new(1f / 479001600), -1f / 3628800, 1f / 40320), -1f / 720, 1f / 24), -0.5f, 1);
        var sine =
            y * Horner(y2, Horner(y2, Horner(y2, new(1f / 6227020800), -1f / 39916800, 1f / 362880), -1f / 5040, 1f / 120), -1f / 6, 1);

        // The octaves go into the exponent's bits, and an odd number of half turns into the sign's.
        var exponentBits = Vector.AsVectorInt32(octaves) << ExponentShift;
        var signBit = Vector.AsVectorInt32(halfTurns) << SignShift;
        magnitude = Vector.AsVectorSingle(Vector.AsVectorInt32(magnitude) + exponentBits + signBit);
        return new(magnitude * cosine, magnitude * sine);
    }

    /// <summary>The sum over all lanes.</summary>
    [MethodImpl(Inline)]
    public Complex Sum() => new(Vector.Sum(Real), Vector.Sum(Imaginary));

    private static WideComplex FromLanes(Complex[] lanes) =>
        new(new(Array.ConvertAll(lanes, z => (float)z.Real)), new(Array.ConvertAll(lanes, z => (float)z.Imaginary)));

    /// <summary>Two steps of Horner's rule: (soFar · x + next) · x + last.</summary>
    [MethodImpl(Inline)]
    private static Vector<float> Horner(Vector<float> x, Vector<float> soFar, float next, float last) =>
        Vector.MultiplyAddEstimate(Vector.MultiplyAddEstimate(soFar, x, new(next)), x, new(last));

    [MethodImpl(Inline)]
    private Vector<float> SquaredMagnitude() => Vector.MultiplyAddEstimate(Real, Real, Imaginary * Imaginary);
}
