using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Quality;

/// <summary>How one line fares against a survey's limits.</summary>
/// <param name="Length">The metres flown.</param>
/// <param name="FailingLength">The metres that break any limit; what breaks several counts once.</param>
internal sealed record CheckedLine(FlightLine Line, double Length, double FailingLength, IReadOnlyList<Failure> Failures)
{
    /// <summary>Checks a line. One of the type other, such as a turn, is measured but never fails.</summary>
    /// <param name="track">The survey's track, in metres.</param>
    /// <param name="toleratedLength">Stretches shorter than this many metres pass.</param>
    public static CheckedLine Of(Track track, FlightLine line, IEnumerable<LimitCheck> checks, double toleratedLength)
    {
        List<Failure> failures =
            line.Label.Type == LineType.Other ? [] : [.. checks.SelectMany(check => check.FailuresOn(track, line, toleratedLength))];
        var failingLength = failures.SelectMany(StepsOf).Distinct().Sum(step => track.LengthOf([step.From, step.To]));
        return new(line, track.LengthOf(line), failingLength, failures);
    }

    private static IEnumerable<(int From, int To)> StepsOf(Failure failure) => failure.Records.Zip(failure.Records.Skip(1));
}
