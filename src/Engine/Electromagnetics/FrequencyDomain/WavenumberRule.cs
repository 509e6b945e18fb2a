using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Integration;

namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain;

/// <summary>One term of the response: <c>Weight · R(U) + AirWeight</c> in ppm, with R the earth's reflection factor.</summary>
/// <param name="U">Vertical wavenumber in the air, 1/m.</param>
/// <param name="AirWeight">The transverse-magnetic part, which does not depend on a conducting earth.</param>
internal readonly record struct WavenumberNode(Complex U, Complex Weight, Complex AirWeight);

/// <summary>The Hankel integral of a coil pair over a layered earth (Ward and Hohmann 1988), as a short sum.</summary>
/// <remarks>
/// Over the vertical wavenumber u = √(λ² − k²) the integrand has no singularity at λ = k, and the path may run along
/// u = t + ik. There it is smooth in ln(t + t₀) and decays as e^(−2th), so 16 Gauss nodes do the work of a digital
/// filter of a hundred. Vertical coils also excite a transverse-magnetic field when displacement currents count;
/// its reflection factor is taken as 1, which holds while conduction outweighs them in the ground.
/// </remarks>
internal static class WavenumberRule
{
    private const double Knee = 0.16;

    /// <summary>Nodes that keep the error under 1e-4 of the amplitude: the lower the coils, the more the Bessel function oscillates.</summary>
    public static int NodesNeeded(CoilPair coils, double height) =>
        (height / coils.Separation) switch
        {
            >= 2 => 16,
            >= 1 => 32,
            >= 0.5 => 48,
            >= 0.25 => 64,
            _ => 128,
        };

    public static WavenumberNode[] For(CoilPair coils, double height, bool displacementCurrents, int nodes)
    {
        var k = displacementCurrents ? Induction.AirWavenumber(coils.Frequency) : 0;
        var lastExponent = Math.Min(15 + (nodes / 16.0), 30);
        var gauss = new GaussLegendreRule(0, Math.Log(1 + (lastExponent / Knee)), nodes);
        return [.. gauss.Abscissas.Zip(gauss.Weights, Node).OrderBy(node => node.U.Real)];

        WavenumberNode Node(double abscissa, double weight)
        {
            var stretch = Knee * Math.Exp(abscissa) / (2 * height);
            var u = new Complex(stretch - (Knee / (2 * height)), k);
            var lambdaSquared = new Complex(u.Real * u.Real, 2 * u.Real * k);
            var argument = Complex.Sqrt(lambdaSquared) * coils.Separation;
            var j0 = SpecialFunctions.BesselJ(0, argument);
            var j1OverArgument = SpecialFunctions.BesselJ(1, argument) / argument;
            var (electric, magnetic) = coils.Geometry switch
            {
                CoilGeometry.Hcp => (lambdaSquared * j0, Complex.Zero),
                CoilGeometry.Vcp => (u * u * j1OverArgument, j0 - j1OverArgument),
                _ => (u * u * (j0 - j1OverArgument) / 2, j1OverArgument / 2),
            };
            var ppm = 1e6 * Math.Pow(coils.Separation, 3) * weight * stretch * Complex.Exp(-2 * height * u);
            return new(u, ppm * electric, -k * k * ppm * magnetic);
        }
    }
}
