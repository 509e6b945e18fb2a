using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Data.Surveys;

/// <summary>The records of a survey that are not to be used: masked, of poor quality, or with a model that does not fit.</summary>
/// <remarks>Each reason is counted in a warning when it first takes effect. Null stands for no such record.</remarks>
/// <param name="rules">Null to use every record.</param>
internal sealed class Exclusions(Survey survey, DoorRules? rules)
{
    private readonly Dictionary<long, bool[]?> maskedByRuns = [];
    private readonly Lock gate = new();

    /// <summary>The records at which a channel is not to be used.</summary>
    /// <param name="onlyIfNamed">Passes over masks that name no channel.</param>
    public bool[]? Of(string channel, bool onlyIfNamed = false) =>
        rules?.MaxMisfit is not null && Roles.ModelValue.Fits(channel) ? OfModels(channel) : Masked(channel, onlyIfNamed);

    /// <summary>The records at which none of some channels is to be used.</summary>
    public bool[] OfAll(IEnumerable<string> channels)
    {
        var each = channels.Select(channel => Of(channel)).Distinct().ToList();
        var isAnyWhole = each is [] || each.Contains(null);
        return isAnyWhole ? new bool[survey.Count] : [.. Enumerable.Range(0, survey.Count).Select(i => each.TrueForAll(set => set![i]))];
    }

    /// <summary>The records whose models are not to be used.</summary>
    /// <param name="channel">One of the models' channels.</param>
    public bool[]? OfModels(string channel)
    {
        var byMisfit = Roles.Misfit.In(survey.Names) is { } misfit ? Masked(misfit, onlyIfNamed: true) : null;
        bool[][] reasons = [.. new[] { Masked(channel, onlyIfNamed: false), byMisfit, PoorQuality(), Unfitted() }.OfType<bool[]>()];
        return reasons is [] ? null : [.. Enumerable.Range(0, survey.Count).Select(i => Array.Exists(reasons, reason => reason[i]))];
    }

    /// <summary>The records that fdem-quality, or BGR, has marked as too poor to interpret.</summary>
    public bool[]? PoorQuality()
    {
        if (rules?.HonoursQuality != true || survey.Find(SurveyFormat.PoorQuality) is not { } channel)
        {
            return null;
        }

        var isPoor = Array.ConvertAll(survey.ReadStored(channel), marker => marker == 1);
        return Counted(isPoor, "record", $"of poor quality ({SurveyFormat.PoorQuality}) left out; --ignore-quality keeps them.");
    }

    /// <summary>A misfit in per cent says nothing about the data's errors, and sets no limit.</summary>
    private bool[]? Unfitted()
    {
        var channel = Roles.Misfit.In(survey.Names);
        if (rules?.MaxMisfit is not { } limit || channel is null || survey.UnitOf(channel) == Units.Percent)
        {
            return null;
        }

        var isUnfitted = Array.ConvertAll(survey.ReadStored(channel), misfit => misfit > limit);
        return Counted(isUnfitted, "model", $"with {channel} over {limit} left out; --max-misfit sets that limit.");
    }

    private bool[]? Masked(string channel, bool onlyIfNamed)
    {
        NoteUse(channel);
        var runs = rules?.HonoursMask == true ? survey.Masks.RunsFor(channel, onlyIfNamed) : 0;
        if (runs == 0)
        {
            return null;
        }

        lock (gate)
        {
            if (!maskedByRuns.TryGetValue(runs, out var isMasked))
            {
                var isFlagged = Array.ConvertAll(survey.Masks.Runs, flagged => (flagged & runs) != 0);
                isMasked = Counted(isFlagged, "masked record", $"left out{NamedBy(runs)}; --ignore-mask keeps them.");
                maskedByRuns[runs] = isMasked;
            }

            return isMasked;
        }
    }

    /// <summary>Such as " of mag"; nothing if one of the runs holds for all channels.</summary>
    private string NamedBy(long runs)
    {
        var scopes = survey.Masks.Scopes.Where((_, run) => (runs & (1L << run)) != 0).ToList();
        var channels = scopes.SelectMany(scope => scope.Channels).Distinct();
        return scopes.Exists(scope => scope.Channels.Count == 0) ? "" : $" of {Phrases.List(channels, 3)}";
    }

    /// <summary>Every tool asks here before it uses a channel, so this is where its sources are noted and checked.</summary>
    private void NoteUse(string channel)
    {
        survey.Lineage.NoteUse(channel);
        if (rules is not null && survey.Lineage.RenewedOriginOf(channel) is { } renewed)
        {
            rules.Run.WarnOnce(
                $"What {survey.Metadata.Of(channel).MadeBy} has made is out of date: {survey.Metadata.Of(renewed).MadeBy} has been run "
                    + "again since. Repeat the steps after that."
            );
        }
    }

    private bool[]? Counted(bool[] isLeftOut, string noun, string what)
    {
        var count = isLeftOut.AsSpan().Count(true);
        if (count == 0)
        {
            return null;
        }

        rules!.Run.WarnOnce($"{Phrases.Count(count, noun)} {what}");
        return isLeftOut;
    }
}
