using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>A model with its response. Residuals and Jacobian are in standard deviations.</summary>
internal sealed class ModelState(ModelSettings settings, int data)
{
    public double[] Model { get; } = new double[settings.Parameters];

    public LayeredEarth Earth { get; } = new(new double[settings.Layers], new double[settings.Layers]);

    public double[] Predicted { get; } = new double[data];

    public double[] Residuals { get; } = new double[Vectors.Padded(data)];

    /// <summary>A row per parameter, padded with zeros.</summary>
    public double[] Jacobian { get; } = new double[settings.Parameters * Vectors.Padded(data)];

    /// <summary>The weight that ties each layer to the one above.</summary>
    public double[] Ties { get; } = new double[settings.Layers];

    /// <summary>Minus half the gradient of the objective.</summary>
    public double[] Descent { get; } = new double[settings.Parameters];

    public double Objective { get; set; }
}
