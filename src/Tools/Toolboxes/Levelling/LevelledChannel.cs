using AeroGeo.Engine.Levelling;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Levelling;

/// <summary>A channel whose level errors are known, to be written with its correction.</summary>
/// <param name="Suffix">What is appended to the names of the levelled channels.</param>
internal sealed record LevelledChannel(string Channel, string Suffix, LevelErrors Errors)
{
    public static readonly ChannelsParameter Also = new(
        "also",
        "Also apply to",
        "Further channels that get the levelled channel's correction, such as the one from which it was cleaned."
    )
    {
        Advanced = true,
    };

    public void Write(Survey survey, StyleLibrary styles, ToolRun run, OutputParameter output)
    {
        var results = new ChannelSet(survey);
        var corrections = Errors.Corrections();
        var others = (run.Arguments.Find(Also) ?? []).Select(name => survey.Require(name, Also));
        foreach (var name in others.Prepend(Channel).Distinct())
        {
            var levelled = Errors.Corrected(survey.Read(name), corrections);
            results.AddCopy(name, name + Suffix, $"{name} after {run.Step.Tool}", levelled);
        }

        var unit = survey.UnitOf(Channel);
        var description = Errors.Logarithmic ? $"What {Channel} was multiplied by" : $"What was added to {Channel}";
        results.Add($"{Channel}{Suffix}_correction", Errors.Logarithmic ? null : unit, description, corrections);
        results.Theme = Theme.Of(Channel + Suffix, styles.ForChannel(Channel, unit));
        results.Write(run, output);
    }
}
