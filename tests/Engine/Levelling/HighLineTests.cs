using AeroGeo.Engine;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Levelling;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Tests.Engine.Levelling;

public class HighLineTests
{
    private const int Lines = 5;
    private const int RecordsPerLine = 20;

    [Theory]
    [InlineData(100, 35, "2")]
    [InlineData(100, 100, "0 1 2 3 4")]
    public void LinesTooHighToLevelAreListedAndTheOthersStaySound(double middleHeight, double otherHeight, string tooHigh)
    {
        var records = Enumerable.Range(0, Lines * RecordsPerLine);
        var track = new Track(
            [.. records.Select(record => 50.0 * (record % RecordsPerLine))],
            [.. records.Select(record => 100.0 * (record / RecordsPerLine))],
            [.. Enumerable.Range(0, Lines).Select(line => new FlightLine(new($"{line}"), new(line * RecordsPerLine, RecordsPerLine)))]
        );
        double[] heights = [.. records.Select(record => record / RecordsPerLine == 2 ? middleHeight : otherHeight)];
        var halfSpaces = new ReadingHalfSpaces(new(CoilGeometry.Hcp, 8300, 8), true, track, heights, Workers.One);
        var response = halfSpaces.NewResponse();
        var readings = Array.ConvertAll(heights, height => response.OverHalfSpace(20, height) + (height == middleHeight ? 30 : 0));
        var gridder = new Gridder(GridFrame.Around(Extent.Around(track.X, track.Y)!.Value, 25), 300, new MinimumCurvature(0.25));
        var levelling = new ReadingLevelling(new(gridder, Azimuth: 90, CutOff: 400, Smoothing: 1500), track, halfSpaces, Workers.One);

        var levelled = levelling.Run(PairReadings.Of(readings), longestGap: 0);

        Assert.Equal(tooHigh, string.Join(' ', levelled.TooHigh.Select(line => line.Label.Name)));
        Assert.InRange(levelled.RelativeCorrection, 0, 0.001);
    }
}
