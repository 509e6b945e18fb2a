using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>A model with all that <see cref="SoundingProblem.Evaluate"/> computes from it.</summary>
internal sealed class ModelState(ModelSettings settings, int dataCount)
{
    /// <summary>The parameters, in the order of <see cref="ParameterLayout"/>.</summary>
    public double[] Model { get; } = new double[settings.Parameters];

    public LayeredEarth Earth { get; } = new(new double[settings.Layers], new double[settings.Layers]);

    public double[] Predicted { get; } = new double[dataCount];

    /// <summary>Observed less predicted data in standard deviations, padded with zeros.</summary>
    public double[] Residuals { get; } = new double[Vectors.Padded(dataCount)];

    /// <summary>The derivatives of the predicted data in standard deviations: a row per parameter, padded with zeros.</summary>
    public double[] Jacobian { get; } = new double[settings.Parameters * Vectors.Padded(dataCount)];

    /// <summary>The weight of the vertical constraint between each layer and the one above.</summary>
    public double[] VerticalWeights { get; } = new double[settings.Layers];

    /// <summary>Minus half the gradient of the objective, which is the right-hand side of the normal equations.</summary>
    public double[] Descent { get; } = new double[settings.Parameters];

    /// <summary>The sum of the squared residuals and the cost of the regularisation.</summary>
    public double Objective { get; set; }
}
