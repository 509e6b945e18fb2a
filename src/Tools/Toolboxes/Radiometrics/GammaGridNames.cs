using System.Text.RegularExpressions;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.Radiometrics;

/// <summary>Warns of the channels of gamma-grids whose names say that they hold something else.</summary>
internal static partial class GammaGridNames
{
    /// <param name="names">In the order of the windows.</param>
    public static void Warn(Survey survey, List<string> names, IReporter report)
    {
        var originals = names.ConvertAll(name => survey.Lineage.Ancestry(name).Last());
        foreach (var (window, element) in Element.All.Index())
        {
            var first = originals.IndexOf(originals[window]);
            var content = ContentOf(originals[window]) ?? Element.All[first].Symbol;
            if (content != element.Symbol)
            {
                report.Warn($"{names[window]} is gridded as {element.Symbol}, but seems to hold {content}. Is it the right channel?");
            }
        }
    }

    /// <returns>Null for a name that does not tell.</returns>
    private static string? ContentOf(string name) =>
        ErrorEnding().IsMatch(UnitNames.Without(name).Trim())
            ? "errors"
            : Array.Find(Element.All, element => element.Role.Fits(name))?.Symbol;

    [GeneratedRegex("(?:err|errors?|[ _](?:sd|std|stdev|sigma|unc|uncertainty))(?:_(?:ppm|pct))?$", RegexOptions.IgnoreCase)]
    private static partial Regex ErrorEnding();
}
