using AeroGeo.Engine.Simulation;
using AeroGeo.Engine.Surveys;
using CsCheck;

namespace AeroGeo.Tests.Engine.Surveys;

public class TrackTests
{
    [Fact]
    public void TheLineSpacingIsFoundAtAnyDirectionDespiteUnflaggedTies() =>
        Gen.Select(Seeded.Between(0, Math.Tau), Seeded.Between(50, 300))
            .Holds(
                example =>
                {
                    var (direction, spacing) = example;
                    var (sin, cos) = Math.SinCos(direction);
                    var flown = new FlightPlan(6000, 12, 3, spacing, 10, 30, 1).Fly().Track;
                    var track = new Track(
                        [.. flown.X.Zip(flown.Y, (x, y) => (x * cos) - (y * sin))],
                        [.. flown.X.Zip(flown.Y, (x, y) => (x * sin) + (y * cos))],
                        [.. flown.Lines.Select(line => line with { Label = new(line.Label.Name) })]
                    );

                    Assert.Equal(spacing, LineSpacing.Of(track)!.Value, 0.02 * spacing);
                },
                30
            );

    [Fact]
    public void OneLineHasNoSpacing() => Assert.Null(LineSpacing.Of(new FlightPlan(100, 1, 0, 200, 4, 30, 1).Fly().Track));

    [Fact]
    public void InterleavedRecordsAreGroupedInTheirOrder()
    {
        var (lines, places) = Track.GroupByLine([new("a"), new("b")], [0, 1, 0, 1, 0]);

        Assert.Equal([new(0, 3), new(3, 2)], lines.Select(line => line.Records));
        Assert.Equal([0, 3, 1, 4, 2], places!);
    }
}
