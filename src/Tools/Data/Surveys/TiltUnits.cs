using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Data.Surveys;

/// <summary>Recognises a pitch or roll that is logged in radians without saying so.</summary>
internal static class TiltUnits
{
    /// <summary>Whatever flies swings by more than this many degrees, and by fewer radians: 0.5 rad is 29°.</summary>
    private const double LeastSwing = 0.5;

    /// <summary>A few records may all be of one calm moment.</summary>
    private const int FewestRecords = 100;

    /// <param name="degrees">The channel as it was read.</param>
    public static void WarnIfRadians(Survey survey, string channel, double[] degrees)
    {
        var known = Array.FindAll(degrees, double.IsFinite);
        if (known.Length < FewestRecords || survey.Metadata.Of(channel).MadeBy is not null)
        {
            return;
        }

        var level = known.Median();
        var swing = known.Select(angle => Math.Abs(angle - level)).Percentile(99);
        if (swing is > 0 and < LeastSwing)
        {
            survey.Run?.WarnOnce(
                $"{channel} is taken in degrees, but swings by only {swing:G2}. "
                    + $"If it is in radians, import it under a name that says so, such as '{channel} (rad)'."
            );
        }
    }
}
