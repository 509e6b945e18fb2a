using AeroGeo.Engine.Heights;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Common.Surveys;

/// <summary>Warns where the sensor's elevation, the ground's, and the height between them are taken for each other.</summary>
internal static class HeightChecks
{
    /// <summary>Two elevations differ by the height if they do so to within this share of it.</summary>
    private const double HeightTolerance = 0.25;

    /// <summary>For a channel that is taken as the sensor's height above sea level.</summary>
    public static void WarnIfNamedAboveGround(Survey survey, string channel, Parameter option)
    {
        if (RoleMeanings.IsAboveGround(survey.Lineage.Ancestry(channel).Last()))
        {
            survey.Run?.WarnOnce($"{channel} is taken as above sea level ({option}), but its name is that of a height above ground.");
        }
    }

    /// <summary>For the sensor's heights above sea level, in metres.</summary>
    public static void CheckAltitude(Survey survey, string channel, double[] altitudes, Parameter option)
    {
        WarnIfNamedAboveGround(survey, channel, option);
        if (survey.Find(channel) is null || RoleMeanings.IsAboveGround(survey.Lineage.Ancestry(channel).Last()))
        {
            return;
        }

        if (!new ClosureCheck(survey) { Altitude = new(channel, altitudes) }.Warn())
        {
            WarnIfUnderground(survey, channel, altitudes, option);
        }
    }

    /// <summary>For a channel that is taken as the ground's elevation.</summary>
    /// <param name="height">The channel with the sensor's height above ground; null to go by the usual names.</param>
    /// <returns>Whether it warned.</returns>
    public static bool CheckGround(Survey survey, string channel, string? height, Parameter option)
    {
        if (SignOfSensorElevation(survey, channel, height, option) is { } sign)
        {
            survey.Run?.WarnOnce(sign);
            return true;
        }

        return new ClosureCheck(survey) { Ground = NamedHeights.Stored(survey, channel), Height = NamedHeights.Stored(survey, height) }
            .Warn();
    }

    /// <summary>A channel in metres, read without a word in the log, since it is not computed with.</summary>
    public static double[] StoredMetres(Survey survey, string channel)
    {
        var metresPerUnit = Units.Factor(survey.UnitOf(channel) ?? "", Units.Metre) ?? 1;
        return Array.ConvertAll(survey.ReadStored(channel), value => value * metresPerUnit);
    }

    private static void WarnIfUnderground(Survey survey, string channel, double[] altitudes, Parameter option)
    {
        // Heights above the ellipsoid may be this many metres less than those above sea level.
        const double lowestGeoid = 110;
        if (Roles.Elevation.In(survey.Names) is not { } ground)
        {
            return;
        }

        var depth = MedianDifference(StoredMetres(survey, ground), altitudes);
        if (depth > (Roles.Altitude.Fits(channel) ? lowestGeoid : 0))
        {
            survey.Run?.WarnOnce(
                $"{channel} is typically {depth:0} m less than {ground}, so it may be above ground. {option} counts from sea level."
            );
        }
    }

    /// <summary>The warning for a ground that seems to be the sensor's elevation; else null.</summary>
    private static string? SignOfSensorElevation(Survey survey, string channel, string? height, Parameter option)
    {
        if ((survey.Find(height) ?? Roles.Height.In(survey.Names)) is not { } clearance || clearance == channel)
        {
            return null;
        }

        var rival = Roles.Elevation.In(survey.Names.Where(name => name != channel));
        survey.ReadAhead([channel, clearance, rival]);
        var elevations = StoredMetres(survey, channel);
        var heights = StoredMetres(survey, clearance);
        var usualHeight = heights.Where(double.IsFinite).Median();
        var aboveRival = rival is null ? double.NaN : MedianDifference(elevations, StoredMetres(survey, rival));
        var consequence = $"so it seems to be the sensor's elevation, and models would lie {usualHeight:0} m too high";
        if (Math.Abs(aboveRival - usualHeight) < HeightTolerance * usualHeight)
        {
            return $"{channel} is taken as the ground, but lies above {rival} by about {clearance}, {consequence}. Check {option}.";
        }

        return GroundTrial.FollowsHeight(survey.Track, elevations, heights)
            ? $"{channel} is taken as the ground, but rises and falls with {clearance}, {consequence}. "
                + $"Check {option}, and that it was not made from a GPS height in feet."
            : null;
    }

    private static double MedianDifference(double[] values, double[] others) =>
        values.Zip(others, (value, other) => value - other).Where(double.IsFinite).Median();
}
