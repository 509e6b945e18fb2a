namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>What is fitted to each sounding, and how it is regularised.</summary>
/// <remarks>By default it is a smooth (Occam) model of fixed layers. <see cref="Regularisation"/> states the costs.</remarks>
/// <param name="Tops">The smooth model's layer tops: depths in metres, ascending from 0. Under a cover they count from its base.</param>
/// <param name="VerticalFactor">
/// The vertical constraint: a step in resistivity by this factor costs as much as missing a datum by one standard deviation.
/// </param>
internal sealed record ModelSettings(double[] Tops, double VerticalFactor)
{
    public const double DefaultVerticalFactor = 2;

    /// <summary>A smooth model that suits frequency-domain helicopter data.</summary>
    public static ModelSettings Default { get; } = SmoothBy(ModelDefaults.FrequencyDomain);

    /// <summary>The number of layers of a few-layer model, whose thicknesses are free. The smooth model is then only the start.</summary>
    public int? FewLayers { get; init; }

    /// <summary>The tops in metres from which a few-layer model starts; null to take them from the smooth model.</summary>
    public double[]? StartTops { get; init; }

    /// <summary>Whether few large steps in resistivity are favoured over many small ones.</summary>
    public bool Blocky { get; init; }

    /// <summary>The resistivity in Ω·m of a further layer on top, whose thickness is free; null for none.</summary>
    public double? Cover { get; init; }

    /// <summary>The measured height's standard deviation in metres, if the height is fitted; null to keep it fixed.</summary>
    public double? HeightError { get; init; }

    /// <summary>Gives what is known of a record's ground beforehand, or null where nothing is.</summary>
    public Func<int, Prior?>? PriorOf { get; init; }

    /// <summary>The weight that holds few-layer resistivities and free thicknesses near their start, where nothing else does.</summary>
    public double FreeLayerWeight { get; init; } = 0.05;

    /// <summary>Whether each fit comes with the standard deviations of its parameters.</summary>
    public bool WithDeviations { get; init; }

    /// <summary>The number of layers in the result, a cover included.</summary>
    public int Layers => (FewLayers ?? Tops.Length) + (Cover is null ? 0 : 1);

    /// <summary>The number of layer tops whose depths are fitted.</summary>
    public int FreeTops
    {
        get
        {
            if (FewLayers is not null)
            {
                return Layers - 1;
            }

            return Cover is null ? 0 : 1;
        }
    }

    /// <summary>The number of parameters; <see cref="ParameterLayout"/> gives their order.</summary>
    public int Parameters => Layers + FreeTops + (HeightError is null ? 0 : 1);

    /// <summary>Whether a plain smooth model has to be fitted first.</summary>
    public bool IsStaged => FewLayers is not null || Blocky;

    /// <summary>The settings of the smooth model from which a blocky or few-layer one starts.</summary>
    public ModelSettings Smooth => this with { FewLayers = null, Blocky = false, Cover = FewLayers is null ? Cover : null };

    private static ModelSettings SmoothBy(ModelDefaults usual) =>
        new(LayeredEarth.GrowingTops(usual.Layers, usual.FirstThickness, usual.LastTop), DefaultVerticalFactor);
}
