namespace AeroGeo.Engine.Electromagnetics.Interpretation;

/// <summary>A layered model in its place.</summary>
/// <param name="Ground">The surface's elevation in metres; used only by slices at elevations.</param>
/// <param name="DepthOfInvestigation">In metres; NaN for no limit.</param>
internal readonly record struct PlacedModel(LayeredEarth Earth, double Ground, double DepthOfInvestigation);

/// <summary>A level or an interval at which models are cut: depths below ground, or elevations above sea level, in metres.</summary>
internal sealed record ModelSlice(double From, double To, bool IsElevation)
{
    public bool IsLevel => From == To;

    /// <summary>The resistivity in the slice, in Ω·m.</summary>
    /// <returns>NaN where the slice is in the air, or its middle is deeper than the data see.</returns>
    public double Resistivity(PlacedModel model, LayerMean mean)
    {
        var fromDepth = IsElevation ? model.Ground - From : From;
        var toDepth = IsElevation ? model.Ground - To : To;
        if ((fromDepth + toDepth) / 2 > model.DepthOfInvestigation)
        {
            return double.NaN;
        }

        return fromDepth == toDepth
            ? model.Earth.At(fromDepth)
            : model.Earth.MeanBetween(Math.Min(fromDepth, toDepth), Math.Max(fromDepth, toDepth), mean);
    }

    /// <summary>The conductance S = Σ thickness / resistivity of the ground within an interval, in siemens.</summary>
    /// <returns>NaN where <see cref="Resistivity"/> is.</returns>
    public double Conductance(PlacedModel model)
    {
        var thicknessInGround = IsElevation ? Math.Min(Math.Max(From, To), model.Ground) - Math.Min(From, To) : Math.Abs(To - From);
        return thicknessInGround / Resistivity(model, LayerMean.Harmonic);
    }
}
