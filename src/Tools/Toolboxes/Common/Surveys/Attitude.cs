using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;

namespace AeroGeo.Tools.Toolboxes.Common.Surveys;

/// <summary>The channels that say how a bird or frame hung.</summary>
internal static class Attitude
{
    public static ChannelParameter Pitch { get; } = new("pitch", "Pitch", "The channel with the pitch in degrees from level.");

    public static ChannelParameter Roll { get; } = new("roll", "Roll", "The channel with the roll in degrees from level.");

    /// <returns>Null if neither is given; otherwise zeros for the one that is not.</returns>
    public static (double[] Pitch, double[] Roll)? Read(Survey survey, Arguments arguments)
    {
        double[] Angles(ChannelParameter option) =>
            Array.ConvertAll(survey.ReadNumbers(arguments, option) ?? new double[survey.Count], degrees =>
                Math.IEEERemainder(degrees, 360)
            );
        return arguments.Has(Pitch) || arguments.Has(Roll) ? (Angles(Pitch), Angles(Roll)) : null;
    }
}
