using System.Runtime.CompilerServices;

namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>The regularisation of one sounding: vertical constraints between its layers, and the distance from a reference model.</summary>
/// <remarks>
/// <para>
/// A step s in ln ρ between two layers costs (s / ln V)² in a smooth model, with V the vertical factor. That is the roughness of Occam's
/// inversion (Constable et al. 1987), but with a fixed weight. In a blocky model it costs c · ln(1 + s²/ε²), which is minimised by
/// reweighting; the constants c and ε are our own. The steps of a few-layer model, and the one under a cover, are free.
/// </para>
/// <para>
/// Each parameter m adds w · (m − reference)², in the thickness form of <see cref="ParameterLayout"/>. The weight w is faint where the
/// reference is only the start model, and firm for a prior, the cover's resistivity and the measured height.
/// </para>
/// </remarks>
internal sealed class Regularisation(ModelSettings settings, ParameterLayout layout)
{
    private const double StartModelWeight = 0.003;

    /// <summary>Holds the cover's resistivity to a standard deviation of 5 %.</summary>
    private const double CoverWeight = 400;

    /// <summary>The ε of a blocky model: steps of ln ρ below this are smoothed, and greater ones cost little more.</summary>
    private const double SmallStep = 0.15;

    /// <summary>What a step by the vertical factor costs in a blocky model, which settles c.</summary>
    private const double BlockyStepCost = 2;

    private readonly double verticalWeight = settings.FewLayers is null ? WeightOfFactor(settings.VerticalFactor) : 0;
    private readonly double[] referenceWeights = new double[layout.Count];

    public double[] ReferenceModel { get; } = new double[layout.Count];

    /// <summary>The weight 1 / (ln factor)² of a logarithm whose standard deviation is stated as a factor.</summary>
    public static double WeightOfFactor(double factor) => Math.Pow(Math.Log(factor), -2);

    /// <summary>Sets how firmly each parameter of a sounding is held to the reference model.</summary>
    /// <param name="height">The measured height in metres.</param>
    /// <param name="priorFactor">The factor to which the reference resistivities are known; null if they are only a start.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetReferenceWeights(double height, double? priorFactor)
    {
        var weightWithoutPrior = settings.FewLayers is null ? StartModelWeight : settings.FreeLayerWeight;
        var resistivityWeight = priorFactor is { } factor ? WeightOfFactor(factor) : weightWithoutPrior;
        Array.Fill(referenceWeights, settings.FreeLayerWeight);
        Array.Fill(referenceWeights, resistivityWeight, 0, layout.Layers);
        if (settings.Cover is not null)
        {
            referenceWeights[0] = CoverWeight;
        }

        if (settings.HeightError is { } error)
        {
            // The standard deviation of ln h is error / h, and is taken as 1 at most.
            referenceWeights[^1] = Math.Pow(Math.Max(height, error) / error, 2);
        }
    }

    /// <summary>Adds the regularisation's part to a state's descent, and sets the state's vertical weights.</summary>
    /// <returns>The regularisation's part of the objective.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double AddTo(ModelState state)
    {
        var model = state.Model;
        var cost = AddVerticalConstraints(state);
        for (var p = 0; p < model.Length; p++)
        {
            var offset = layout.InThicknessForm(model, p) - layout.InThicknessForm(ReferenceModel, p);
            var (byItself, byPrevious) = layout.ThicknessFormDerivatives(model, p);
            cost += referenceWeights[p] * offset * offset;
            state.Descent[p] -= referenceWeights[p] * offset * byItself;
            state.Descent[Math.Max(p - 1, 0)] += referenceWeights[p] * offset * byPrevious;
        }

        return cost;
    }

    /// <summary>Gives the tridiagonal matrix that the regularisation and Marquardt's damping add to the normal equations.</summary>
    /// <param name="subdiagonal">Element i joins parameters i − 1 and i.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillMatrix(ModelState state, double damping, Span<double> diagonal, Span<double> subdiagonal)
    {
        for (var p = 0; p < diagonal.Length; p++)
        {
            var vertical = layout.IsResistivity(p) ? state.VerticalWeights[p] : 0;
            var weight = referenceWeights[p] + damping;
            var (byItself, byPrevious) = layout.ThicknessFormDerivatives(state.Model, p);
            diagonal[p] = vertical + (weight * byItself * byItself);
            subdiagonal[p] = -vertical - (weight * byItself * byPrevious);
            if (p > 0)
            {
                diagonal[p - 1] += vertical + (weight * byPrevious * byPrevious);
            }
        }
    }

    /// <returns>The cost of all steps between layers.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double AddVerticalConstraints(ModelState state)
    {
        var blockyScale = settings.Blocky ? BlockyStepCost / Math.Log(1 + (1 / (verticalWeight * SmallStep * SmallStep))) : 0;
        var firstConstrained = settings.Cover is null ? 1 : 2;
        double cost = 0;
        for (var layer = firstConstrained; layer < layout.Layers; layer++)
        {
            var step = state.Model[layer] - state.Model[layer - 1];
            if (settings.Blocky)
            {
                state.VerticalWeights[layer] = blockyScale / ((SmallStep * SmallStep) + (step * step));
                cost += blockyScale * Math.Log(1 + (step * step / (SmallStep * SmallStep)));
            }
            else
            {
                state.VerticalWeights[layer] = verticalWeight;
                cost += verticalWeight * step * step;
            }

            state.Descent[layer] -= state.VerticalWeights[layer] * step;
            state.Descent[layer - 1] += state.VerticalWeights[layer] * step;
        }

        return cost;
    }
}
