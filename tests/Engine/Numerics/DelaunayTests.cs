using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Simulation;
using NetTopologySuite.Geometries;
using NetTopologySuite.Triangulate;

namespace AeroGeo.Tests.Engine.Numerics;

public class DelaunayTests
{
    /// <summary>Neighbouring lines give many points that lie nearly on one circle, so both get the same shifted points.</summary>
    [Fact]
    public void OnFlightLinesTheEdgesAreThoseOfNetTopologySuite()
    {
        var track = new FlightPlan(3000, 8, 2, 200, 4, 35, 1).Fly().Track;
        var (x, y) = Delaunay.Vertices(track.X, track.Y);
        var points = Enumerable.Range(0, track.Count).ToDictionary(point => new Coordinate(x[point], y[point]));
        var builder = new DelaunayTriangulationBuilder();
        builder.SetSites(points.Keys);
        var expected =
            from edge in builder.GetSubdivision().GetPrimaryEdges(includeFrame: false)
            let one = points[edge.Orig.Coordinate]
            let other = points[edge.Dest.Coordinate]
            select (Math.Min(one, other), Math.Max(one, other));

        // Each finds other slivers along the hull, by the size of its outer triangle.
        bool IsInner(int point) => track.X[point] is > 100 and < 1300 && track.Y[point] is > 100 and < 1000;
        bool ReachesInside((int One, int Other) edge) => IsInner(edge.One) || IsInner(edge.Other);
        var found = Delaunay.Edges(track.X, track.Y).Where(ReachesInside).ToList();

        Assert.InRange(found.Count, 2 * track.Count, 3 * track.Count);
        Assert.Equal(expected.Where(ReachesInside).Order(), found.Order());
    }

    [Fact]
    public void EqualAndCollinearPointsAllHaveNeighbours()
    {
        double[] x = [0, 10, 10, 20, 30, 30];

        var edges = Delaunay.Edges(x, new double[x.Length]);

        Assert.Equal([0, 1, 2, 3, 4, 5], edges.SelectMany(edge => new[] { edge.One, edge.Other }).Distinct().Order());
    }
}
