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
            AddAreas(geometry);
            if (distance > 0)
            {
                AddEdges(geometry);
            }
        }

        areas.Build();
        edges.Build();
    }

    /// <summary>The least distance from the box around any of some geometries to the box around a track.</summary>
    public static double GapBetweenExtents(IEnumerable<Geometry> geometries, Track track)
    {
        var flown = new Envelope();
        foreach (var record in Enumerable.Range(0, track.Count).Where(track.IsPlaced))
        {
            flown.ExpandToInclude(track.X[record], track.Y[record]);
        }

        var present = geometries.Where(geometry => !geometry.IsEmpty);
        return present.Select(geometry => flown.Distance(geometry.EnvelopeInternal)).DefaultIfEmpty().Min();
    }

    /// <summary>Whether a position is in the vicinity. A boundary counts as inside.</summary>
    public bool Contains(double x, double y)
    {
        var point = new Coordinate(x, y);
        var box = new Envelope(point);
        return areas.Query(box).Any(area => area.Locate(point) != Location.Exterior)
            || edges.Query(box).Any(edge => DistanceComputer.PointToSegment(point, edge.From, edge.To) <= distance);
    }

    private void AddAreas(Geometry geometry)
    {
        foreach (var polygon in PolygonExtracter.GetPolygons(geometry).Where(polygon => !polygon.IsEmpty))
        {
            areas.Insert(polygon.EnvelopeInternal, new(polygon));
        }
    }

    /// <summary>Adds the segments of lines and of polygons' rings. A point counts as a segment of no length.</summary>
    private void AddEdges(Geometry geometry)
    {
        var parts = LinearComponentExtracter.GetLines(geometry).Concat(PointExtracter.GetPoints(geometry));
        foreach (var path in parts.Select(part => part.Coordinates))
        {
            if (path is [var point])
            {
                AddEdge(point, point);
            }

            for (var i = 1; i < path.Length; i++)
            {
                AddEdge(path[i - 1], path[i]);
            }
        }
    }

    private void AddEdge(Coordinate from, Coordinate to)
    {
        var box = new Envelope(from, to);
        box.ExpandBy(distance);
        edges.Insert(box, (from, to));
    }
}
