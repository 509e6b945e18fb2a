using System.Numerics;

namespace AeroGeo.Engine.Electromagnetics.Tipper;

/// <summary>A station's tipper at one frequency, Hz = Tx Hx + Ty Hy, with the variance of each component; NaN where unknown.</summary>
/// <param name="Frequency">In Hz.</param>
internal readonly record struct TipperEstimate(double Frequency, Complex Tx, Complex Ty, double VarianceX, double VarianceY)
{
    /// <summary>Frequencies that differ by less than this fraction are one, rounded differently.</summary>
    private const double Rounding = 0.002;

    /// <summary>Nothing is interpolated between frequencies that are more than this factor apart.</summary>
    private const double WidestGap = 3.2;

    public static TipperEstimate Unknown { get; } = new(double.NaN, Complex.NaN, Complex.NaN, double.NaN, double.NaN);

    public bool IsKnown => Frequency > 0 && Complex.IsFinite(Tx + Ty);

    /// <summary>The length of (Tx, Ty), which no rotation changes.</summary>
    public double Size => double.Hypot(Tx.Magnitude, Ty.Magnitude);

    /// <summary>A station's tipper at any frequency, linear in its logarithm between the nearest two that were measured.</summary>
    /// <param name="sounding">Known estimates, by rising frequency.</param>
    /// <returns><see cref="Unknown"/> outside the measured range, and in a wide gap.</returns>
    public static TipperEstimate At(double frequency, List<TipperEstimate> sounding)
    {
        if (sounding.FindAll(estimate => Math.Abs((estimate.Frequency / frequency) - 1) < Rounding) is [var same, ..])
        {
            return same with { Frequency = frequency };
        }

        var next = sounding.FindIndex(estimate => estimate.Frequency > frequency);
        if (next < 1 || sounding[next].Frequency > WidestGap * sounding[next - 1].Frequency)
        {
            return Unknown;
        }

        var below = sounding[next - 1];
        var above = sounding[next];
        var share = Math.Log(frequency / below.Frequency) / Math.Log(above.Frequency / below.Frequency);
        return new(
            frequency,
            below.Tx + (share * (above.Tx - below.Tx)),
            below.Ty + (share * (above.Ty - below.Ty)),
            double.Lerp(below.VarianceX, above.VarianceX, share),
            double.Lerp(below.VarianceY, above.VarianceY, share)
        );
    }

    /// <summary>The tipper with x to north and y to east: Tx x̂ + Ty ŷ as a vector. The two errors are taken as independent.</summary>
    /// <param name="azimuthOfX">Where its x axis points now, in degrees clockwise from north.</param>
    /// <param name="azimuthOfY">Where its y axis points now; it need not be square to x.</param>
    public TipperEstimate ToNorth(double azimuthOfX, double azimuthOfY)
    {
        var (xEast, xNorth) = double.SinCosPi(azimuthOfX / 180);
        var (yEast, yNorth) = double.SinCosPi(azimuthOfY / 180);

        // A variance that is unknown does not spoil the component square to it.
        static double Share(double variance, double cosine) => cosine == 0 ? 0 : variance * cosine * cosine;
        return new(
            Frequency,
            (Tx * xNorth) + (Ty * yNorth),
            (Tx * xEast) + (Ty * yEast),
            Share(VarianceX, xNorth) + Share(VarianceY, yNorth),
            Share(VarianceX, xEast) + Share(VarianceY, yEast)
        );
    }

    /// <summary>The tipper for the opposite time factor.</summary>
    public TipperEstimate Conjugate() => this with { Tx = Complex.Conjugate(Tx), Ty = Complex.Conjugate(Ty) };
}
