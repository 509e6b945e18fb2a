using System.Numerics;

namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain;

/// <summary>
/// The plain twin of <see cref="CoilResponse"/>: the textbook admittance recursion in double precision on 256 nodes.
/// The two agree within 1e-4 of the amplitude plus 0.005 ppm.
/// </summary>
internal sealed class ScalarResponse(CoilPair coils, double height, bool displacementCurrents)
{
    private readonly WavenumberNode[] nodes = WavenumberRule.For(coils, height, displacementCurrents, 256);

    /// <returns>In-phase + i·quadrature, in ppm.</returns>
    public Complex Over(LayeredEarth earth) =>
        nodes.Aggregate(Complex.Zero, (sum, node) => sum + (node.Weight * Reflection(earth, node.U)) + node.AirWeight);

    private Complex Reflection(LayeredEarth earth, Complex u)
    {
        Complex Wavenumber(int layer) =>
            Complex.Sqrt((u * u) + new Complex(0, Induction.OmegaMu(coils.Frequency) / earth.Resistivities[layer]));

        var admittance = Wavenumber(earth.Tops.Length - 1);
        for (var layer = earth.Tops.Length - 2; layer >= 0; layer--)
        {
            var alpha = Wavenumber(layer);
            var decay = Complex.Exp(-2 * alpha * (earth.Tops[layer + 1] - earth.Tops[layer]));
            var tanh = (1 - decay) / (1 + decay);
            admittance = alpha * (admittance + (alpha * tanh)) / (alpha + (admittance * tanh));
        }

        return (admittance - u) / (admittance + u);
    }
}
