using System.Numerics;
using System.Runtime.CompilerServices;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain;

/// <summary>The secondary field of one coil pair over a layered earth and its derivatives, vectorised over wavenumbers.</summary>
/// <remarks>
/// Responses are in-phase + i·quadrature in ppm of the primary field, positive over conductive ground. They are the Hankel transform
/// that <see cref="WavenumberRule"/> states. Its Bessel functions are computed only on a ladder of heights; the rest Δh of a height is
/// the factor e^(−2uΔh). Unless materials are given, the ground has the permeability and permittivity of air. An instance holds scratch
/// space: use one per thread.
/// </remarks>
internal sealed class CoilResponse(CoilPair coils, bool displacementCurrents)
{
    private const int RungsPerOctave = 8;

    private readonly float omegaMu = (float)Induction.OmegaMu(coils.Frequency);
    private readonly Rung?[] ladder = new Rung?[RungOf(coils, CoilPair.HighestHeight) + 1];
    private double currentHeight;
    private WideComplex[] wavenumbers = [];
    private WideComplex[] weights = [];

    /// <summary>The transverse-magnetic part of the response, which does not depend on the ground.</summary>
    private Complex airPart;
    private Complex airPartByHeight;

    public CoilPair Coils => coils;

    /// <summary>Sets the height above ground in metres, one that the pair <see cref="CoilPair.Reaches"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FlyAt(double height)
    {
        var index = RungOf(coils, height);
        var rung = ladder[index] ??= BuildRung(index);
        currentHeight = height;
        wavenumbers = rung.Wavenumbers;
        if (weights.Length < wavenumbers.Length)
        {
            weights = new WideComplex[wavenumbers.Length];
        }

        var extraPath = (float)(-2 * (height - rung.Height));
        WideComplex airSum = default;
        WideComplex airSumTimesWavenumber = default;
        for (var i = 0; i < wavenumbers.Length; i++)
        {
            var decay = (wavenumbers[i] * extraPath).Exp();
            weights[i] = rung.Weights[i] * decay;
            var airTerm = rung.AirWeights[i] * decay;
            airSum += airTerm;
            airSumTimesWavenumber += airTerm * wavenumbers[i];
        }

        airPart = airSum.Sum();
        airPartByHeight = -2 * airSumTimesWavenumber.Sum();
    }

    /// <summary>The response of a half-space at the height that was set, with its derivatives by ln ρ and by height in metres.</summary>
    /// <remarks>
    /// The reflection factor is R = (α − u) / (α + u) = iωμ₀σ / (α + u)², with α = √(u² + iωμ₀σ) (Ward and Hohmann 1988). It follows
    /// that ∂R/∂ln ρ = −R u / α.
    /// </remarks>
    /// <param name="resistivity">In Ω·m.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Complex Value, Complex ByLogResistivity, Complex ByHeight) OverHalfSpace(double resistivity)
    {
        var omegaMuSigma = omegaMu / (float)resistivity;
        WideComplex sum = default;
        WideComplex sumTimesWavenumber = default;
        WideComplex byLogConductivity = default;
        for (var i = 0; i < wavenumbers.Length; i++)
        {
            var u = wavenumbers[i];
            var alpha = u.Squared().PlusImaginary(omegaMuSigma).SquareRoot();
            var term = weights[i] * (alpha + u).Squared().Reciprocal().TimesImaginary(omegaMuSigma);
            sum += term;
            sumTimesWavenumber += term * u;
            byLogConductivity += term * u * alpha.Reciprocal();
        }

        return (sum.Sum() + airPart, -byLogConductivity.Sum(), (-2 * sumTimesWavenumber.Sum()) + airPartByHeight);
    }

    /// <summary>Sets the height in metres, and gives the response there of a half-space of some Ω·m.</summary>
    public Complex OverHalfSpace(double resistivity, double height)
    {
        FlyAt(height);
        return OverHalfSpace(resistivity).Value;
    }

    /// <summary>The response of the layers that a sweep holds. The sweep is left with the response's derivatives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Complex OverLayers(LayerSweep sweep, bool withTops)
    {
        var value = airPart + sweep.Sum(omegaMu, wavenumbers, weights, withTops);
        sweep.ByTop[0] += airPartByHeight;
        return value;
    }

    /// <summary>The response of layers of any permeability and permittivity, with derivatives as a sweep has them.</summary>
    public Complex OverMaterials(LayeredEarth earth, Materials materials, Span<Complex> byResistivity, Span<Complex> byTop)
    {
        var rung = ladder[RungOf(coils, currentHeight)]!;
        return rung.Scalar.Value.Over(earth, materials, currentHeight, byResistivity, byTop);
    }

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
            new(() => new ScalarResponse(coils, height, displacementCurrents, nodeCount: 2 * nodes.Length))
        );
    }

    /// <summary>The nodes of the Hankel transform at one height of the ladder, which serve up to the next.</summary>
    private sealed record Rung(
        double Height,
        WideComplex[] Wavenumbers,
        WideComplex[] Weights,
        WideComplex[] AirWeights,
        Lazy<ScalarResponse> Scalar
    );
}
