namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>What is fitted to each sounding, and how firmly its layers are tied.</summary>
/// <remarks>A model's parameters are ln ρ of each layer, then the logarithm of each free top's depth, and last that of the height.</remarks>
/// <param name="Tops">Of the smooth model: depths in metres, ascending from 0. Under a cover they count from its base.</param>
/// <param name="VerticalFactor">A step in resistivity by this factor costs as much as missing a datum by one standard deviation.</param>
internal sealed record ModelSettings(double[] Tops, double VerticalFactor)
{
    public const int DefaultLayers = 20;
    public const double DefaultFirstThickness = 1;
    public const double DefaultLastTop = 150;
    public const double DefaultVerticalFactor = 2;

    public static ModelSettings Default { get; } =
        new(LayeredEarth.GrowingTops(DefaultLayers, DefaultFirstThickness, DefaultLastTop), DefaultVerticalFactor);

    /// <summary>The number of layers, if their thicknesses are free. The smooth model is then only the start.</summary>
    public int? FewLayers { get; init; }

    /// <summary>Where those layers start; null to take that from the smooth model.</summary>
    public double[]? StartTops { get; init; }

    /// <summary>Favours few large steps over many small ones.</summary>
    public bool Blocky { get; init; }

    /// <summary>The resistivity of a further layer on top, whose thickness is free.</summary>
    public double? Cover { get; init; }

    /// <summary>The measured height's standard deviation in metres, if the height is fitted.</summary>
    public double? HeightError { get; init; }

    /// <summary>What is known of a record's ground beforehand, and to which factor.</summary>
    public Func<int, (LayeredEarth Earth, double Factor)?>? Prior { get; init; }

    /// <summary>The weight that holds few layers and free tops near their start, where nothing else does.</summary>
    public double FreePull { get; init; } = 0.05;

    public bool WithDeviations { get; init; }

    public int Layers => (FewLayers ?? Tops.Length) + (Cover is null ? 0 : 1);

    public int FreeTops =>
        FewLayers is not null ? Layers - 1
        : Cover is null ? 0
        : 1;

    public int Parameters => Layers + FreeTops + (HeightError is null ? 0 : 1);

    /// <summary>Whether a plain smooth model has to be fitted first.</summary>
    public bool IsStaged => FewLayers is not null || Blocky;

    public ModelSettings Smooth => this with { FewLayers = null, Blocky = false, Cover = FewLayers is null ? Cover : null };
}
