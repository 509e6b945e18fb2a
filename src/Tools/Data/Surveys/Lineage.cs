using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace AeroGeo.Tools.Data.Surveys;

/// <summary>Which of a survey's channels were made from which, and which of a channel's copies is the newest.</summary>
internal sealed partial class Lineage(SurveyMetadata metadata, IReadOnlyList<string> names)
{
    /// <summary>The step of a channel that was there before any tool ran, or whose step is not known.</summary>
    public const int Imported = -1;

    public const string MaskingTool = "mask-lines";

    private readonly Dictionary<string, string> spellings = names.ToDictionary(name => name, StringComparer.OrdinalIgnoreCase);
    private readonly ConcurrentDictionary<string, bool> used = [];
    private ILookup<string, string>? copies;

    public int StepOf(string channel) => metadata.Of(channel).Step ?? Imported;

    /// <summary>Notes that this run computes from a channel.</summary>
    public void NoteUse(string channel) => used.TryAdd(channel, true);

    /// <summary>The sources of the survey's steps, and of this run as the next.</summary>
    public Dictionary<int, IReadOnlyList<string>> SourcesWithThisRun() =>
        new(metadata.Sources ?? new Dictionary<int, IReadOnlyList<string>>())
        {
            [metadata.History.Count] = [.. used.Keys.Order(StringComparer.Ordinal)],
        };

    /// <summary>A channel and all that it was computed from, directly or through others.</summary>
    public HashSet<string> Origins(string channel)
    {
        var origins = new HashSet<string>(StringComparer.OrdinalIgnoreCase) { channel };
        var open = new Queue<string>(origins);
        while (open.TryDequeue(out var name))
        {
            foreach (var source in SourcesOf(name).Where(origins.Add))
            {
                open.Enqueue(source);
            }
        }

        return origins;
    }

    /// <summary>One of a channel's origins that has been made anew since it was used; null if there is none.</summary>
    public string? RenewedOriginOf(string channel) =>
        Origins(channel)
            .Where(name => metadata.Of(name).Step is not null)
            .SelectMany(name => SourcesOf(name).Where(source => StepOf(source) > StepOf(name)))
            .FirstOrDefault();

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

    /// <summary>A copy's parent, or else what the channel's step has read; only those that the survey still has.</summary>
    private IEnumerable<string> SourcesOf(string channel)
    {
        var sources = StatedParentOf(channel) is { } parent ? [parent] : metadata.Sources?.GetValueOrDefault(StepOf(channel)) ?? [];
        return sources.Select(source => spellings.GetValueOrDefault(source)).OfType<string>();
    }

    /// <summary>Null for an original, and for a copy whose parent has been removed or made anew since.</summary>
    private string? ParentOf(string channel) => StatedParentOf(channel) is { } parent && StepOf(parent) <= StepOf(channel) ? parent : null;

    private string? StatedParentOf(string channel)
    {
        var info = metadata.Of(channel);
        var stated = info.Step is null ? ParentInDescription(info) : info.Parent;
        return stated is null ? null : spellings.GetValueOrDefault(stated);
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
