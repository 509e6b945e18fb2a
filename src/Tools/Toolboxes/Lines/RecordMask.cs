using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;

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

/// <summary>The flags of a survey's records: those that an earlier run of the tool left, and those that this one adds.</summary>
internal sealed class RecordMask
{
    private readonly Survey survey;
    private readonly ToolRun run;
    private readonly MaskReasons[] flags;

    public RecordMask(Survey survey, ToolRun run)
    {
        this.survey = survey;
        this.run = run;
        flags = EarlierFlags(survey, run.Step.Tool);
    }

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

    public double[] ToChannel() => Array.ConvertAll(flags, reasons => (double)(int)reasons);

    /// <summary>A copy of a channel with NaN at each flagged record.</summary>
    public double[] Masked(double[] values) =>
        [.. values.Zip(flags, (value, reasons) => reasons == MaskReasons.None ? value : double.NaN)];

    /// <summary>A channel of the mask's name that came from elsewhere means something else, and is not taken up.</summary>
    private static MaskReasons[] EarlierFlags(Survey survey, string tool)
    {
        if (survey.Find(SurveyFormat.Mask) is not { } channel || survey.Metadata.Of(channel).MadeBy != tool)
        {
            return new MaskReasons[survey.Count];
        }

        return Array.ConvertAll(survey.Read(channel), value => value > 0 ? (MaskReasons)(int)value : MaskReasons.None);
    }
}
