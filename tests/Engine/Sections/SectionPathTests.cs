using AeroGeo.Engine.Sections;
using AeroGeo.Engine.Surveys;
using NetTopologySuite.Geometries;

namespace AeroGeo.Tests.Engine.Sections;

public class SectionPathTests
{
    [Fact]
    public void ALineFlownSouthWestIsTurnedRound()
    {
        var track = TrackOf([60, 30, 0], [80, 40, 0]);
        var path = Assert.Single(SectionPath.OfFlightLines(track, track.Lines));

        Assert.Equal([(2, 0.0), (1, 50.0), (0, 100.0)], path.Records);
        Assert.Equal(("SW", "NE"), path.Ends);
        Assert.Equal(75, path.Reach);
    }

    [Fact]
    public void ALongLineIsThinnedButKeepsItsEndsAndTheRecordAskedFor()
    {
        var track = TrackOf([.. Enumerable.Range(0, 6000).Select(i => (double)i)], new double[6000]);
        var records = SectionPath.OfFlightLines(track, track.Lines, keptRecord: 4)[0].Records.ConvertAll(item => item.Record);

        Assert.Equal([0, 3, 4, 6], records[..4]);
        Assert.Equal([5997, 5999], records[^2..]);
    }

    [Fact]
    public void ALineOfNoLengthHasNoSection()
    {
        var track = TrackOf([5, 5], [7, 7]);

        Assert.Empty(SectionPath.OfFlightLines(track, track.Lines));
    }

    [Fact]
    public void ADrawnLineShowsWhatLiesWithinTheSearchDistance()
    {
        // A record 30 m aside is within 50 m for 40 m either way.
        var drawn = new LineString([new(0, 0), new(1000, 0)]);
        var path = Assert.Single(SectionPath.OfDrawnLines([drawn], TrackOf([500.5, 900], [30, 60]), searchDistance: 50));

        Assert.Equal(Enumerable.Range(461, 80).Select(place => (0, (double)place)), path.Records);
        Assert.Equal(250, path.PlaceOf(250, -49, searchDistance: 50));
        Assert.Null(path.PlaceOf(250, -51, searchDistance: 50));
    }

    private static Track TrackOf(double[] x, double[] y) => new(x, y, [new FlightLine(new("1"), new(0, x.Length))]);
}
