using System.Numerics;

namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain;

/// <summary>
/// The plain twin of <see cref="LayerSweep"/>: the textbook admittance recursion in double precision, for layers of any
/// permeability and permittivity. For those of air the two agree within 1e-4 of the amplitude plus 0.005 ppm.
/// </summary>
/// <remarks>
/// Layer n has the relative permeability μₙ and permittivity εₙ, the thickness dₙ, the wavenumber αₙ = √(u² + k²(1 − μₙεₙ) + iωμ₀μₙ/ρₙ) in
/// 1/m, and the intrinsic admittance yₙ = αₙ/μₙ. The admittance at its top is Yₙ = yₙ (Yₙ₊₁ + yₙ tanh αₙdₙ) / (yₙ + Yₙ₊₁ tanh αₙdₙ), and
/// the reflection factor is R = (Y − u) / (Y + u) for that at the surface (Ward and Hohmann 1988). Derivatives are by the chain rule.
/// </remarks>
/// <param name="height">The height above ground in metres.</param>
internal sealed class ScalarResponse(CoilPair coils, double height, bool displacementCurrents, int nodeCount = 256)
{
    private readonly WavenumberNode[] nodes = WavenumberRule.For(coils, height, displacementCurrents, nodeCount);
    private readonly double omegaMu = Induction.OmegaMu(coils.Frequency);
    private readonly double airWavenumber = displacementCurrents ? Induction.AirWavenumber(coils.Frequency) : 0;

    /// <returns>In-phase + i·quadrature, in ppm.</returns>
    public Complex Over(LayeredEarth earth, Materials? materials = null) =>
        Over(earth, materials ?? Materials.Air, height, new Complex[earth.Tops.Length], new Complex[earth.Tops.Length]);

    /// <param name="flownAt">A height in metres at or a little above the one for which this was made.</param>
    /// <param name="byResistivity">Takes the derivatives by ln ρ of each layer.</param>
    /// <param name="byTop">Takes the derivatives by the height and the tops, as <see cref="LayerSweep.ByTop"/> has them.</param>
    /// <returns>In-phase + i·quadrature, in ppm.</returns>
    public Complex Over(LayeredEarth earth, Materials materials, double flownAt, Span<Complex> byResistivity, Span<Complex> byTop)
    {
        Span<AdmittanceDerivatives> derivatives = stackalloc AdmittanceDerivatives[earth.Tops.Length];
        byResistivity.Clear();
        byTop.Clear();
        Complex sum = 0;
        foreach (var (u, weight, airWeight) in nodes)
        {
            var admittance = SurfaceAdmittance(u, earth, materials, derivatives);
            var decay = Complex.Exp(-2 * u * (flownAt - height));
            var term = decay * ((weight * (admittance - u) / (admittance + u)) + airWeight);
            sum += term;
            byTop[0] -= 2 * u * term;

            var byAdmittance = decay * weight * 2 * u / ((admittance + u) * (admittance + u));
            AddDerivatives(byAdmittance, derivatives, byResistivity, byTop);
        }

        return sum;
    }

    /// <summary>Carries one term's derivative by the surface admittance down through the layers.</summary>
    private static void AddDerivatives(
        Complex byAdmittance,
        ReadOnlySpan<AdmittanceDerivatives> layers,
        Span<Complex> byResistivity,
        Span<Complex> byTop
    )
    {
        for (var n = 0; n < layers.Length; n++)
        {
            byResistivity[n] += byAdmittance * layers[n].ByLogResistivity;
            if (n + 1 < layers.Length)
            {
                // A layer thickens as its bottom sinks, and thins as its top does. The surface stays.
                var byThickness = byAdmittance * layers[n].ByThickness;
                byTop[n + 1] += byThickness;
                if (n > 0)
                {
                    byTop[n] -= byThickness;
                }
            }

            byAdmittance *= layers[n].ByAdmittanceBelow;
        }
    }

    /// <summary>Carries the admittance up from the lowest layer, and notes its derivatives at each layer's top.</summary>
    private Complex SurfaceAdmittance(Complex u, LayeredEarth earth, Materials materials, Span<AdmittanceDerivatives> derivatives)
    {
        Complex below = 0;
        for (var n = derivatives.Length - 1; n >= 0; n--)
        {
            var mu = materials.PermeabilityOf(n);
            var displacement = airWavenumber * airWavenumber * (1 - (mu * materials.PermittivityOf(n)));
            var conduction = new Complex(0, omegaMu * mu / earth.Resistivities[n]);
            var alpha = Complex.Sqrt((u * u) + displacement + conduction);
            var intrinsic = alpha / mu;

            var hasBottom = n + 1 < derivatives.Length;
            var thickness = hasBottom ? earth.Tops[n + 1] - earth.Tops[n] : 0;
            var decay = hasBottom ? Complex.Exp(-2 * alpha * thickness) : Complex.Zero;
            var tanh = (1 - decay) / (1 + decay);
            var inverseDenominator = 1 / (intrinsic + (below * tanh));
            var atTop = intrinsic * (below + (intrinsic * tanh)) * inverseDenominator;

            var byTanhArgument = ((intrinsic * intrinsic) - (atTop * below)) * inverseDenominator * (1 - (tanh * tanh));
            var byIntrinsic = (below + (2 * intrinsic * tanh) - atTop) * inverseDenominator;
            derivatives[n] = new(
                ByAdmittanceBelow: (intrinsic - (atTop * tanh)) * inverseDenominator,
                ByLogResistivity: -conduction / (2 * alpha) * ((byIntrinsic / mu) + (byTanhArgument * thickness)),
                ByThickness: byTanhArgument * alpha
            );
            below = atTop;
        }

        return below;
    }

    /// <summary>The derivatives of the admittance at one layer's top.</summary>
    private readonly record struct AdmittanceDerivatives(Complex ByAdmittanceBelow, Complex ByLogResistivity, Complex ByThickness);
}
