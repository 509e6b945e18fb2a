using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;

namespace AeroGeo.Tools.Toolboxes.Common.Surveys;

/// <summary>The options that say which records a tool leaves out. Quality and misfit count in the tools that offer them.</summary>
internal static class RecordOptions
{
    /// <summary>A fit that is worse than this many standard deviations does not explain the data.</summary>
    public const double UsualMaxMisfit = 3;

    public static readonly FlagParameter IgnoreMask = new(
        "ignore-mask",
        "Use masked records too",
        "Reads the survey as if mask-lines had flagged none of its records."
    )
    {
        Advanced = true,
    };

    public static readonly FlagParameter IgnoreQuality = new(
        "ignore-quality",
        "Use poor records too",
        $"Uses the soundings and models that are marked as poor too: those at which the channel {SurveyFormat.PoorQuality} is 1."
    )
    {
        Advanced = true,
    };

    public static readonly NumberParameter MaxMisfit = new(
        "max-misfit",
        "Greatest misfit",
        "Layered models whose misfit, in standard deviations of their data, is greater than this are left out."
    )
    {
        Default = $"{UsualMaxMisfit}",
        Minimum = 0,
        Advanced = true,
    };

    /// <summary>The options of a tool that shows or cuts layered models.</summary>
    public static Parameter[] ForModels => [IgnoreQuality, MaxMisfit];

    public static DoorRules RulesOf(ToolRun run)
    {
        var arguments = run.Arguments;
        var honoursQuality = arguments.Offers(IgnoreQuality) && !arguments.Get(IgnoreQuality);
        return new(run, HonoursMask: !arguments.Get(IgnoreMask), honoursQuality, arguments.Find(MaxMisfit));
    }
}
