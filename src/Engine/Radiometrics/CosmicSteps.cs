using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Radiometrics;

/// <summary>Finds where a detector's volume changes. Cosmic rays do not depend on the ground. The rule is our own.</summary>
internal static class CosmicSteps
{
    /// <summary>The weather changes the cosmic rate by up to a tenth; the loss of one crystal in six changes it by this factor.</summary>
    private const double LeastFactor = 1.18;

    /// <summary>The cosmic rate doubles in about 2,000 m. It grows by a factor of e in no less than this many metres.</summary>
    private const double LeastScaleHeight = 1500;

    private const double StandardErrors = 5;

    /// <summary>The steps of the mean cosmic rate from each line to the next that neither altitude nor counting noise explains.</summary>
    /// <param name="altitudes">Metres above sea level.</param>
    public static IEnumerable<LineStep> Of(Track track, CountRates counts, double[] altitudes)
    {
        Level LevelOf(FlightLine line)
        {
            var records = line.Records.All.Where(record => counts.Cosmic[record] > 0 && double.IsFinite(altitudes[record])).ToList();
            return new(
                line,
                Rate: records.Select(record => counts.Cosmic[record]).Mean(),
                Counts: records.Sum(record => counts.Cosmic[record] * counts.LiveSeconds[record]),
                Altitude: records.Select(record => altitudes[record]).Mean()
            );
        }

        var levels = track.Lines.Select(LevelOf).Where(level => level.Counts > 0).ToList();
        foreach (var (before, after) in levels.Zip(levels.Skip(1)))
        {
            var step = Math.Log(after.Rate / before.Rate);
            var byAltitude = Math.Abs(after.Altitude - before.Altitude) / LeastScaleHeight;
            var byChance = StandardErrors * Math.Sqrt((1 / before.Counts) + (1 / after.Counts));
            if (Math.Abs(step) - byAltitude > Math.Max(Math.Log(LeastFactor), byChance))
            {
                yield return new(before.Line, after.Line, step);
            }
        }
    }

    private sealed record Level(FlightLine Line, double Rate, double Counts, double Altitude);
}
