using System.Numerics;
using System.Runtime.CompilerServices;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain;

/// <summary>The secondary field of one coil pair over a layered earth and its derivatives, vectorised over wavenumbers.</summary>
/// <remarks>
/// Responses are in-phase + i·quadrature in ppm of the primary field, positive over conductive ground. The ground has
/// the permeability and permittivity of air. An instance holds scratch space: use one per thread.
/// </remarks>
internal sealed class CoilResponse(CoilPair coils, bool displacementCurrents)
{
    /// <summary>Bessel functions are computed only on a ladder of heights; the rest of the height is an exponential factor.</summary>
    private const int RungsPerOctave = 8;

    private readonly float omegaMu = (float)Induction.OmegaMu(coils.Frequency);
    private readonly Rung?[] ladder = new Rung?[RungOf(coils, CoilPair.HighestHeight) + 1];
    private WideComplex[] wavenumbers = [];
    private WideComplex[] weights = [];
    private Complex airPart;
    private Complex airPartByHeight;
    private double flownAt;

    public CoilPair Coils => coils;

    /// <summary>Sets the height above ground in metres, one that the pair <see cref="CoilPair.Reaches"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FlyAt(double height)
    {
        var index = RungOf(coils, height);
        var rung = ladder[index] ??= BuildRung(index);
        (wavenumbers, flownAt) = (rung.Wavenumbers, height);
        if (weights.Length < wavenumbers.Length)
        {
            weights = new WideComplex[wavenumbers.Length];
        }

        var extraPath = (float)(-2 * (height - rung.Height));
        WideComplex air = default,
            airByHeight = default;
        for (var i = 0; i < wavenumbers.Length; i++)
        {
            var decay = (wavenumbers[i] * extraPath).Exp();
            weights[i] = rung.Weights[i] * decay;
            var term = rung.AirWeights[i] * decay;
            air += term;
            airByHeight += term * wavenumbers[i];
        }

        (airPart, airPartByHeight) = (air.Sum(), -2 * airByHeight.Sum());
    }

    /// <summary>The response of a half-space, with its derivatives by ln ρ and by height in metres.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Complex Value, Complex ByLogResistivity, Complex ByHeight) OverHalfSpace(double resistivity)
    {
        var induction = omegaMu / (float)resistivity;
        WideComplex value = default,
            byResistivity = default,
            byHeight = default;
        for (var i = 0; i < wavenumbers.Length; i++)
        {
            var u = wavenumbers[i];
            var alpha = u.Squared().PlusImaginary(induction).SquareRoot();
            var term = weights[i] * (alpha + u).Squared().Reciprocal().TimesImaginary(induction);
            value += term;
            byHeight += term * u;
            byResistivity += term * u * alpha.Reciprocal();
        }

        return (value.Sum() + airPart, -byResistivity.Sum(), (-2 * byHeight.Sum()) + airPartByHeight);
    }

    public Complex OverHalfSpace(double resistivity, double height)
    {
        FlyAt(height);
        return OverHalfSpace(resistivity).Value;
    }

    /// <summary>The response of the layers that a sweep holds, which is left with its derivatives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Complex OverLayers(LayerSweep sweep, bool withTops)
    {
        var value = airPart + sweep.Sum(omegaMu, wavenumbers, weights, withTops);
        sweep.ByTop[0] += airPartByHeight;
        return value;
    }

    /// <summary>The same for layers of any permeability and permittivity.</summary>
    public Complex OverMaterials(LayeredEarth earth, Materials materials, Span<Complex> byResistivity, Span<Complex> byTop) =>
        ladder[RungOf(coils, flownAt)]!.Scalar.Value.Over(earth, materials, flownAt, byResistivity, byTop);

    private static int RungOf(CoilPair coils, double height) => (int)(RungsPerOctave * Math.Log2(height / coils.LowestHeight));

    private Rung BuildRung(int index)
    {
        var height = coils.LowestHeight * Math.Pow(2, (double)index / RungsPerOctave);
        var nodes = WavenumberRule.For(coils, height, displacementCurrents, WavenumberRule.NodesNeeded(coils, height));
        return new(
            height,
            WideComplex.Pack(nodes.Select(node => node.U)),
            WideComplex.Pack(nodes.Select(node => node.Weight)),
            WideComplex.Pack(nodes.Select(node => node.AirWeight)),
            new(() => new(coils, height, displacementCurrents, 2 * nodes.Length))
        );
    }

    private sealed record Rung(
        double Height,
        WideComplex[] Wavenumbers,
        WideComplex[] Weights,
        WideComplex[] AirWeights,
        Lazy<ScalarResponse> Scalar
    );
}
