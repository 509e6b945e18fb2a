using System.Numerics;
using System.Runtime.CompilerServices;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Electromagnetics;

/// <summary>
/// The kernel of all layered-earth responses: the reflection factor R at one frequency, summed over the wavenumbers of a Hankel
/// transform, with its derivatives.
/// </summary>
/// <remarks>
/// <para>
/// Layer n has the conductivity σₙ in S/m, the thickness dₙ in m, and the vertical wavenumber αₙ = √(u² + iωμ₀σₙ) in 1/m, where u is that
/// of the air. The reflection coefficient of the transverse-electric field is carried up from the lowest layer (Ward and Hohmann 1988):
/// rₙ = (cₙ + eₙ) / (1 + cₙeₙ), with cₙ = (αₙ₋₁ − αₙ) / (αₙ₋₁ + αₙ) and the echo eₙ = rₙ₊₁ e^(−2αₙdₙ). At the surface R = −r.
/// </para>
/// <para>
/// The derivatives follow by reciprocity from the electric field E of a unit wave, which is carried back down:
/// ∂R/∂ln ρₙ = −iωμ₀σₙ / 2u · ∫E² dz over the layer, and ∂R/∂zₙ = iωμ₀(σₙ₋₁ − σₙ) / 2u · E² at the layer's top zₙ.
/// </para>
/// <para>The layers have the permeability and permittivity of air. An instance holds scratch space: use one per thread.</para>
/// </remarks>
internal sealed class LayerSweep
{
    /// <summary>Layers below this two-way attenuation, e^−14 ≈ 1e-6, are left out.</summary>
    private const float OpaqueAttenuation = 14;

    /// <summary>Keeps products out of the subnormal range, where some CPUs are a hundred times slower.</summary>
    private const float SubnormalGuard = 1e-18f;

    private float[] conductivities = [];
    private float[] thicknesses = [];
    private LayerTerms[] terms = [];
    private float omegaMu;

    /// <summary>The derivatives of the last sum by ln ρ of each layer.</summary>
    public Complex[] ByResistivity { get; private set; } = [];

    /// <summary>The derivatives of the last sum by the depth of each layer's top, per metre, if they were asked for.</summary>
    /// <remarks>The first element is always there, and is by the height instead, for weights that fall as e^(−2uh).</remarks>
    public Complex[] ByTop { get; private set; } = [];

    /// <summary>Takes the layers for the sums that follow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(LayeredEarth earth)
    {
        var layers = earth.Tops.Length;
        if (terms.Length != layers)
        {
            conductivities = new float[layers];
            thicknesses = new float[layers];
            terms = new LayerTerms[layers];
            ByResistivity = new Complex[layers];
            ByTop = new Complex[layers];
        }

        for (var layer = 0; layer < layers; layer++)
        {
            conductivities[layer] = 1 / (float)earth.Resistivities[layer];
            thicknesses[layer] = layer + 1 < layers ? (float)(earth.Tops[layer + 1] - earth.Tops[layer]) : 0;
        }
    }

    /// <summary>Σ weight · R(u) over some wavenumbers. R is 1 over a perfect conductor.</summary>
    /// <param name="omegaMu">The frequency, as <see cref="Induction.OmegaMu"/>.</param>
    /// <param name="wavenumbers">The vertical wavenumbers u in the air, in 1/m.</param>
    /// <param name="withTops">Whether all of <see cref="ByTop"/> is wanted.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Complex Sum(float omegaMu, ReadOnlySpan<WideComplex> wavenumbers, ReadOnlySpan<WideComplex> weights, bool withTops)
    {
        this.omegaMu = omegaMu;
        var layers = terms.AsSpan(0, VisibleLayers());
        WideComplex sum = default;
        WideComplex sumTimesWavenumber = default;
        for (var i = 0; i < wavenumbers.Length; i++)
        {
            Propagate(wavenumbers[i], layers);
            var term = weights[i] * Reflect(wavenumbers[i], layers, withTops);
            sum += term;
            sumTimesWavenumber += term * wavenumbers[i];
            AddSensitivities(weights[i] * wavenumbers[i].Reciprocal(), layers, isFirst: i == 0, withTops);
        }

        for (var n = 0; n < layers.Length; n++)
        {
            ByResistivity[n] = layers[n].Sensitivity.TimesImaginary(-0.5f * omegaMu * conductivities[n]).Sum();
        }

        ByResistivity.AsSpan(layers.Length).Clear();
        ByTop[0] = 2 * sumTimesWavenumber.Sum();
        if (withTops)
        {
            StoreTopDerivatives(layers);
        }

        return -sum.Sum();
    }

    /// <summary>Carries the squared field of one vector of wavenumbers down from the surface, and adds it to each layer's sums.</summary>
    /// <param name="isFirst">Whether the sums start afresh.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddSensitivities(WideComplex fieldSquared, Span<LayerTerms> layers, bool isFirst, bool withTops)
    {
        foreach (ref var layer in layers)
        {
            var share = fieldSquared * layer.FieldIntegral;
            layer.Sensitivity = isFirst ? share : layer.Sensitivity + share;
            if (withTops)
            {
                layer.TopSensitivity = (isFirst ? default : layer.TopSensitivity) + (fieldSquared * layer.FieldAtTop);
            }

            fieldSquared = SubnormalGuard + (fieldSquared * layer.Passage).PlusImaginary(SubnormalGuard);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StoreTopDerivatives(Span<LayerTerms> layers)
    {
        for (var n = 1; n < layers.Length; n++)
        {
            ByTop[n] = layers[n].TopSensitivity.TimesImaginary(0.5f * omegaMu * (conductivities[n - 1] - conductivities[n])).Sum();
        }

        ByTop.AsSpan(layers.Length).Clear();
    }

    /// <summary>The number of layers that the field reaches. Each attenuates it by 2d/p = d √(2ωμ₀σ), with p its skin depth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int VisibleLayers()
    {
        var visible = 0;
        float attenuation = 0;
        while (visible < conductivities.Length && attenuation < OpaqueAttenuation)
        {
            attenuation += thicknesses[visible] * MathF.Sqrt(2 * omegaMu * conductivities[visible]);
            visible++;
        }

        return visible;
    }

    /// <summary>Computes each layer's wavenumber α and two-way decay.</summary>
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

    /// <summary>Carries the reflection coefficient r from the lowest layer up into the air, and notes each layer's field.</summary>
    /// <remarks>
    /// α² differs between layers by exactly iωμ₀Δσ, so cₙ = iωμ₀Δσ / (αₙ₋₁ + αₙ)². That form takes no difference of two roots, and keeps
    /// single precision accurate over resistive ground.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private WideComplex Reflect(WideComplex u, Span<LayerTerms> layers, bool withTops)
    {
        WideComplex reflection = default;
        for (var n = layers.Length - 1; n >= 0; n--)
        {
            ref var layer = ref layers[n];
            var alphaAbove = n > 0 ? layers[n - 1].Alpha : u;
            var contrast = omegaMu * ((n > 0 ? conductivities[n - 1] : 0) - conductivities[n]);
            var echo = reflection * layer.Decay;

            // This is ∫E² dz for a wave of unit amplitude just inside the layer, together with its echo.
            var integral =
                ((1 - layer.Decay) * (1 + (reflection * echo)) * layer.Alpha.Reciprocal() * 0.5f) + (echo * (2 * thicknesses[n]));

            var alphaSum = alphaAbove + layer.Alpha;
            var alphaSumSquared = alphaSum.Squared();
            var inverseDenominator = (alphaSumSquared + echo.TimesImaginary(contrast)).Reciprocal();
            reflection = (alphaSumSquared * echo).PlusImaginary(contrast) * inverseDenominator;

            var transmissionSquared = ((alphaAbove + alphaAbove) * alphaSum * inverseDenominator).Squared();
            layer.FieldIntegral = transmissionSquared * integral;
            layer.Passage = transmissionSquared * layer.Decay;
            if (withTops)
            {
                layer.FieldAtTop = transmissionSquared * (1 + echo).Squared();
            }
        }

        return reflection;
    }

    /// <summary>What one layer does to a wave of unit amplitude that arrives at its top, for one vector of wavenumbers.</summary>
    private struct LayerTerms
    {
        /// <summary>The vertical wavenumber α = √(u² + iωμ₀σ).</summary>
        public WideComplex Alpha;

        /// <summary>The two-way decay e^(−2αd); 0 in the last layer.</summary>
        public WideComplex Decay;

        /// <summary>∫E² dz over the layer.</summary>
        public WideComplex FieldIntegral;

        /// <summary>E² at the layer's top.</summary>
        public WideComplex FieldAtTop;

        /// <summary>The squared amplitude with which the wave arrives at the next layer.</summary>
        public WideComplex Passage;

        /// <summary>Σ weight / u · ∫E² dz over the wavenumbers so far, for a unit wave at the surface.</summary>
        public WideComplex Sensitivity;

        /// <summary>Σ weight / u · E² at the layer's top over the wavenumbers so far, for a unit wave at the surface.</summary>
        public WideComplex TopSensitivity;
    }
}
