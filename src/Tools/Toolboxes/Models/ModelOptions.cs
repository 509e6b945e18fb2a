using AeroGeo.Engine.Electromagnetics.Interpretation;
using AeroGeo.Tools.Catalog;

namespace AeroGeo.Tools.Toolboxes.Models;

/// <summary>The options and the words that the tools which cut models share.</summary>
internal static class ModelOptions
{
    public static readonly FlagParameter BelowDoi = new(
        "below-doi",
        "Show what lies below the depth of investigation",
        "Keeps the parts of the models below their depth of investigation, which the data do not constrain."
    )
    {
        Advanced = true,
    };

    /// <summary>Such as "5 m depth" or "-10 to -20 m elevation".</summary>
    public static string NameOf(ModelSlice slice)
    {
        var metres = slice.IsLevel ? $"{slice.From}" : $"{slice.From} to {slice.To}";
        return $"{metres} m {(slice.IsElevation ? "elevation" : "depth")}";
    }
}
