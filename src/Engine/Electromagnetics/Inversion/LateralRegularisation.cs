using System.Numerics;
using System.Runtime.CompilerServices;

namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>What the lateral constraints add to the objective of a survey (Auken and Christiansen 2004).</summary>
/// <remarks>
/// Two constrained soundings i and j cost w · Σₚ Wₚ · (mᵢₚ − mⱼₚ)² over their parameters p. The weight w is the pair's, and falls with
/// distance. The weight Wₚ = 1 / (ln factor)² is the parameter's, at the reference distance.
/// </remarks>
internal sealed class LateralRegularisation
{
    public LateralRegularisation(LateralConstraints constraints, double[] parameterWeights)
    {
        Constraints = constraints;
        ParameterWeights = parameterWeights;
        Shape = new(constraints.Soundings, parameterWeights.Length);
        WeightRow = new float[Shape.Width];
        for (var p = 0; p < parameterWeights.Length; p++)
        {
            WeightRow[p] = (float)parameterWeights[p];
        }
    }

    public LateralConstraints Constraints { get; }

    public SurveyVectors Shape { get; }

    /// <summary>Each parameter's weight at the reference distance.</summary>
    public double[] ParameterWeights { get; }

    /// <summary>The parameters' weights in single precision, padded like a row of a survey's vector.</summary>
    public float[] WeightRow { get; }

    /// <summary>Gives half the gradient of the lateral cost by one sounding's parameters.</summary>
    /// <returns>Half the cost of the sounding's constraints; the other half is counted at its neighbours.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double HalfGradient(float[] models, int sounding, Span<float> gradient)
    {
        gradient.Clear();
        var cost = AddConstraint(models, sounding, sounding - 1, Constraints.ChainWeights[sounding], gradient);
        cost += AddConstraint(models, sounding, sounding + 1, Constraints.ChainWeights[sounding + 1], gradient);
        foreach (var neighbour in Constraints.CrossNeighboursOf(sounding))
        {
            cost += AddConstraint(models, sounding, neighbour.Sounding, neighbour.Weight, gradient);
        }

        return cost / 2;
    }

    /// <summary>Adds to one sounding's row of a matrix product what its cross neighbours give, which is −w · Wₚ · vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddCrossTerms(float[] vector, int sounding, Span<float> product)
    {
        var sums = SurveyVectors.Wide(product);
        var weights = SurveyVectors.Wide(WeightRow);
        foreach (var neighbour in Constraints.CrossNeighboursOf(sounding))
        {
            var theirs = SurveyVectors.Wide(Shape.Row(vector, neighbour.Sounding));
            for (var i = 0; i < sums.Length; i++)
            {
                sums[i] -= theirs[i] * weights[i] * neighbour.Weight;
            }
        }
    }

    /// <returns>The whole cost of the one constraint.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float AddConstraint(float[] models, int sounding, int neighbour, float pairWeight, Span<float> gradient)
    {
        if (pairWeight == 0)
        {
            return 0;
        }

        var ours = SurveyVectors.Wide(Shape.Row(models, sounding));
        var theirs = SurveyVectors.Wide(Shape.Row(models, neighbour));
        var sums = SurveyVectors.Wide(gradient);
        var weights = SurveyVectors.Wide(WeightRow);
        var cost = Vector<float>.Zero;
        for (var i = 0; i < sums.Length; i++)
        {
            var difference = ours[i] - theirs[i];
            var weighted = difference * weights[i] * pairWeight;
            sums[i] += weighted;
            cost += weighted * difference;
        }

        return Vector.Sum(cost);
    }
}
