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

    /// <summary>Layers below this two-way attenuation, e^−14 ≈ 1e-6, are left out.</summary>
    private const float Opaque = 14;

    private readonly float omegaMu = (float)Induction.OmegaMu(coils.Frequency);
    private readonly Rung?[] ladder = new Rung?[RungOf(coils, CoilPair.HighestHeight) + 1];
    private WideComplex[] wavenumbers = [];
    private WideComplex[] weights = [];
    private Complex airPart;
    private Complex airPartByHeight;
    private LayerTerms[] terms = [];

    public CoilPair Coils => coils;

    /// <summary>Sets the height above ground in metres, one that the pair <see cref="CoilPair.Reaches"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FlyAt(double height)
    {
        var index = RungOf(coils, height);
        var rung = ladder[index] ??= BuildRung(index);
        wavenumbers = rung.Wavenumbers;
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

    /// <summary>The response of layers, and its derivative by ln ρ of each.</summary>
    /// <param name="conductivities">S/m, from the surface down.</param>
    /// <param name="thicknesses">Metres, one per layer; the last is ignored.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Complex OverLayers(ReadOnlySpan<float> conductivities, ReadOnlySpan<float> thicknesses, Span<Complex> byLogResistivity)
    {
        var visible = VisibleLayers(conductivities, thicknesses);
        if (terms.Length < visible)
        {
            terms = new LayerTerms[conductivities.Length];
        }

        var layers = terms.AsSpan(0, visible);
        WideComplex sum = default;
        for (var i = 0; i < wavenumbers.Length; i++)
        {
            Propagate(wavenumbers[i], conductivities, thicknesses, layers);
            sum += weights[i] * Reflect(wavenumbers[i], conductivities, thicknesses, layers);
            AddSensitivities(weights[i] * wavenumbers[i].Reciprocal(), layers, first: i == 0);
        }

        for (var layer = 0; layer < layers.Length; layer++)
        {
            byLogResistivity[layer] = layers[layer].Sensitivity.TimesImaginary(-0.5f * omegaMu * conductivities[layer]).Sum();
        }

        byLogResistivity[visible..].Clear();
        return airPart - sum.Sum();
    }

    private static int RungOf(CoilPair coils, double height) => (int)(RungsPerOctave * Math.Log2(height / coils.LowestHeight));

    /// <summary>By reciprocity, a layer's sensitivity is the integral over it of the squared field, carried down from the surface.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddSensitivities(WideComplex fieldSquared, Span<LayerTerms> layers, bool first)
    {
        foreach (ref var layer in layers)
        {
            var share = fieldSquared * layer.FieldIntegral;
            layer.Sensitivity = first ? share : layer.Sensitivity + share;

            // The tiny offsets keep the product out of the subnormal range, where some CPUs are a hundred times slower.
            fieldSquared = 1e-18f + (fieldSquared * layer.Passage).PlusImaginary(1e-18f);
        }
    }

    private Rung BuildRung(int index)
    {
        var height = coils.LowestHeight * Math.Pow(2, (double)index / RungsPerOctave);
        var nodes = WavenumberRule.For(coils, height, displacementCurrents, WavenumberRule.NodesNeeded(coils, height));
        return new(
            height,
            WideComplex.Pack(nodes.Select(node => node.U)),
            WideComplex.Pack(nodes.Select(node => node.Weight)),
            WideComplex.Pack(nodes.Select(node => node.AirWeight))
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int VisibleLayers(ReadOnlySpan<float> conductivities, ReadOnlySpan<float> thicknesses)
    {
        var visible = 0;
        for (float attenuation = 0; visible < conductivities.Length && attenuation < Opaque; visible++)
        {
            attenuation += thicknesses[visible] * MathF.Sqrt(2 * omegaMu * conductivities[visible]);
        }

        return visible;
    }

    /// <summary>Each layer's wavenumber α = √(u² + iωμσ) and two-way decay e^(−2αd).</summary>
    /// <remarks>Short loops without a dependency between layers let the CPU overlap the slow roots.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Propagate(WideComplex u, ReadOnlySpan<float> conductivities, ReadOnlySpan<float> thicknesses, Span<LayerTerms> layers)
    {
        var uSquared = u.Squared();
        for (var n = 0; n < layers.Length; n++)
        {
            layers[n].Alpha = uSquared.PlusImaginary(omegaMu * conductivities[n]).SquareRoot();
        }

        for (var n = 0; n < layers.Length - 1; n++)
        {
            layers[n].Decay = (layers[n].Alpha * (-2 * thicknesses[n])).Exp();
        }

        layers[^1].Decay = default;
    }

    /// <summary>Carries the reflection coefficient of the electric field from the lowest layer up into the air.</summary>
    /// <remarks>α² differs between layers by exactly iωμΔσ; using that keeps single precision accurate over resistive ground.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private WideComplex Reflect(WideComplex u, ReadOnlySpan<float> conductivities, ReadOnlySpan<float> thicknesses, Span<LayerTerms> layers)
    {
        WideComplex reflection = default;
        for (var n = layers.Length - 1; n >= 0; n--)
        {
            ref var layer = ref layers[n];
            var above = n > 0 ? layers[n - 1].Alpha : u;
            var contrast = omegaMu * ((n > 0 ? conductivities[n - 1] : 0) - conductivities[n]);
            var echo = reflection * layer.Decay;
            var integral =
                ((1 - layer.Decay) * (1 + (reflection * echo)) * layer.Alpha.Reciprocal() * 0.5f) + (echo * (2 * thicknesses[n]));

            var sum = above + layer.Alpha;
            var sumSquared = sum.Squared();
            var scale = (sumSquared + echo.TimesImaginary(contrast)).Reciprocal();
            reflection = (sumSquared * echo).PlusImaginary(contrast) * scale;

            var transmissionSquared = ((above + above) * sum * scale).Squared();
            layer.FieldIntegral = transmissionSquared * integral;
            layer.Passage = transmissionSquared * layer.Decay;
        }

        return reflection;
    }

    private struct LayerTerms
    {
        public WideComplex Alpha;
        public WideComplex Decay;

        /// <summary>∫E² dz over the layer, for a unit wave that arrives at its top.</summary>
        public WideComplex FieldIntegral;

        /// <summary>The squared amplitude with which that wave arrives at the next layer.</summary>
        public WideComplex Passage;
        public WideComplex Sensitivity;
    }

    private sealed record Rung(double Height, WideComplex[] Wavenumbers, WideComplex[] Weights, WideComplex[] AirWeights);
}
