using System.Numerics;

namespace AeroGeo.Engine.Electromagnetics.Tipper;

/// <summary>The averaged cross powers of a station's channels at one frequency, and the transfer functions that follow from them.</summary>
/// <param name="power">Gives ⟨A B*⟩ for the numbers of two channels.</param>
/// <param name="local">The channels of the station's horizontal magnetic field, H.</param>
/// <param name="reference">Those of the remote reference, R; the local ones if there is none.</param>
internal sealed class CrossPowers(Func<int, int, Complex> power, (int X, int Y) local, (int X, int Y) reference)
{
    private Complex Determinant =>
        (power(local.X, reference.X) * power(local.Y, reference.Y)) - (power(local.X, reference.Y) * power(local.Y, reference.X));

    /// <summary>The remote-reference estimate of a and b in O = a Hx + b Hy, which solves ⟨O R*⟩ = (a, b) ⟨H R*⟩.</summary>
    public (Complex OfX, Complex OfY) TransferTo(int output)
    {
        var withX = power(output, reference.X);
        var withY = power(output, reference.Y);
        return (
            ((withX * power(local.Y, reference.Y)) - (withY * power(local.Y, reference.X))) / Determinant,
            ((withY * power(local.X, reference.X)) - (withX * power(local.X, reference.Y))) / Determinant
        );
    }

    /// <summary>The tipper, with the variances ⟨|Hz − T H|²⟩ / n · diag(⟨H R*⟩⁻ᴴ ⟨R R*⟩ ⟨H R*⟩⁻¹).</summary>
    /// <param name="averaged">n, the number of independent estimates in each power.</param>
    public TipperEstimate Tipper(double frequency, int vertical, double averaged)
    {
        var (tx, ty) = TransferTo(vertical);
        var residual = PowerOf([(vertical, 1), (local.X, -tx), (local.Y, -ty)]);
        var factor = residual >= 0 ? residual / averaged / Math.Pow(Determinant.Magnitude, 2) : double.NaN;
        double Spread(int other) =>
            PowerOf([(reference.X, power(reference.Y, other)), (reference.Y, -power(reference.X, other))]);
        return new(frequency, tx, ty, factor * Spread(local.Y), factor * Spread(local.X));
    }

    /// <summary>The mean power of a weighted sum of channels.</summary>
    private double PowerOf((int Channel, Complex Weight)[] terms) =>
        terms.Sum(one => terms.Sum(other => (one.Weight * Complex.Conjugate(other.Weight) * power(one.Channel, other.Channel)).Real));
}
