using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Toolboxes.Common.Models;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

internal sealed class TemProcessTool : ITool
{
    private static readonly SurveyInput Input = new(
        "Raw survey",
        "Raw decays with times and heights, as from tem-navigation or a RAW export of Aarhus Workbench."
    );
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Soundings",
        "The averages LM_dbdt_01… and their errors LM_std_01…, for tem-invert."
    );
    private static readonly OutputParameter Flagged = new(
        Content.Survey,
        "flagged",
        "Flagged raw survey",
        "The raw survey plus channels that say which gates were culled, and why.",
        ".gpkg"
    );

    public ToolDescription Description { get; } =
        new(
            "tem-process",
            "Cull and average transients",
            Toolbox.TimeDomain,
            """
            Normalises raw decays, culls those that are tilted or coupled, and averages the rest into soundings.
            In both outputs cull_LM and cull_HM hold the first gate that is not used, and reason_LM and reason_HM say why.
            Edit a cull in QGIS, to 1 for no gates or 0 for all.
            Your edits stand when the tool is run again to the same files, or on the flagged survey.
            The defaults are those of the Danish guideline, for 45 km/h.
            """,
            [.. Input, .. GateChannels.Options, FitChannels.Elevation, .. CullingOptions.All, .. AveragingOptions.All, Output, Flagged]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var raw = RawDecays.Read(survey, run);
        var clock = FlightClock.Of(survey);
        var height = GateChannels.HeightOf(survey, run.Arguments);
        FlightClock.WarnIfAssumed(survey, run);

        var automatic = CullingOptions.FindCulls(survey, raw, run);
        var soundings = new SoundingTable(AveragingOptions.LayOut(survey, clock, run.Arguments));
        var layout = soundings.Layout;
        var flags = new List<Column>();
        var progress = run.Begin("Averaging");
        foreach (var (index, moment) in raw.Moments.Index())
        {
            var name = moment.Channel.Name();
            bool[] present = [.. Enumerable.Range(0, survey.Count).Select(moment.Has)];
            var edits = new CullEdits(name, run);
            var rawCulls = edits.KeepFromOutput(Flagged, survey.Track, clock, edits.KeepFromInput(survey, automatic[index]));
            moment.Remove(rawCulls);
            flags.AddRange(CullChannels.Columns(name, automatic[index], rawCulls, record => present[record]));

            var averaged = AveragingOptions.For(raw, index, run.Arguments).Run(layout, moment, present, run.Workers);
            var culls = edits.KeepFromOutput(Output, layout.Track, layout.Times, averaged.Culls);
            soundings.Add(averaged, culls);

            var rawSummary = CullChannels.Summary(rawCulls.Where((_, record) => present[record]));
            run.Report.Note($"{name}, raw: {rawSummary}. Averaged: {CullChannels.Summary(culls)}");
            progress((index + 1.0) / raw.Moments.Count);
        }

        soundings.Write(survey, raw, height, run, Output);
        if (run.Arguments.Has(Flagged))
        {
            WriteFlags(survey, flags, CullChannels.Theme(raw.Moments[^1].Channel.Name()), run);
        }
    }

    private static void WriteFlags(Survey survey, List<Column> flags, Theme theme, ToolRun run)
    {
        var channels = flags.ConvertAll(column => new NewChannel(column.Name, null, column.Description, column.IsText));
        SurveyOutput
            .Extending(survey, run, channels, theme: theme)
            .Write(run, Flagged, "Writing the flags", () => range => [.. flags.Select(column => column.Block(range, null))]);
    }
}
