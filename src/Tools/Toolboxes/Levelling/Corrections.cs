using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Levelling;

/// <summary>Writes a levelled channel with its correction.</summary>
internal static class Corrections
{
    public static readonly ChannelsParameter Also = new(
        "also",
        "Also apply to",
        "Further channels that get the same correction, such as the one from which this was cleaned."
    )
    {
        Advanced = true,
    };

    /// <param name="errors">What to subtract from each value, or from its natural logarithm.</param>
    public static void Write(
        Survey survey,
        string channel,
        string suffix,
        double[] errors,
        bool logarithmic,
        StyleLibrary styles,
        ToolRun run,
        OutputParameter output
    )
    {
        var (results, unit) = (new ChannelSet(survey), survey.Metadata.Of(channel).Unit);
        var corrections = Array.ConvertAll(errors, error => RoundNumbers.Significant(logarithmic ? Math.Exp(-error) : 0 - error, 7));
        foreach (var name in (run.Arguments.Find(Also) ?? []).Select(name => survey.Require(name, Also)).Prepend(channel).Distinct())
        {
            var levelled = survey
                .Read(name)
                .Zip(corrections, (value, correction) =>
                    RoundNumbers.Significant(logarithmic ? value * correction : value + correction, 12)
                );
            results.Add(name + suffix, survey.Metadata.Of(name).Unit, $"{name} after {run.Step.Tool}", [.. levelled]);
        }

        results.Add(
            $"{channel}{suffix}_correction",
            logarithmic ? null : unit,
            logarithmic ? $"What {channel} was multiplied by" : $"What was added to {channel}",
            corrections
        );
        results.Theme = Theme.Of(channel + suffix, styles.ForChannel(channel, unit));
        results.Write(run, output);
    }
}
