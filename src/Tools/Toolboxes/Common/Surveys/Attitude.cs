using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;

namespace AeroGeo.Tools.Toolboxes.Common.Surveys;

/// <summary>The channels that say how a bird or frame hung.</summary>
internal static class Attitude
{
    private const double FullCircleDegrees = 360;

    public static ChannelParameter Pitch { get; } = new("pitch", "Pitch", "The channel with the pitch in degrees from level.");

    public static ChannelParameter Roll { get; } = new("roll", "Roll", "The channel with the roll in degrees from level.");

    /// <summary>Pitch and roll in degrees from −180 to 180, so that a logged 350° is −10°.</summary>
    /// <returns>Null if neither is given; otherwise zeros for the one that is not.</returns>
    public static (double[] Pitch, double[] Roll)? Read(Survey survey, Arguments arguments)
    {
        if (!arguments.Has(Pitch) && !arguments.Has(Roll))
        {
            return null;
        }

        return (AnglesOf(Pitch, survey, arguments), AnglesOf(Roll, survey, arguments));
    }

    private static double[] AnglesOf(ChannelParameter option, Survey survey, Arguments arguments)
    {
        if (survey.ReadNumbers(arguments, option, Units.Degree) is not { } logged)
        {
            return new double[survey.Count];
        }

        TiltUnits.WarnIfRadians(survey, survey.Require(arguments.Get(option), option), logged);
        return Array.ConvertAll(logged, degrees => Math.IEEERemainder(degrees, FullCircleDegrees));
    }
}
