using AeroGeo.Engine.Electromagnetics;

namespace AeroGeo.Tools.Toolboxes.Models;

/// <summary>A level or an interval at which models are cut: depths below ground, or elevations above sea level, in metres.</summary>
internal sealed record Slice(double From, double To, bool IsElevation, LayerMean Mean)
{
    /// <summary>Such as "5 m depth" or "-10 to -20 m elevation".</summary>
    public string Name => $"{From}{(From == To ? "" : $" to {To}")} m {(IsElevation ? "elevation" : "depth")}";

    /// <summary>The resistivity in the slice; NaN where the slice is in the air, or its middle is deeper than the data see.</summary>
    /// <param name="ground">The surface's elevation; used only by slices at elevations.</param>
    /// <param name="deepest">The depth of investigation; NaN for no limit.</param>
    public double Of(LayeredEarth earth, double ground, double deepest)
    {
        var (one, other) = IsElevation ? (ground - From, ground - To) : (From, To);
        return (one + other) / 2 > deepest ? double.NaN
            : one == other ? earth.At(one)
            : earth.MeanBetween(Math.Min(one, other), Math.Max(one, other), Mean);
    }
}
