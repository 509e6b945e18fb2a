using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Gravity;

/// <summary>Tells readings that were made under way from those of a meter that was set down. The rule is our own.</summary>
internal static class StationPace
{
    /// <summary>Nobody moves, levels and reads a meter in fewer seconds.</summary>
    private const double QuickestReading = 30;

    /// <summary>Less than this many m/s is the wander of a position, or a walk between close stations.</summary>
    private const double SlowestVessel = 1;

    /// <summary>Not even a crew with a helicopter makes this many m/s, readings included.</summary>
    private const double FastestCrew = 30;

    /// <summary>More than this many m/s means that the times are not seconds.</summary>
    private const double FastestAircraft = 200;

    private const int FewestSteps = 10;

    /// <param name="track">In metres.</param>
    /// <returns>The usual speed in m/s, if a survey on land cannot have it; else null.</returns>
    public static double? UnderWay(Track track, double[] time)
    {
        var steps = track
            .Lines.Select(track.PlacedRecords)
            .SelectMany(records => records.Zip(records.Skip(1)))
            .Select(pair => (Metres: track.LengthOf([pair.First, pair.Second]), Seconds: Math.Abs(time[pair.Second] - time[pair.First])))
            .Where(step => step.Seconds > 0)
            .ToList();
        var speed = steps.Select(step => step.Metres / step.Seconds).Median();
        var isHurried = steps.Select(step => step.Seconds).Median() < QuickestReading;
        return steps.Count >= FewestSteps && speed > (isHurried ? SlowestVessel : FastestCrew) && speed < FastestAircraft ? speed : null;
    }
}
