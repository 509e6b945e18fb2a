using AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

/// <summary>The time of each raw decay, by which soundings are laid out and edits are told apart.</summary>
internal static class FlightClock
{
    /// <summary>The guideline's 45 km/h, in m/s.</summary>
    private const double UsualSpeed = 12.5;

    /// <summary>The survey's times in seconds, or else what they would be at the usual speed.</summary>
    public static double[] Of(Survey survey) =>
        survey.ReadTime() ?? SoundingLayout.SteadyClock(MetricCrs.Project(survey.Track, survey.Crs).Track, UsualSpeed);

    public static void WarnIfAssumed(Survey survey, ToolRun run)
    {
        if (survey.ReadTime() is null)
        {
            run.Report.Warn($"{survey.Name} has no times, so a speed of {UsualSpeed} m/s is assumed.");
        }
    }
}
