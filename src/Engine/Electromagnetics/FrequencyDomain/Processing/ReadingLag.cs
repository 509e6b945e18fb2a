using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain.Processing;

/// <summary>Finds by how much readings lag behind the height, with whose cube they fall. The rule is our own.</summary>
internal static class ReadingLag
{
    /// <summary>Changes are taken over this many seconds, in which a bird rises or falls by metres.</summary>
    private const double ChangeSeconds = 2;

    /// <summary>Lags are tried up to this many seconds either way.</summary>
    private const double LongestLag = 10;

    /// <summary>A lag under this many seconds moves a bird that climbs at 1 m/s by less than its laser's error.</summary>
    private const double HarmlessLag = 0.35;

    /// <summary>The lag must leave less than this share of the changes' variance that no lag leaves unexplained.</summary>
    private const double MostShareLeft = 0.8;

    private const double LeastCorrelation = 0.5;
    private const int FewestChanges = 100;
    private const int MostChanges = 3000;

    /// <param name="heights">Metres above ground.</param>
    /// <param name="time">Seconds at each record.</param>
    /// <returns>The seconds by which the readings come later than the heights; null unless they clearly do, or earlier.</returns>
    public static double? Of(Track track, PairReadings readings, double[] heights, double[] time)
    {
        var interval = time.Zip(time.Skip(1), (one, next) => next - one).Where(step => step > 0).Take(MostChanges).Median();
        if (!(interval < ChangeSeconds))
        {
            return null;
        }

        var span = (int)Math.Round(ChangeSeconds / interval);
        var reach = (int)(LongestLag / interval);
        var stride = Math.Max(span, track.Count / MostChanges);
        var starts = track
            .Lines.Where(line => line.Label.Type != LineType.Other)
            .SelectMany(line => line.Records.All.Skip(reach).SkipLast(reach + span).Where((_, i) => i % stride == 0))
            .ToList();
        var shifts = Enumerable.Range(-reach, (2 * reach) + 1);
        var correlations = shifts.ToDictionary(shift => shift, shift => CorrelationAt(readings, heights, starts, span, shift));
        var (best, correlation) = correlations.MaxBy(trial => trial.Value);
        var shareLeft = (1 - (correlation * correlation)) / (1 - Math.Pow(Math.Max(correlations[0], 0), 2));
        var isClear = correlation > LeastCorrelation && shareLeft < MostShareLeft;
        return isClear && Math.Abs(best * interval) > HarmlessLag ? best * interval : null;
    }

    /// <summary>The rank correlation of the height's fall with the amplitude's rise some records later; 0 if there are too few.</summary>
    private static double CorrelationAt(PairReadings readings, double[] heights, List<int> starts, int span, int shift)
    {
        var changes = starts
            .Select(start => (
                Fall: heights[start] / heights[start + span],
                Rise: readings[start + shift + span].Magnitude / readings[start + shift].Magnitude
            ))
            .Where(change => double.IsFinite(change.Fall + change.Rise))
            .ToList();
        return changes.Count < FewestChanges
            ? 0
            : Correlation.Spearman(changes.Select(change => change.Fall), changes.Select(change => change.Rise));
    }
}
