using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Levelling;

/// <summary>Finds the lag at which unlevelled lines agree best at their crossovers. The rule is our own.</summary>
internal static class LagTrial
{
    /// <summary>Lags are tried in steps of this many seconds, which is the usual time between a magnetometer's readings.</summary>
    private const double Step = 0.1;

    /// <summary>A long tow cable and a logger's delay together stay under this many steps.</summary>
    private const int MostSteps = 50;

    private const int MostCrossovers = 2000;

    /// <returns>The seconds by which the values were logged late; 0 if no shift does better.</returns>
    public static double Best(Track track, double[] time, double[] values, IReadOnlyList<Crossover> crossovers)
    {
        double Late(LinePlace place, double lag)
        {
            var recordsPerSecond = (place.After - place.Before) / (time[place.After] - time[place.Before]);
            var position = double.Lerp(place.Before, place.After, place.Share) + (lag * recordsPerSecond);
            var line = track.Lines[place.Line].Records;
            if (!(position >= line.Start && position < line.End - 1))
            {
                return double.NaN;
            }

            var before = (int)position;
            return double.Lerp(values[before], values[before + 1], position - before);
        }

        double Misclosure(Crossover crossover, double lag) => Late(crossover.Traverse, lag) - Late(crossover.Tie, lag);

        // All lags are judged at the same crossovers, and whole traverses are kept so that their levels can be taken off.
        double[] lags = [.. Enumerable.Range(-MostSteps, (2 * MostSteps) + 1).OrderBy(Math.Abs).Select(steps => steps * Step)];
        var stride = (crossovers.Count / MostCrossovers) + 1;
        var sampled = crossovers.GroupBy(one => one.Traverse.Line).Where((_, i) => i % stride == 0).SelectMany(traverse => traverse);
        Crossover[] usable = [.. sampled.Where(one => lags.All(lag => double.IsFinite(Misclosure(one, lag))))];
        return usable is [] ? 0 : lags.MinBy(lag => CorrectionTrial.Scatter(usable, Array.ConvertAll(usable, one => Misclosure(one, lag))));
    }
}
