using AeroGeo.Engine.Quality;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Tests.Engine.Quality;

public class SurveyCheckTests
{
    private static readonly FlightLine Line = new(new("10"), new(0, 8));

    /// <summary>Eight records, 5 m apart.</summary>
    private static readonly Track Track = new([0, 5, 10, 15, 20, 25, 30, 35], new double[8], [Line]);

    private static readonly LimitCheck[] Checks =
    [
        new("clearance", [30, 30, 60, 70, 30, 30, 10, 30], Lowest: 25, Highest: 45),
        new("tilt", [0, 0, 0, 20, 20, 0, 0, 0], Lowest: null, Highest: 10),
    ];

    [Fact]
    public void AStretchThatBreaksTwoLimitsCountsOnce()
    {
        var line = CheckedLine.Of(Track, Line, Checks, toleratedLength: 0);

        Assert.Equal([10, 70, 20], line.Failures.Select(failure => failure.Worst));
        Assert.Equal([5, 10, 10], line.Failures.Select(failure => failure.Length));
        Assert.Equal(35, line.Length);
        Assert.Equal(20, line.FailingLength);
    }

    [Fact]
    public void ShortStretchesAreTolerated() => Assert.Equal(15, CheckedLine.Of(Track, Line, Checks, toleratedLength: 6).FailingLength);

    [Fact]
    public void ATurnIsNotChecked()
    {
        var turn = Line with { Label = new("after-10", LineType.Other) };

        Assert.Empty(CheckedLine.Of(Track, turn, Checks, toleratedLength: 0).Failures);
    }

    [Fact]
    public void TheUsualGapIsTenSteps()
    {
        Assert.Equal(50, FlightMeasures.UsualGap(Track));
        Assert.Null(FlightMeasures.UsualGap(Track with { X = new double[8] }));
    }

    [Fact]
    public void AGapReachesFromOneValueToTheNext() =>
        Assert.Equal([0, 5, 15, 15, 15, 5, 5, 5], FlightMeasures.Gaps(Track, [1, 1, double.NaN, double.NaN, 1, 1, 1, 1]));

    [Fact]
    public void TiltIsTheGreaterOfPitchAndRoll() => Assert.Equal([7, 4], FlightMeasures.Tilt([-7, 2], [3, -4]));

    [Fact]
    public void ATallyPassesOverWhatIsNotFinite()
    {
        var tally = new ValueTally();
        Assert.Null(tally.Mean);

        Array.ForEach([4, double.NaN, -1, double.PositiveInfinity, 6], tally.Add);

        Assert.Equal(3, tally.Count);
        Assert.Equal(-1, tally.Lowest);
        Assert.Equal(6, tally.Highest);
        Assert.Equal(3, tally.Mean!.Value, 1e-12);
    }
}
