using System.Text.RegularExpressions;

namespace AeroGeo.Tools.Data.Surveys;

/// <summary>Which of a survey's channels are copies of which, and which is the newest.</summary>
internal sealed partial class Lineage(SurveyMetadata metadata, IReadOnlyList<string> names)
{
    /// <summary>The step of a channel that was there before any tool ran, or whose step is not known.</summary>
    public const int Imported = -1;

    public const string MaskingTool = "mask-lines";

    private ILookup<string, string>? copies;

    public int StepOf(string channel) => metadata.Of(channel).Step ?? Imported;

    /// <summary>A channel, the one that it is a copy of, and so on back to the original.</summary>
    public IEnumerable<string> Ancestry(string channel)
    {
        var seen = new HashSet<string>();
        for (var name = channel; name is not null && seen.Add(name); name = ParentOf(name))
        {
            yield return name;
        }
    }

    /// <summary>A channel's copies and their copies, the oldest first.</summary>
    /// <remarks>Masked copies are not among them: the mask holds for their parents too, and they would hide a filtered copy.</remarks>
    public List<string> CopiesOf(string channel)
    {
        copies ??= names
            .Where(name => metadata.Of(name).MadeBy is not (null or MaskingTool))
            .OrderBy(StepOf)
            .SelectMany(name => Ancestry(name).Skip(1), (name, ancestor) => (Copy: name, Ancestor: ancestor))
            .ToLookup(pair => pair.Ancestor, pair => pair.Copy);
        return [.. copies[channel]];
    }

    /// <summary>Null for an original, and for a copy whose parent has been removed or made anew since.</summary>
    private string? ParentOf(string channel)
    {
        var info = metadata.Of(channel);
        var stated = info.Step is null ? ParentInDescription(info) : info.Parent;
        var parent = stated is null ? null : names.FirstOrDefault(name => name.Equals(stated, StringComparison.OrdinalIgnoreCase));
        return parent is not null && StepOf(parent) <= StepOf(channel) ? parent : null;
    }

    /// <summary>Release 0.2.0 named a copy's parent in its description alone.</summary>
    private static string? ParentInDescription(ChannelInfo info) =>
        info.MadeBy is not null && DescriptionOfCopy().Match(info.Description ?? "") is { Success: true } match
            ? match.Groups["parent"].Value
            : null;

    [GeneratedRegex(
        "^(?<parent>.+?)(?: after (?:the filter|level-ties|microlevel)| without (?:the masked|man-made)|, corrected$|, levelled$)"
    )]
    private static partial Regex DescriptionOfCopy();
}
