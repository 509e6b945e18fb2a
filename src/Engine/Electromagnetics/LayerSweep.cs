using System.Numerics;
using System.Runtime.CompilerServices;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Electromagnetics;

/// <summary>The reflection factor of layers at one frequency, summed over wavenumbers with weights, and its derivatives.</summary>
/// <remarks>The layers have the permeability and permittivity of air. An instance holds scratch space: use one per thread.</remarks>
internal sealed class LayerSweep
{
    /// <summary>Layers below this two-way attenuation, e^−14 ≈ 1e-6, are left out.</summary>
    private const float Opaque = 14;

    private float[] conductivities = [],
        thicknesses = [];
    private LayerTerms[] terms = [];
    private float omegaMu;

    /// <summary>Of the last sum, by ln ρ of each layer.</summary>
    public Complex[] ByResistivity { get; private set; } = [];

    /// <summary>By the depth of each layer's top, if asked for. The first, which is always there, is by the height, for weights that fall as e^(−2uh).</summary>
    public Complex[] ByTop { get; private set; } = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(LayeredEarth earth)
    {
        var layers = earth.Tops.Length;
        if (terms.Length != layers)
        {
            (conductivities, thicknesses, terms, ByResistivity, ByTop) = (
                new float[layers],
                new float[layers],
                new LayerTerms[layers],
                new Complex[layers],
                new Complex[layers]
            );
        }

        for (var layer = 0; layer < layers; layer++)
        {
            conductivities[layer] = 1 / (float)earth.Resistivities[layer];
            thicknesses[layer] = layer + 1 < layers ? (float)(earth.Tops[layer + 1] - earth.Tops[layer]) : 0;
        }
    }

    /// <summary>The weighted sum of the factor, which is 1 over a perfect conductor.</summary>
    /// <param name="induction">ωμ₀.</param>
    /// <param name="wavenumbers">Vertical ones in the air.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Complex Sum(float induction, ReadOnlySpan<WideComplex> wavenumbers, ReadOnlySpan<WideComplex> weights, bool withTops)
    {
        omegaMu = induction;
        var layers = terms.AsSpan(0, VisibleLayers());
        WideComplex sum = default,
            byHeight = default;
        for (var i = 0; i < wavenumbers.Length; i++)
        {
            Propagate(wavenumbers[i], layers);
            var term = weights[i] * Reflect(wavenumbers[i], layers, withTops);
            (sum, byHeight) = (sum + term, byHeight + (term * wavenumbers[i]));
            AddSensitivities(weights[i] * wavenumbers[i].Reciprocal(), layers, first: i == 0, withTops);
        }

        for (var n = 0; n < layers.Length; n++)
        {
            ByResistivity[n] = layers[n].Sensitivity.TimesImaginary(-0.5f * omegaMu * conductivities[n]).Sum();
        }

        for (var n = 0; n < (withTops ? ByTop.Length : 1); n++)
        {
            ByTop[n] =
                n == 0 ? 2 * byHeight.Sum()
                : n < layers.Length
                    ? layers[n].TopSensitivity.TimesImaginary(0.5f * omegaMu * (conductivities[n - 1] - conductivities[n])).Sum()
                : 0;
        }

        ByResistivity.AsSpan(layers.Length).Clear();
        return -sum.Sum();
    }

    /// <summary>By reciprocity, a layer's sensitivity is the integral over it of the squared field, carried down from the surface.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddSensitivities(WideComplex fieldSquared, Span<LayerTerms> layers, bool first, bool withTops)
    {
        foreach (ref var layer in layers)
        {
            var share = fieldSquared * layer.FieldIntegral;
            layer.Sensitivity = first ? share : layer.Sensitivity + share;
            if (withTops)
            {
                layer.TopSensitivity = (first ? default : layer.TopSensitivity) + (fieldSquared * layer.FieldAtTop);
            }

            // The tiny offsets keep the product out of the subnormal range, where some CPUs are a hundred times slower.
            fieldSquared = 1e-18f + (fieldSquared * layer.Passage).PlusImaginary(1e-18f);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int VisibleLayers()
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
    private void Propagate(WideComplex u, Span<LayerTerms> layers)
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
    private WideComplex Reflect(WideComplex u, Span<LayerTerms> layers, bool withTops)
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
            if (withTops)
            {
                layer.FieldAtTop = transmissionSquared * (1 + echo).Squared();
            }
        }

        return reflection;
    }

    private struct LayerTerms
    {
        public WideComplex Alpha;
        public WideComplex Decay;

        /// <summary>∫E² dz over the layer, for a unit wave that arrives at its top.</summary>
        public WideComplex FieldIntegral;

        /// <summary>E² at that top.</summary>
        public WideComplex FieldAtTop;

        /// <summary>The squared amplitude with which that wave arrives at the next layer.</summary>
        public WideComplex Passage;
        public WideComplex Sensitivity;
        public WideComplex TopSensitivity;
    }
}
