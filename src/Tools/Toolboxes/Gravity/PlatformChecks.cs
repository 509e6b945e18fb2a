using AeroGeo.Engine.Gravity;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Gravity;

/// <summary>Warns where a survey's times or its altimeter contradict what is taken to carry the meter, or to lie below it.</summary>
internal static class PlatformChecks
{
    /// <summary>No aircraft with a gravimeter flies lower than this many metres.</summary>
    public const double LeastClearance = 10;

    /// <summary>For readings that are taken to be made on land.</summary>
    public static void WarnIfUnderWay(Survey survey, Parameter platform, ToolRun run)
    {
        if ((SignOfAltimeter(survey) ?? SignOfSpeed(survey)) is { } sign)
        {
            run.Report.Warn(
                $"The meter is taken to stand on the ground, with rock up to its height, but {sign}. Give {platform} air or ship."
            );
        }
    }

    /// <summary>Compares an aircraft's altitude less its altimeter with the ground that was given, and with the DEM.</summary>
    /// <param name="given">The ground from a channel or a number; null if it is the DEM's.</param>
    public static void CheckGround(Survey survey, NamedHeights altitude, NamedHeights? given, TerrainJob? terrain)
    {
        var advice = StationHeights.DatumAdvice;
        if (given is not null && new ClosureCheck(survey) { Altitude = altitude, Ground = given, DatumAdvice = advice }.Warn())
        {
            return;
        }

        if (terrain is not null && Roles.Height.In(survey.Names.Where(name => name != altitude.Name)) is not null)
        {
            var dem = new NamedHeights("--dem", terrain.DemHeights);
            new ClosureCheck(survey) { Altitude = altitude, Ground = dem, DatumAdvice = advice, Relief = terrain.UsualRelief() }.Warn();
        }
    }

    private static string? SignOfAltimeter(Survey survey)
    {
        if (survey.Names.FirstOrDefault(RoleMeanings.IsAboveGround) is not { } altimeter)
        {
            return null;
        }

        var usual = HeightChecks.StoredMetres(survey, altimeter).Where(double.IsFinite).Median();
        return usual > LeastClearance ? $"{altimeter} puts it {usual:0} m above" : null;
    }

    private static string? SignOfSpeed(Survey survey) =>
        survey.ReadTime() is { } time && StationPace.UnderWay(MetricCrs.Project(survey.Track, survey.Crs).Track, time) is { } speed
            ? $"it moves at {speed:0} m/s"
            : null;
}
