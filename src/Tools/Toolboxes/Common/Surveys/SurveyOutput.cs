using System.Text.RegularExpressions;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Import;

namespace AeroGeo.Tools.Toolboxes.Common.Surveys;

/// <summary>Writes a survey as the output of a tool's run.</summary>
internal static class SurveyOutput
{
    /// <summary>A writer for a tool's input plus new channels, marked as a part if the run computes only one.</summary>
    /// <inheritdoc cref="SurveyWriter.Extending"/>
    public static SurveyWriter Extending(
        Survey survey,
        ToolRun run,
        IReadOnlyList<NewChannel> added,
        Regex? family = null,
        Theme? theme = null,
        SurveyMetadata? metadata = null,
        int[]? kept = null,
        Track? track = null
    )
    {
        var marked = (metadata ?? survey.Metadata) with { Shard = ShardOf(run, theme) };
        return SurveyWriter.Extending(survey, run.Step, run.Report, added, family, theme, marked, kept, track);
    }

    /// <param name="startWorker">Called once per thread.</param>
    public static void Write(this SurveyWriter writer, ToolRun run, OutputParameter output, string stage, Func<BlockSource> startWorker) =>
        writer.Write(run, run.Stage(output), stage, startWorker);

    /// <param name="theme">The channel that colours the points in QGIS.</param>
    public static void Write(this ImportedSurvey survey, ToolRun run, OutputParameter output, Theme? theme = null) =>
        survey.Write(run, run.Step, run.Stage(output), theme);

    private static Shard? ShardOf(ToolRun run, Theme? theme)
    {
        if (run.Arguments.Find(Sharding.Option) is not { } part)
        {
            return null;
        }

        var job = Fingerprint.OfStep(run.Step.Tool, run.Arguments, Sharding.Option);
        return part with { Job = job, Theme = theme?.Channel };
    }
}
