using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Integration;

namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain;

/// <summary>One term of the response: <c>Weight · R(U) + AirWeight</c> in ppm, with R the earth's reflection factor.</summary>
/// <param name="U">The vertical wavenumber in the air, in 1/m.</param>
/// <param name="AirWeight">The transverse-magnetic part, which does not depend on a conducting earth.</param>
internal readonly record struct WavenumberNode(Complex U, Complex Weight, Complex AirWeight);

/// <summary>The Hankel transform that gives a coil pair's response over a layered earth (Ward and Hohmann 1988), as a short sum.</summary>
/// <remarks>
/// <para>
/// For coils r metres apart at the height h, the secondary field is Z = r³ ∫ (R · E − k² · M) e^(−2uh) du times the primary one. Here k is
/// the air's wavenumber, λ the horizontal one, and u = √(λ² − k²) the vertical one. With J₀ and J₁ taken at x = λr, the transverse-electric
/// and transverse-magnetic kernels are
/// </para>
/// <code>
/// hcp:  E = λ² J₀                 M = 0
/// vcp:  E = u² J₁/x               M = J₀ − J₁/x
/// vcx:  E = u² (J₀ − J₁/x) / 2    M = J₁/x / 2
/// </code>
/// <para>
/// The transverse-magnetic reflection factor is taken as 1, which holds while conduction outweighs displacement currents in the ground.
/// </para>
/// <para>
/// The quadrature is our own. Over u the integrand has no singularity at λ = k, and the path may run along u = t + ik. There it is smooth
/// in ln(t + t₀) and decays as e^(−2th), so 16 Gauss nodes do the work of a digital filter of a hundred.
/// </para>
/// </remarks>
internal static class WavenumberRule
{
    private const double PartsPerMillion = 1e6;

    /// <summary>The product 2t₀h. The nodes are spread evenly in t below t₀, and in ln t above.</summary>
    private const double Knee = 0.16;

    /// <summary>The path ends where 2th reaches a cut-off, which grows with the number of nodes from the least to the greatest.</summary>
    private const double LeastCutOff = 15;
    private const double GreatestCutOff = 30;
    private const double NodesPerUnitOfCutOff = 16;

    /// <summary>The number of nodes that keeps the error under 1e-4 of the amplitude.</summary>
    /// <remarks>The lower the coils are, the more the Bessel functions oscillate before the integrand has decayed.</remarks>
    public static int NodesNeeded(CoilPair coils, double height) =>
        (height / coils.Separation) switch
        {
            >= 2 => 16,
            >= 1 => 32,
            >= 0.5 => 48,
            >= 0.25 => 64,
            _ => 128,
        };

    /// <summary>The nodes for a height in metres, in ascending order of wavenumber.</summary>
    /// <param name="displacementCurrents">False for the quasi-static response, in which k is 0.</param>
    public static WavenumberNode[] For(CoilPair coils, double height, bool displacementCurrents, int nodeCount)
    {
        var k = displacementCurrents ? Induction.AirWavenumber(coils.Frequency) : 0;
        var cutOff = Math.Min(LeastCutOff + (nodeCount / NodesPerUnitOfCutOff), GreatestCutOff);
        var gauss = new GaussLegendreRule(0, Math.Log(1 + (cutOff / Knee)), nodeCount);
        return [.. gauss.Abscissas.Zip(gauss.Weights, NodeAt).OrderBy(node => node.U.Real)];

        WavenumberNode NodeAt(double abscissa, double gaussWeight)
        {
            // The abscissa is ln(1 + t/t₀), so t + t₀ is also the derivative of t by it.
            var stretch = Knee * Math.Exp(abscissa) / (2 * height);
            var u = new Complex(stretch - (Knee / (2 * height)), k);
            var (electric, magnetic) = Kernels(coils, u);
            var ppm = PartsPerMillion * Math.Pow(coils.Separation, 3) * gaussWeight * stretch * Complex.Exp(-2 * height * u);
            return new(u, ppm * electric, -k * k * ppm * magnetic);
        }
    }

    /// <param name="u">A point t + ik of the path, at which λ² = u² + k² = t² + 2itk.</param>
    private static (Complex Electric, Complex Magnetic) Kernels(CoilPair coils, Complex u)
    {
        var lambdaSquared = new Complex(u.Real * u.Real, 2 * u.Real * u.Imaginary);
        var x = Complex.Sqrt(lambdaSquared) * coils.Separation;
        var j0 = SpecialFunctions.BesselJ(0, x);
        var j1OverX = SpecialFunctions.BesselJ(1, x) / x;
        return coils.Geometry switch
        {
            CoilGeometry.Hcp => (lambdaSquared * j0, Complex.Zero),
            CoilGeometry.Vcp => (u * u * j1OverX, j0 - j1OverX),
            _ => (u * u * (j0 - j1OverX) / 2, j1OverX / 2),
        };
    }
}
