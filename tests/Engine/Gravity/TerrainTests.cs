using AeroGeo.Engine;
using AeroGeo.Engine.Gravity;
using AeroGeo.Engine.Gravity.Terrain;
using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Tests.Engine.Gravity;

public class TerrainTests
{
    private const double Plate = 2 * Math.PI * 6.6743e-11 * 1e5;

    [Theory]
    [InlineData(2600, 0, 2000)]
    [InlineData(-3000, 0, 0)]
    [InlineData(500, 500, 1500)]
    public void LevelTerrainOnACurvedEarthIsTheDifferenceOfTwoCaps(double ground, double own, double height)
    {
        // All cells lie at one level, so the station's column and theirs are each a cap.
        var masses = new Reductions(2670, 1030);
        height = Math.Max(height, ground);
        var station = new TerrainStation(200.5, 200.5, (1000, -1000), 0, height, new(own - 100, own - 100 < 0 ? 0 : own - 100))
        {
            Outer = Reductions.CapRadius,
        };
        var result = new TerrainCorrection(
            400,
            400,
            window => [.. Enumerable.Repeat((float)ground, window.Columns * window.Rows)],
            masses,
            FlatEarth: false
        ).At([station], Workers.One)[0];
        var expected = masses.Cap(station.Ground, height) - masses.Cap(new(ground, Math.Max(ground, 0)), height);
        Assert.Equal(1, result.Correction / expected, 1e-3);
        Assert.Equal(double.PositiveInfinity, result.Gap);
    }

    [Fact]
    public void TheGridGivesAConesSummitItsClosedForm()
    {
        // The summit of a cone with the slope α has 2πG R (1 − cos α) per density.
        var frame = new GridFrame(0, 0, 50, 61, 61);
        static float Cone(int cell) => (float)(-10 * double.Hypot((cell % 61) - 30, (cell / 61) - 30));
        float[] cone = [.. Enumerable.Range(0, frame.Count).Select(Cone)];
        var corrections = new TerrainGrid(frame, cone, radius: 1500, flatEarth: true, Workers.One).Compute(_ => { });
        Assert.Equal(1, corrections[frame.Count / 2] / (Plate * 1500 * (1 - Math.Cos(Math.Atan(0.2)))), 0.03);
    }

    [Fact]
    public void OnlyStationsWithoutAHeightGetThatOfTheirCell()
    {
        var cells = Placement.Of(new(0, 2000, 10, 200, 200));
        float[] dem = [.. Enumerable.Range(0, 200 * 200).Select(cell => (float)cell)];
        double[] heights = [double.NaN, double.NaN, 7, double.NaN];
        var stations = new StationsOnDem(cells, new([15, 1995, 15, -1], [1975, 5, 1975, 5], []));
        stations.FillHeights(heights, window => cells.Cut(dem, window));
        Assert.Equal([401, 39_999, 7, double.NaN], heights);
    }

    [Fact]
    public void ACellInDegreesHasItsSizeOnTheEllipsoid()
    {
        // At 60° a degree of longitude has 55,800 m, and one of latitude 111,412 m.
        static Track At(double longitude, double latitude) => new([longitude], [latitude], []);
        var degrees = new CellsInDegrees(At(10, 60), At(10.001, 60), At(10, 59.999), FollowsMeridians: true);
        var onDem = new StationsOnDem(Placement.Of(new(9.9, 60.2, 0.001, 400, 400)), At(10, 60)) { Degrees = degrees };
        var station = onDem.Station(0, 100, GroundColumn.Dry(100));
        Assert.Equal(55.800, station.Cell.Width, 1e-3);
        Assert.Equal(-111.412, station.Cell.Height, 1e-3);
        Assert.Equal(Math.Sqrt(3) / 6_371_000, station.Convergence, 1e-15);
        Assert.Equal(5580, station.OnFineDem(9000, 400, 400).Outer, 0.1);
    }

    [Fact]
    public void JoinedRingsKeepTheNearestGap()
    {
        var whole = new TerrainResult(1, Math.PI * 100, double.PositiveInfinity);
        var joined = whole.JoinedWith(new(2, Math.PI * 299.99, 15.2));
        Assert.Equal((10, 1), (whole.ReachWithin(10), whole.CoverageWithin(10)));
        Assert.Equal((3, 15, 0.999), (joined.Correction, joined.ReachWithin(20), joined.CoverageWithin(20)));
    }
}
