namespace AeroGeo.Engine.Electromagnetics.Interpretation;

/// <summary>Which themes are read off the models.</summary>
/// <param name="ConductorResistivity">The conductor is the uppermost ground below this resistivity, in Ω·m.</param>
/// <param name="LeastConductorThickness">Thinner conductive layers are passed over, in metres.</param>
/// <param name="Intervals">Those for which conductance and mean resistivity are wanted.</param>
internal sealed record ThemeSettings(double ConductorResistivity, double LeastConductorThickness, ModelSlice[] Intervals);

/// <summary>The themes of one interval, for each record.</summary>
/// <param name="Conductances">In siemens.</param>
/// <param name="MeanResistivities">Geometric means, in Ω·m.</param>
internal sealed record IntervalThemes(ModelSlice Interval, double[] Conductances, double[] MeanResistivities);

/// <summary>The numbers for maps that are read off a survey's models. Threads may add different records at the same time.</summary>
/// <remarks>Each is NaN for a record that was not added.</remarks>
internal sealed class ModelThemes(ThemeSettings settings, int records)
{
    /// <summary>In metres; NaN where there is no conductor down to the depth of investigation.</summary>
    public double[] ConductorDepths { get; } = Unknown(records);

    /// <summary>The resistivity of the first layer, in Ω·m.</summary>
    public double[] FirstResistivities { get; } = Unknown(records);

    /// <summary>The thickness of the first layer, in metres; NaN for a half-space.</summary>
    public double[] FirstThicknesses { get; } = Unknown(records);

    public IntervalThemes[] Intervals { get; } =
        Array.ConvertAll(settings.Intervals, interval => new IntervalThemes(interval, Unknown(records), Unknown(records)));

    public void Add(int record, PlacedModel model)
    {
        var earth = model.Earth;
        var conductorDepth = earth.DepthToConductor(settings.ConductorResistivity, settings.LeastConductorThickness);
        ConductorDepths[record] = conductorDepth > model.DepthOfInvestigation ? double.NaN : conductorDepth;
        FirstResistivities[record] = earth.Resistivities[0];
        FirstThicknesses[record] = earth.Tops.Length > 1 ? earth.Tops[1] : double.NaN;
        foreach (var themes in Intervals)
        {
            themes.Conductances[record] = themes.Interval.Conductance(model);
            themes.MeanResistivities[record] = themes.Interval.Resistivity(model, LayerMean.Geometric);
        }
    }

    private static double[] Unknown(int count) => [.. Enumerable.Repeat(double.NaN, count)];
}
