using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Quality;

/// <summary>A stretch of a line that breaks a limit.</summary>
/// <param name="Records">The records that break it, and the placed one before, so that even a single one has a length.</param>
/// <param name="Worst">The value farthest beyond the limit.</param>
internal sealed record Failure(LimitCheck Check, int[] Records, double Length, double Worst, double Limit);

/// <summary>A value per record, with the limits that it should keep to. A limit that is null is not checked.</summary>
internal sealed record LimitCheck(string Name, double[] Values, double? Lowest, double? Highest)
{
    public bool HasLimit => Lowest is not null || Highest is not null;

    /// <param name="track">In metres.</param>
    /// <param name="toleratedLength">Shorter stretches pass.</param>
    public IEnumerable<Failure> FailuresOn(Track track, FlightLine line, double toleratedLength)
    {
        var placed = track.Placed(line);
        Failure Describe(RecordRange run, Func<IEnumerable<double>, double> worst, double limit)
        {
            var records = placed[Math.Max(run.Start - 1, 0)..Math.Min(Math.Max(run.End, 2), placed.Length)];
            return new(this, records, track.LengthOf(records), worst(placed[run.Start..run.End].Select(record => Values[record])), limit);
        }

        return Runs.Where(placed.Length, i => Values[placed[i]] < Lowest)
            .Select(run => Describe(run, Enumerable.Min, Lowest!.Value))
            .Concat(
                Runs.Where(placed.Length, i => Values[placed[i]] > Highest).Select(run => Describe(run, Enumerable.Max, Highest!.Value))
            )
            .Where(failure => failure.Length >= toleratedLength);
    }
}
