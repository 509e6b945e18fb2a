using AeroGeo.Engine.Gridding;

namespace AeroGeo.Tests.Engine.Gridding;

public class GridGeometryTests
{
    [Theory]
    [InlineData(200, 50, 300, 600)]
    [InlineData(199, 50, 300, 600)]
    [InlineData(100, 25, 150, 300)]
    [InlineData(75, 10, 110, 220)]
    public void TheDefaultsFollowTheLineSpacing(double lineSpacing, double cell, double blankDistance, double searchRadius)
    {
        Assert.Equal(cell, GridDefaults.CellSize(lineSpacing));
        Assert.Equal(blankDistance, GridDefaults.BlankDistance(lineSpacing, cell));
        Assert.Equal(searchRadius, GridDefaults.SearchRadius(lineSpacing, cell));
    }

    [Fact]
    public void LargeCellsWidenTheBlankingAndTheSearch()
    {
        Assert.Equal(1000, GridDefaults.BlankDistance(lineSpacing: 100, cellSize: 500));
        Assert.Equal(2000, GridDefaults.SearchRadius(lineSpacing: 100, cellSize: 500));
    }

    [Fact]
    public void AWindowCoversAnAreaWithTwoSpareCellsAndStaysInTheGrid()
    {
        var cells = Placement.Of(new GridFrame(West: 0, North: 1000, Cell: 10, Columns: 100, Rows: 100));

        Assert.Equal((18, 47, 15, 15), cells.WindowOver(new(West: 205, South: 405, East: 305, North: 505)));
        Assert.Equal((0, 0, 100, 100), cells.WindowOver(new(West: -1e6, South: -1e6, East: 1e6, North: 1e6)));
        Assert.Equal((99, 99, 1, 1), cells.WindowOver(new(West: 5000, South: -6000, East: 6000, North: -5000)));
    }

    [Fact]
    public void AveragingPassesOverEmptyCells()
    {
        var frame = new GridFrame(West: 0, North: 0, Cell: 10, Columns: 3, Rows: 2);

        var (coarse, means) = frame.Averaged([1, 2, float.NaN, 6, float.NaN, float.NaN], factor: 2);

        Assert.Equal(frame with { Cell = 20, Columns = 2, Rows = 1 }, coarse);
        Assert.Equal([3, float.NaN], means);
    }

    [Fact]
    public void TheContourOfAConeIsACircleWithTheSummitOnItsLeft()
    {
        var frame = new GridFrame(West: -205, North: 205, Cell: 10, Columns: 41, Rows: 41);

        var ring = Assert.Single(Contours.Trace(frame, Fields.On(frame, (x, y) => -double.Hypot(x, y)), level: -123));

        Assert.Equal(ring[0], ring[^1]);
        Assert.All(ring, place => Assert.Equal(123, double.Hypot(place.X, place.Y), 0.2));
        var signedArea = ring.Zip(ring.Skip(1), (from, to) => (from.X * to.Y) - (from.Y * to.X)).Sum() / 2;
        Assert.Equal(1, signedArea / (Math.PI * 123 * 123), 0.01);
    }
}
