using AeroGeo.Engine.Electromagnetics.Interpretation;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Models;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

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

    /// <returns>Null if the survey has no channel for the ground's elevation.</returns>
    public static string? GroundChannel(Survey survey, Arguments arguments) =>
        survey.Choose(arguments, FitChannels.Elevation, survey.Metadata.Elevation, Roles.Elevation);

    /// <summary>Such as "5 m depth" or "-10 to -20 m elevation".</summary>
    public static string NameOf(ModelSlice slice)
    {
        var metres = slice.IsLevel ? $"{slice.From}" : $"{slice.From} to {slice.To}";
        return $"{metres} m {(slice.IsElevation ? "elevation" : "depth")}";
    }
}
