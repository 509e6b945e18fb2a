using System.Numerics;
using AeroGeo.Engine;
using AeroGeo.Engine.Surveys;
using CsCheck;

namespace AeroGeo.Tests.Engine.Surveys;

public class LineFindingTests
{
    [Fact]
    public void AFlightWithTurnsSplitsIntoItsLinesAtAnyHeading() =>
        Gen.Select(Seeded.Between(0, Math.Tau), Seeded.Between(3, 40), Gen.Int)
            .Holds(
                example =>
                {
                    var (heading, step, seed) = example;
                    var random = new Random(seed);
                    var points = new List<Complex> { 0 };
                    var lines = new List<RecordRange>();
                    void Fly(double metres, double turn)
                    {
                        var count = (int)(metres / step);
                        for (var i = 0; i < count; i++)
                        {
                            heading += turn / count;
                            var swing = 0.12 * Math.Sin(points.Count * step / 90);
                            points.Add(points[^1] + Complex.FromPolarCoordinates(step, heading + swing));
                        }
                    }

                    for (var line = 0; line < 6; line++)
                    {
                        lines.Add(new(points.Count, (int)(4000 / step)));
                        Fly(4000, 0);
                        Fly(500, line % 2 == 0 ? Math.PI : -Math.PI);
                    }

                    var track = new Track(
                        [.. points.Select(p => Math.Round(p.Real + random.NextDouble()))],
                        [.. points.Select(p => Math.Round(p.Imaginary))],
                        []
                    );
                    var found = StraightRuns.FindLines(track, new(0, track.Count));

                    Assert.True(StraightRuns.IsPath(track, new(0, track.Count)));
                    Assert.Equal(lines, found, (a, b) => Math.Abs(a.Start - b.Start) * step < 150 && Math.Abs(a.End - b.End) * step < 150);
                },
                40
            );

    [Fact]
    public void ScatteredStationsAreNoPath()
    {
        var random = new Random(1);
        double[] Draw() => [.. Enumerable.Range(0, 500).Select(_ => 1e4 * random.NextDouble())];

        Assert.False(StraightRuns.IsPath(new(Draw(), Draw(), []), new(0, 500)));
    }

    [Fact]
    public void ATieCrossesTheLinesAndANeighbouringBlockDoesNot()
    {
        Chord[] chords =
        [
            new(0, 0, 0, 5000),
            new(200, 5000, 0, -5000),
            new(400, 0, 30, 5000),
            new(-50, 2000, 500, 0),
            new(3000, 0, 2000, 0),
            default,
        ];

        Assert.Equal([false, false, false, true, false, false], LineDirections.AreTieLines(chords));
    }
}
