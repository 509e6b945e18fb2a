using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Models;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Common.Models;

/// <summary>The options with which a tool reads a survey's layered models.</summary>
internal static class StoredModels
{
    public static readonly NumbersParameter Thickness = new(
        "thickness",
        "Thicknesses of the layers",
        "For models that state no depths: the thicknesses of all layers but the last, from the surface down."
    )
    {
        Unit = "m",
        Minimum = 1e-3,
        Maximum = 1e5,
        Advanced = true,
    };

    public static Parameter[] Options => [Thickness, .. RecordOptions.ForModels];

    public static ModelLayout LayoutOf(Survey survey, Arguments arguments) => ModelLayout.Of(survey, arguments.Find(Thickness));

    /// <summary>Counts the records that gave no model, apart from those that were left out, and refuses if none gave one.</summary>
    /// <param name="needed">What a record must have, such as "a valid model".</param>
    /// <param name="fate">What became of the others, such as "left out".</param>
    public static void ReportMissing(Survey survey, ModelLayout layout, Func<int, bool> hasModel, string needed, string fate, ToolRun run)
    {
        var records = Enumerable.Range(0, survey.Count);
        if (!records.Any(hasModel))
        {
            var butLeftOut = records.Any(layout.IsLeftOut)
                ? $" that is not masked, of poor quality, or fitted worse than {RecordOptions.MaxMisfit} allows"
                : "";
            throw new RefusalException($"{survey.Name} has no record with {needed}{butLeftOut}.");
        }

        run.WarnOf(records.Count(record => !hasModel(record) && !layout.IsLeftOut(record)), "record", $"without {needed} {fate}.");
    }
}
