using System.Numerics;
using MathNet.Numerics.Integration;

namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain;

/// <summary>The response of a thin, vertical half-plane in free space to coaxial coils that are centred above its edge.</summary>
/// <remarks>
/// The derivation is our own. Lengths are in units of the distance d from the coils to the edge, and r is their separation. With the
/// wavenumbers p along the strike and q down the dip, K = √(p² + q²), and Θ = ωμ₀Sd, the stream function u of the sheet's current obeys
/// K (1 + 2K / iΘ) u = −2 Hₙ. The Wiener-Hopf method solves that for each part e^(−sz) of a coil's field Hₙ, where s = √(p² + w²):
/// <code>
/// response = r³ / π² ∫ dp ∫∫ g(w) g(w′) / (s + s′) dw dw′
/// g(w)     = w² cos(wr / 2) e^(−s) / (s √(p + s) N(s))
/// ln N(s)  = 1/π ∫ ln(1 + 2K / iΘ) s / (s² + q²) dq
/// </code>
/// All integrals run from 0 to ∞. From one separation on, the quadrature is good to 0.1 % of the amplitude.
/// </remarks>
internal static class HalfPlane
{
    private const double PartsPerMillion = 1e6;
    private const int GaussNodes = 16;

    /// <summary>The wavenumbers q lie at whole values of ln q, up to this one either way.</summary>
    private const int GreatestLogWavenumber = 14;

    private static readonly (double Wavenumber, double Weight)[] AlongStrike = CrowdedAtZero(greatest: 9);
    private static readonly (double Wavenumber, double Weight)[] AlongLine = CrowdedAtZero(greatest: 18);
    private static readonly double[] DownDip =
    [
        .. Enumerable.Range(-GreatestLogWavenumber, (2 * GreatestLogWavenumber) + 1).Select(logarithm => Math.Exp(logarithm)),
    ];

    /// <summary>The peak of the anomaly as in-phase + i·quadrature, in ppm and positive.</summary>
    /// <param name="responseParameter">Θ = ωμ₀Sd, with the conductance S in siemens and the distance d in metres.</param>
    /// <param name="separation">That of the coils, divided by the distance; no more than 1.</param>
    public static Complex Peak(double responseParameter, double separation)
    {
        var integral = Complex.Zero;
        foreach (var (wavenumber, weight) in AlongStrike)
        {
            integral += weight * AtStrikeWavenumber(wavenumber, responseParameter, separation);
        }

        return PartsPerMillion * Math.Pow(separation, 3) / (Math.PI * Math.PI) * integral;
    }

    /// <summary>The double integral over w and w′.</summary>
    private static Complex AtStrikeWavenumber(double p, double responseParameter, double separation)
    {
        var logKernel = Array.ConvertAll(DownDip, q => Complex.Log(new(1, -2 * double.Hypot(p, q) / responseParameter)));
        var decays = Array.ConvertAll(AlongLine, node => double.Hypot(p, node.Wavenumber));
        var terms = new Complex[GaussNodes];
        for (var i = 0; i < terms.Length; i++)
        {
            var (w, weight) = AlongLine[i];
            var s = decays[i];
            terms[i] = weight * w * w * Math.Cos(w * separation / 2) / (s * Math.Sqrt(p + s)) * Complex.Exp(-s - LogFactor(logKernel, s));
        }

        var sum = Complex.Zero;
        for (var i = 0; i < terms.Length; i++)
        {
            for (var j = 0; j < terms.Length; j++)
            {
                sum += terms[i] * terms[j] / (decays[i] + decays[j]);
            }
        }

        return sum;
    }

    /// <summary>ln N(s), by the trapezoidal rule in ln q.</summary>
    private static Complex LogFactor(Complex[] logKernel, double s)
    {
        var sum = Complex.Zero;
        for (var i = 0; i < logKernel.Length; i++)
        {
            var q = DownDip[i];
            sum += logKernel[i] * (s * q / ((s * s) + (q * q)));
        }

        return sum / Math.PI;
    }

    /// <summary>A Gauss-Legendre rule in the square root of the wavenumber.</summary>
    private static (double Wavenumber, double Weight)[] CrowdedAtZero(double greatest)
    {
        var gauss = new GaussLegendreRule(0, Math.Sqrt(greatest), GaussNodes);
        return [.. gauss.Abscissas.Zip(gauss.Weights, (root, weight) => (root * root, 2 * root * weight))];
    }
}
