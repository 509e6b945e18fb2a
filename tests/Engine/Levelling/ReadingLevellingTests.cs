using System.Numerics;
using AeroGeo.Engine;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Levelling;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Tests.Engine.Levelling;

public class ReadingLevellingTests
{
    private const int Traverses = 9;
    private const int RecordsPerLine = 100;

    [Fact]
    public void TheOffsetOfOneTraverseClosesItsCrossings()
    {
        // Lines 0 to 9 are traverses, of which the fourth is 5 ppm too high; 10 and 11 are tie lines.
        var misclosures = new List<ReadingMisclosure>();
        for (var traverse = 0; traverse < 10; traverse++)
        {
            var miss = traverse == 3 ? 5 : 0;
            misclosures.Add(new(traverse, Tie: 10, miss, TieGain: 1, Variance: 0.09));
            misclosures.Add(new(traverse, Tie: 11, miss, TieGain: 1, Variance: 0.09));
        }

        var offsets = ReadingOffsets.Solve(misclosures, 12);
        Assert.Equal(5, offsets[3] - offsets[0], 0.3);
    }

    [Fact]
    public void MisclosuresWithinTheirErrorsMoveNoLine() =>
        Assert.Equal([0.0, 0], ReadingOffsets.Solve([new(Traverse: 0, Tie: 1, Miss: 0.9, TieGain: 1, Variance: 1)], 2));

    [Fact]
    public void OverEvenGroundAStripeShrinksAndOnlyAShortGapIsFilled()
    {
        var track = ParallelLines();
        double[] heights = [.. Enumerable.Range(0, track.Count).Select(record => 35 + (5 * Math.Sin(record / 7.0)))];
        var halfSpaces = new ReadingHalfSpaces(new(CoilGeometry.Hcp, 8300, 8), true, track, heights, Workers.One);
        var response = halfSpaces.NewResponse();
        var truth = Array.ConvertAll(heights, height => response.OverHalfSpace(20, height));
        Complex[] readings = [.. truth.Select((reading, record) => record / RecordsPerLine == 4 ? reading + 10 : reading)];
        Array.Fill(readings, Complex.NaN, 140, 3);
        Array.Fill(readings, Complex.NaN, 730, 20);
        var gridder = new Gridder(GridFrame.Around(Extent.Around(track.X, track.Y)!.Value, 25), 300, new MinimumCurvature(0.25));
        var microlevelling = new Microlevelling(gridder, Azimuth: 90, CutOff: 400, Smoothing: 1500);
        var levelling = new ReadingLevelling(microlevelling, track, halfSpaces, Workers.One);

        var levelled = levelling.Run(PairReadings.Of(readings), longestGap: 100);

        Assert.InRange((levelled.Readings[450] - truth[450]).Magnitude, 0, 7);
        Assert.Equal([140, 141, 142], levelled.Filled);
        Assert.InRange((levelled.Readings[141] - truth[141]).Magnitude, 0, 3);
    }

    /// <summary>Traverses toward east, 100 m apart, with a record every 20 m.</summary>
    private static Track ParallelLines()
    {
        var records = Enumerable.Range(0, Traverses * RecordsPerLine);
        return new(
            [.. records.Select(record => 20.0 * (record % RecordsPerLine))],
            [.. records.Select(record => 100.0 * (record / RecordsPerLine))],
            [.. Enumerable.Range(0, Traverses).Select(line => new FlightLine(new($"{line}"), new(line * RecordsPerLine, RecordsPerLine)))]
        );
    }
}
