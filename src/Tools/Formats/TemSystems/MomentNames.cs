using System.Text.RegularExpressions;

namespace AeroGeo.Tools.Formats.TemSystems;

/// <summary>Finds the moment and the component in a name, such as SkyTem-HighMoment or LM_X. Letters inside a word do not count.</summary>
internal static partial class MomentNames
{
    /// <returns>LM or HM; null if the name has neither, or both.</returns>
    public static string? MomentIn(string name)
    {
        var words = WordsOf(name);
        var isLow = words.Exists(word => Low().IsMatch(word));
        var isHigh = words.Exists(word => High().IsMatch(word));
        if (isLow == isHigh)
        {
            return null;
        }

        return isLow ? "LM" : "HM";
    }

    /// <returns>x, y or z; null if the name has none, or several.</returns>
    public static char? ComponentIn(string name)
    {
        var matches = WordsOf(name).Select(word => Component().Match(word)).Where(match => match.Success);
        char[] letters = [.. matches.Select(match => match.Groups[1].Value[0]).Distinct()];
        return letters is [var only] ? only : null;
    }

    /// <summary>The words in lower case. One ends at anything but a letter, and where a capital follows a small letter.</summary>
    private static List<string> WordsOf(string name) => [.. WordEnd().Split(name).Select(word => word.ToLowerInvariant())];

    [GeneratedRegex("[^A-Za-z]+|(?<=[a-z])(?=[A-Z])")]
    private static partial Regex WordEnd();

    [GeneratedRegex("^(?:(?:skytem)?s?lm[xyz]?(?:data|std|gate|ch)?|(?:super)?low(?:moment)?)$")]
    private static partial Regex Low();

    [GeneratedRegex("^(?:(?:skytem)?s?hm[xyz]?(?:data|std|gate|ch)?|(?:super)?high(?:moment)?)$")]
    private static partial Regex High();

    [GeneratedRegex("^(?:s?[lh]m|em|sf|d?b|dbdt)?([xyz])(?:data|gate|ch)?$")]
    private static partial Regex Component();
}
