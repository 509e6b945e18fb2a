using System.Numerics;

namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain;

/// <summary>The relative permeability and permittivity of each layer. The last value of each holds for all layers below.</summary>
internal sealed record Materials(double[] Permeabilities, double[] Permittivities)
{
    public static Materials Air { get; } = new([1], [1]);
}

/// <summary>
/// The plain twin of <see cref="LayerSweep"/>: the textbook admittance recursion in double precision, for layers of any
/// permeability and permittivity. For those of air the two agree within 1e-4 of the amplitude plus 0.005 ppm.
/// </summary>
internal sealed class ScalarResponse(CoilPair coils, double height, bool displacementCurrents, int count = 256)
{
    private readonly WavenumberNode[] nodes = WavenumberRule.For(coils, height, displacementCurrents, count);

    /// <returns>In-phase + i·quadrature, in ppm.</returns>
    public Complex Over(LayeredEarth earth, Materials? materials = null) =>
        Over(earth, materials ?? Materials.Air, height, new Complex[earth.Tops.Length], new Complex[earth.Tops.Length]);

    /// <param name="flownAt">At or a little above the height for which this was made.</param>
    /// <param name="byTop">Takes the derivatives as <see cref="LayerSweep.ByTop"/> has them.</param>
    public Complex Over(LayeredEarth earth, Materials materials, double flownAt, Span<Complex> byResistivity, Span<Complex> byTop)
    {
        var (layers, omegaMu, k) = (
            earth.Tops.Length,
            Induction.OmegaMu(coils.Frequency),
            displacementCurrents ? Induction.AirWavenumber(coils.Frequency) : 0
        );
        Span<(Complex ByBelow, Complex ByResistivity, Complex ByThickness)> steps = stackalloc (Complex, Complex, Complex)[layers];
        byResistivity.Clear();
        byTop.Clear();
        Complex sum = 0;
        foreach (var (u, weight, airWeight) in nodes)
        {
            Complex admittance = 0;
            for (var n = layers - 1; n >= 0; n--)
            {
                double mu = materials.Permeabilities[Math.Min(n, materials.Permeabilities.Length - 1)],
                    epsilon = materials.Permittivities[Math.Min(n, materials.Permittivities.Length - 1)];
                var induction = new Complex(0, omegaMu * mu / earth.Resistivities[n]);
                var (alpha, thickness) = (
                    Complex.Sqrt((u * u) + (k * k * (1 - (mu * epsilon))) + induction),
                    n + 1 < layers ? earth.Tops[n + 1] - earth.Tops[n] : 0
                );
                Complex own = alpha / mu,
                    decay = n + 1 < layers ? Complex.Exp(-2 * alpha * thickness) : 0,
                    tanh = (1 - decay) / (1 + decay);
                Complex divisor = 1 / (own + (admittance * tanh)),
                    next = own * (admittance + (own * tanh)) * divisor;
                Complex byTanh = ((own * own) - (next * admittance)) * divisor * (1 - (tanh * tanh)),
                    byOwn = (admittance + (2 * own * tanh) - next) * divisor;
                steps[n] = (
                    (own - (next * tanh)) * divisor,
                    -induction / (2 * alpha) * ((byOwn / mu) + (byTanh * thickness)),
                    byTanh * alpha
                );
                admittance = next;
            }

            var path = Complex.Exp(-2 * u * (flownAt - height));
            var (term, chain) = (
                path * ((weight * (admittance - u) / (admittance + u)) + airWeight),
                path * weight * 2 * u / ((admittance + u) * (admittance + u))
            );
            sum += term;
            byTop[0] -= 2 * u * term;
            for (var n = 0; n < layers; chain *= steps[n++].ByBelow)
            {
                byResistivity[n] += chain * steps[n].ByResistivity;
                if (n + 1 < layers)
                {
                    byTop[n + 1] += chain * steps[n].ByThickness;
                    byTop[n] -= n > 0 ? chain * steps[n].ByThickness : 0;
                }
            }
        }

        return sum;
    }
}
