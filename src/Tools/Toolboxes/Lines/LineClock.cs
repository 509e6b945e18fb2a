using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;

namespace AeroGeo.Tools.Toolboxes.Lines;

/// <summary>The axes for filters whose lengths are fixed in seconds, also in a survey without a time.</summary>
/// <param name="Second">The length of a second on the axes.</param>
internal sealed record LineClock(LineAxes Axes, double Second)
{
    private const double AssumedRecordsPerSecond = 10;

    public static LineClock Of(Survey survey, ToolRun run)
    {
        if (survey.ReadTime() is not null)
        {
            return new(new(survey, AxisUnit.Seconds, longestGap: null, run.Workers), Second: 1);
        }

        run.Report.Warn($"{survey.Name} has no time, so the filters take its records to be 0.1 s apart.");
        return new(new(survey, AxisUnit.Samples, longestGap: null, run.Workers), AssumedRecordsPerSecond);
    }
}
