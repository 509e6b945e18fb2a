namespace AeroGeo.Tools.Data.Surveys;

/// <summary>The masks that mask-lines has set in a survey: each run's scope, and the records that it flagged.</summary>
internal sealed class StoredMasks
{
    /// <summary>A channel holds whole numbers of this many bits exactly.</summary>
    public const int MostRuns = 52;

    private readonly Survey survey;
    private readonly Lazy<long[]> runs;

    public StoredMasks(Survey survey)
    {
        this.survey = survey;
        var isOurs = survey.Find(SurveyFormat.Mask) is { } channel && survey.Metadata.Of(channel).MadeBy == Lineage.MaskingTool;
        Scopes = isOurs ? survey.Metadata.Masks ?? [ScopeInHistory(survey.Metadata.History)] : [];
        runs = new(ReadRuns);
    }

    /// <summary>None if the survey has no mask, or one that came from elsewhere and may mean something else.</summary>
    public IReadOnlyList<MaskScope> Scopes { get; }

    /// <summary>For each record, a bit for each of the <see cref="Scopes"/> that flagged it.</summary>
    public long[] Runs => runs.Value;

    /// <summary>The bits of the runs that hold for a channel. One that names it does so even after it has been made anew.</summary>
    /// <param name="onlyIfNamed">Passes over the runs that named no channel.</param>
    public long RunsFor(string channel, bool onlyIfNamed)
    {
        long bits = 0;
        foreach (var (run, scope) in Scopes.Index())
        {
            var isNamed = scope.Channels.Contains(channel, StringComparer.OrdinalIgnoreCase);
            var isInScope = scope.Channels.Count == 0 ? !onlyIfNamed : survey.Lineage.Origins(channel).Overlaps(scope.Channels);
            var isOlder = survey.Lineage.StepOf(channel) < scope.Step;
            if (isNamed || (isInScope && isOlder && !IsOfTheMask(channel)))
            {
                bits |= 1L << run;
            }
        }

        return bits;
    }

    private static bool IsOfTheMask(string channel) => channel.Equals(SurveyFormat.Mask, StringComparison.OrdinalIgnoreCase);

    /// <summary>Release 0.2.0 did not tell its runs apart, so they count as one that holds for all that any of them did.</summary>
    private static MaskScope ScopeInHistory(IReadOnlyList<HistoryEntry> history)
    {
        var named = history
            .Where(step => step.Tool == Lineage.MaskingTool)
            .Select(step => step.Parameters.GetValueOrDefault("channel")?.Split(',', StringSplitOptions.TrimEntries))
            .ToList();
        var lastRun = history.ToList().FindLastIndex(step => step.Tool == Lineage.MaskingTool);
        return new(Math.Max(lastRun, 0), named.Contains(null) ? [] : [.. named.SelectMany(names => names!)]);
    }

    /// <summary>The channel mask has the last word, since a user may edit it. A flag that she has set belongs to every run.</summary>
    private long[] ReadRuns()
    {
        if (Scopes.Count == 0)
        {
            return new long[survey.Count];
        }

        var flags = survey.ReadStored(survey.Find(SurveyFormat.Mask)!);
        var stored = Scopes.Count > 1 && survey.Find(SurveyFormat.MaskRuns) is { } channel ? survey.ReadStored(channel) : null;
        var everyRun = (1L << Scopes.Count) - 1;
        long RunsAt(int record) => stored?[record] > 0 ? (long)stored[record] : everyRun;
        return [.. flags.Select((flag, record) => flag > 0 ? RunsAt(record) : 0)];
    }
}
