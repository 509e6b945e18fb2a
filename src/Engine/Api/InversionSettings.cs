using AeroGeo.Engine.Electromagnetics.Inversion;

namespace AeroGeo.Engine.Api;

/// <summary>The kind of model that an inversion fits.</summary>
public enum ModelStyle
{
    /// <summary>Many fixed layers whose resistivity changes gradually (Occam).</summary>
    Smooth,

    /// <summary>Many fixed layers whose resistivity changes in few steps.</summary>
    Blocky,

    /// <summary>A few layers whose thicknesses are fitted too.</summary>
    FewLayer,
}

/// <summary>What an inversion fits. Whatever is left null has the default of fdem-invert or tem-invert.</summary>
/// <remarks>A value out of range throws <see cref="ArgumentOutOfRangeException"/> when it is set.</remarks>
public sealed class InversionSettings
{
    /// <summary>The kind of model; smooth unless set.</summary>
    public ModelStyle Style
    {
        get;
        init => field = (ModelStyle)Require.Within((int)value, 0, (int)ModelStyle.FewLayer, "", nameof(Style));
    }

    /// <summary>The number of layers, the last of which has no bottom: from 2 to 99, or to 12 for a few-layer model.</summary>
    public int? Layers
    {
        get;
        init => field = (int?)Checked(value, 2, 99, "", nameof(Layers));
    }

    /// <summary>
    /// The thickness of the first fixed layer, from 0.05 to 5,000 m; less is taken if the layers would otherwise thin with depth.
    /// </summary>
    public double? FirstThickness
    {
        get;
        init => field = Checked(value, ModelDefaults.ThinnestLayer, 5000, "m", nameof(FirstThickness));
    }

    /// <summary>The depth of the last fixed layer's top, from 1 to 5,000 m. Layers thicken by a constant factor down to it.</summary>
    /// <remarks>A few-layer model starts from a smooth one with this depth, and may then move its layers beyond it.</remarks>
    public double? MaxDepth
    {
        get;
        init => field = Checked(value, 1, 5000, "m", nameof(MaxDepth));
    }

    /// <summary>
    /// The vertical constraint, from 1.01 to 100: a step in resistivity by this factor costs as much as missing a reading by its standard
    /// deviation. Lower is smoother.
    /// </summary>
    public double? VerticalFactor
    {
        get;
        init => field = Checked(value, 1.01, 100, "", nameof(VerticalFactor));
    }

    /// <summary>
    /// The standard deviation of the measured height, from 0.01 to 100 m, with which the height is fitted too; 0 keeps it fixed. It is no
    /// bound: the height moves further where that buys a smoother model.
    /// </summary>
    public double? HeightStandardDeviation
    {
        get;
        init => field = value == 0 ? 0 : Checked(value, 0.01, 100, "m, or 0", nameof(HeightStandardDeviation));
    }

    internal static InversionSettings Default { get; } = new();

    internal ModelSettings WithDefaults(ModelDefaults usual)
    {
        var isFew = Style == ModelStyle.FewLayer;
        Require.That(
            !(isFew && Layers > ModelDefaults.MostFewLayers),
            $"A few-layer model has up to {ModelDefaults.MostFewLayers} layers.",
            "settings"
        );
        var fixedLayers = isFew ? usual.Layers : Layers ?? usual.Layers;
        var tops = ModelDefaults.Tops(fixedLayers, FirstThickness ?? usual.FirstThickness, MaxDepth ?? usual.LastTop);
        Require.That(
            tops is not null,
            $"The layers would be under {ModelDefaults.ThinnestLayer} m thick. Lower Layers or raise MaxDepth.",
            "settings"
        );

        var heightError = HeightStandardDeviation ?? usual.HeightError;
        return new(tops, VerticalFactor ?? ModelSettings.DefaultVerticalFactor)
        {
            FewLayers = isFew ? Layers ?? usual.FewLayers : null,
            Blocky = Style == ModelStyle.Blocky,
            HeightError = heightError > 0 ? heightError : null,
        };
    }

    private static double? Checked(double? value, double lowest, double highest, string unit, string name) =>
        value is null ? null : Require.Within(value.Value, lowest, highest, unit, name);
}
