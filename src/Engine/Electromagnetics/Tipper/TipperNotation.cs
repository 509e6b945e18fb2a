using System.Numerics;

namespace AeroGeo.Engine.Electromagnetics.Tipper;

/// <summary>What an instrument's two readings are.</summary>
internal enum TipperReadingKind
{
    /// <summary>The real and the imaginary part of Hz / Hx.</summary>
    Ratio,

    /// <summary>The real and the imaginary part of Hz / Hx, in per cent.</summary>
    Percent,

    /// <summary>The tilt of the polarisation ellipse in degrees, and its ellipticity in per cent.</summary>
    TiltDegrees,

    /// <summary>The tangent of the polarisation ellipse's tilt and its ellipticity, both in per cent.</summary>
    TiltPercent,
}

/// <summary>Which of an instrument's two readings have the opposite sign to ours, for z down and the time factor e^(+iωt).</summary>
internal enum FlippedParts
{
    None,
    Both,
    Real,
    Imaginary,
}

/// <summary>How an instrument states the tipper T = Hz / Hx.</summary>
internal sealed record TipperNotation(TipperReadingKind Kind, FlippedParts Flipped)
{
    public const double PerCent = 100;

    private const double DegreesPerHalfTurn = 180;

    /// <summary>The tipper of a polarisation ellipse with the tilt θ and the ratio of axes ε: (tan θ + iε) / (1 − iε tan θ).</summary>
    public static Complex OfEllipse(double tangent, double ellipticity) =>
        new Complex(tangent, ellipticity) / new Complex(1, -ellipticity * tangent);

    /// <param name="realReading">The real part, in-phase or tilt.</param>
    /// <param name="imaginaryReading">The imaginary part, quadrature or ellipticity.</param>
    public Complex ToTipper(double realReading, double imaginaryReading)
    {
        var real = Flipped is FlippedParts.Both or FlippedParts.Real ? -realReading : realReading;
        var imaginary = Flipped is FlippedParts.Both or FlippedParts.Imaginary ? -imaginaryReading : imaginaryReading;
        return Kind switch
        {
            TipperReadingKind.Ratio => new Complex(real, imaginary),
            TipperReadingKind.Percent => new Complex(real, imaginary) / PerCent,
            TipperReadingKind.TiltDegrees => OfEllipse(double.TanPi(real / DegreesPerHalfTurn), imaginary / PerCent),
            _ => OfEllipse(real / PerCent, imaginary / PerCent),
        };
    }
}
