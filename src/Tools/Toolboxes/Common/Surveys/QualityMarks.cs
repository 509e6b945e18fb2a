using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;

namespace AeroGeo.Tools.Toolboxes.Common.Surveys;

/// <summary>The records that fdem-quality, or BGR, has marked as too poor to interpret.</summary>
internal static class QualityMarks
{
    public const string Quality = "qcp";
    public const string Marker = "qcpm";

    public static readonly FlagParameter Ignore = new(
        "ignore-quality",
        "Use poor records too",
        $"Uses the records that are marked as poor too: those at which the channel {Marker} is 1."
    )
    {
        Advanced = true,
    };

    /// <summary>True for each record to leave out.</summary>
    public static bool[] Poor(Survey survey, ToolRun run)
    {
        var poor =
            survey.Find(Marker) is { } channel && !run.Arguments.Get(Ignore)
                ? Array.ConvertAll(survey.Read(channel), marker => marker == 1)
                : new bool[survey.Count];
        run.WarnOf(poor.Count(flag => flag), "record", $"of poor quality ({Marker}) left out; {Ignore} keeps them.");
        return poor;
    }
}
