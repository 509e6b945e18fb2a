using NetTopologySuite.Algorithm;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Index.Strtree;

namespace AeroGeo.Engine.Surveys;

/// <summary>The ground that is inside some geometries or within a distance of them. Threads may share one.</summary>
internal sealed class Vicinity
{
    private readonly STRtree<IndexedPointInAreaLocator> areas = new();
    private readonly STRtree<(Coordinate From, Coordinate To)> edges = new();
    private readonly double distance;

    /// <param name="geometries">Points, lines and polygons, which may overlap.</param>
    public Vicinity(IEnumerable<Geometry> geometries, double distance)
    {
        this.distance = distance;
        foreach (var geometry in geometries)
        {
            foreach (var polygon in PolygonExtracter.GetPolygons(geometry).Where(polygon => !polygon.IsEmpty))
            {
                areas.Insert(polygon.EnvelopeInternal, new(polygon));
            }

            var paths = LinearComponentExtracter
                .GetLines(geometry)
                .Concat(PointExtracter.GetPoints(geometry))
                .Select(part => part.Coordinates);
            foreach (
                var edge in paths
                    .Where(_ => distance > 0)
                    .SelectMany(path => path.Length == 1 ? [(path[0], path[0])] : path.Zip(path.Skip(1)))
            )
            {
                var box = new Envelope(edge.Item1, edge.Item2);
                box.ExpandBy(distance);
                edges.Insert(box, edge);
            }
        }

        areas.Build();
        edges.Build();
    }

    /// <summary>A boundary counts as inside.</summary>
    public bool Contains(double x, double y)
    {
        var point = new Coordinate(x, y);
        var box = new Envelope(point);
        return areas.Query(box).Any(area => area.Locate(point) != Location.Exterior)
            || edges.Query(box).Any(edge => DistanceComputer.PointToSegment(point, edge.From, edge.To) <= distance);
    }
}
