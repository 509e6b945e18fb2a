using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Lines;

/// <summary>Why a record is masked. The channel mask holds the sum of these numbers.</summary>
[Flags]
internal enum MaskReasons
{
    None = 0,
    Polygon = 1,
    Distance = 2,
    Range = 4,
}

/// <summary>The flags that one run of mask-lines sets, and how they join those of earlier runs.</summary>
internal sealed class RecordMask(Survey survey, ToolRun run)
{
    private readonly MaskReasons[] flags = new MaskReasons[survey.Count];

    /// <summary>Flags the records to which a reason applies, and notes how many they are.</summary>
    /// <param name="why">The words that follow the number of records in the log.</param>
    public void Flag(MaskReasons reason, string why, Func<int, bool> applies)
    {
        var hits = survey.Track.PerRecord(record => applies(record) ? 1 : 0, run.Workers, run.Begin("Masking"));
        var count = 0;
        for (var record = 0; record < flags.Length; record++)
        {
            if (hits[record] > 0)
            {
                flags[record] |= reason;
                count++;
            }
        }

        run.Report.Note($"{Phrases.Count(count, "record")} {why}");
    }

    /// <summary>A copy of a channel with NaN at each record that this run has flagged.</summary>
    public double[] Masked(double[] values) =>
        [.. values.Zip(flags, (value, reasons) => reasons == MaskReasons.None ? value : double.NaN)];

    /// <summary>Adds the flags of all runs to the results, and what each run holds for.</summary>
    /// <param name="channels">Those for which this run holds; none for all.</param>
    public void AddTo(ChannelSet results, IReadOnlyList<string> channels)
    {
        var earlier = run.Arguments.Get(RecordOptions.IgnoreMask) ? [] : survey.Masks.Scopes;
        if (earlier.Count >= StoredMasks.MostRuns)
        {
            throw new RefusalException(
                $"{survey.Name} has {earlier.Count} masks, and holds no more. Start afresh with {RecordOptions.IgnoreMask}."
            );
        }

        var reasons = earlier.Count > 0 ? survey.ReadStored(survey.Find(SurveyFormat.Mask)!) : new double[survey.Count];
        var runs = new double[survey.Count];
        for (var record = 0; record < survey.Count; record++)
        {
            var earlierReasons = reasons[record] > 0 ? (MaskReasons)(int)reasons[record] : MaskReasons.None;
            var earlierRuns = earlier.Count > 0 ? survey.Masks.Runs[record] : 0;
            var thisRun = flags[record] == MaskReasons.None ? 0 : 1L << earlier.Count;
            reasons[record] = (int)(earlierReasons | flags[record]);
            runs[record] = earlierRuns | thisRun;
        }

        results.Add(SurveyFormat.Mask, unit: null, "0 if good, else the sum of 1 (polygon), 2 (distance) and 4 (range)", reasons);
        if (survey.Masks.Scopes.Count > 0)
        {
            results.Add(SurveyFormat.MaskRuns, unit: null, "The sum of 1 for the first run of mask-lines, 2 for the second, 4, …", runs);
        }

        results.Metadata = results.Metadata with { Masks = [.. earlier, new(survey.Metadata.History.Count, channels)] };
        ReportScope(channels);
        WarnOfEarlierFilters(channels);
        if (!reasons.Contains(0))
        {
            run.Report.Warn("Every record is masked. Check the limits, and their unit.");
        }
    }

    /// <summary>A monitor or an angle is hardly ever masked for its own sake, but to leave out the readings there.</summary>
    private void ReportScope(IReadOnlyList<string> channels)
    {
        if (channels.Count == 0)
        {
            return;
        }

        var scope = $"The mask holds for {Phrases.List(channels, 5)} alone. With --range-channel and no --channel it holds for all.";
        Role[] monitors = [Roles.PowerLineMonitor, Roles.Pitch, Roles.Roll];
        var areMonitors = channels.All(channel => Array.Exists(monitors, role => role.Fits(channel)));
        Action<string> say = areMonitors ? run.Report.Warn : run.Report.Note;
        say(scope);
    }

    private void WarnOfEarlierFilters(IReadOnlyList<string> channels)
    {
        bool IsSpoilt(string name) =>
            survey.Metadata.Of(name).MadeBy == "filter-lines"
            && !channels.Contains(name)
            && (channels.Count == 0 || survey.Lineage.Origins(name).Overlaps(channels));
        var filtered = survey.Names.Where(IsSpoilt).ToList();
        if (filtered.Count > 0 && Array.Exists(flags, reasons => reasons != MaskReasons.None))
        {
            run.Report.Warn(
                $"Filtered before this mask: {Phrases.List(filtered, 5)}. A filter spreads bad values to their neighbours, so run it again."
            );
        }
    }
}
