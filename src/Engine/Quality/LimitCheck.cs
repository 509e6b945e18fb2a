using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Quality;

/// <summary>A stretch of a line that breaks a limit.</summary>
/// <param name="Records">The records that break it, and the placed one before, so that even a single one has a length.</param>
/// <param name="Length">The length of the stretch, in metres.</param>
/// <param name="Worst">The value farthest beyond the limit.</param>
internal sealed record Failure(LimitCheck Check, int[] Records, double Length, double Worst, double Limit);

/// <summary>A value per record, with the limits that it should keep to. A limit that is null is not checked.</summary>
internal sealed record LimitCheck(string Name, double[] Values, double? Lowest, double? Highest)
{
    public bool HasLimit => Lowest is not null || Highest is not null;

    /// <summary>The stretches of a line that are too low, and then those that are too high.</summary>
    /// <param name="track">The survey's track, in metres.</param>
    /// <param name="toleratedLength">Stretches shorter than this many metres pass.</param>
    public IEnumerable<Failure> FailuresOn(Track track, FlightLine line, double toleratedLength)
    {
        var placed = track.PlacedRecords(line);
        var tooLow = Runs.Where(placed.Length, i => Values[placed[i]] < Lowest)
            .Select(run => FailureOf(run, ValuesIn(run).Min(), Lowest!.Value));
        var tooHigh = Runs.Where(placed.Length, i => Values[placed[i]] > Highest)
            .Select(run => FailureOf(run, ValuesIn(run).Max(), Highest!.Value));
        return tooLow.Concat(tooHigh).Where(failure => failure.Length >= toleratedLength);

        IEnumerable<double> ValuesIn(RecordRange run) => placed[run.Start..run.End].Select(record => Values[record]);

        Failure FailureOf(RecordRange run, double worst, double limit)
        {
            // A line's first record has none before it, and takes the one after.
            var start = Math.Max(run.Start - 1, 0);
            var end = Math.Min(Math.Max(run.End, 2), placed.Length);
            var records = placed[start..end];
            return new(this, records, track.LengthOf(records), worst, limit);
        }
    }
}
