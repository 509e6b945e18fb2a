using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using NetTopologySuite.Geometries;
using NetTopologySuite.LinearReferencing;

namespace AeroGeo.Engine.Sections;

/// <summary>Where a section runs, and the records that it shows at each distance. The rules for choosing them are our own.</summary>
/// <param name="Course">The section's trace on the map, from its left end to its right, in metres.</param>
/// <param name="Records">Each record with its distance from the left end, in metres.</param>
/// <param name="Reach">How far along the course a record stands for the ground, in metres.</param>
internal sealed record SectionPath(string Name, LineString Course, List<(int Record, double Place)> Records, double Reach)
{
    /// <summary>More records of a flight line would be finer than print.</summary>
    private const int MostRecords = 2500;

    private const int StepsOfDrawnLine = 1000;

    /// <summary>A record of a flight line reaches this many median steps.</summary>
    private const double ReachInSteps = 1.5;

    /// <summary>However short the steps are, a record reaches the line's length divided by this.</summary>
    private const double MostReachesPerLine = 2000;

    private static readonly string[] CompassPoints = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];

    /// <summary>The compass points toward which the two ends lie.</summary>
    public (string Left, string Right) Ends
    {
        get
        {
            var azimuth = Math.Atan2(Course.EndPoint.X - Course.StartPoint.X, Course.EndPoint.Y - Course.StartPoint.Y);
            var eighths = (int)Math.Round(azimuth * 4 / Math.PI) + 8;
            return (CompassPoints[(eighths + 4) % 8], CompassPoints[eighths % 8]);
        }
    }

    /// <summary>Flight lines, each turned to run toward east or north. Those of no length are left out.</summary>
    /// <param name="keptRecord">A record that must not be thinned away, or −1.</param>
    public static List<SectionPath> OfFlightLines(Track track, IEnumerable<FlightLine> lines, int keptRecord = -1) =>
        [.. lines.Select(line => OfFlightLine(track, line, keptRecord)).OfType<SectionPath>()];

    /// <summary>Drawn lines, each with the nearest record at every step. Turns and test lines count only if they are all.</summary>
    /// <param name="searchDistance">How far from the line a record may lie, in metres.</param>
    public static List<SectionPath> OfDrawnLines(IEnumerable<Geometry> drawn, Track track, double searchDistance)
    {
        var flown = track.Lines.Where(line => line.Label.Type != LineType.Other).SelectMany(line => line.Records.All).ToHashSet();
        var nearest = new NearestPoints(track, record => flown.Count == 0 || flown.Contains(record), searchDistance);
        var courses = drawn
            .SelectMany(geometry => Enumerable.Range(0, geometry.NumGeometries).Select(geometry.GetGeometryN))
            .OfType<LineString>()
            .Where(course => course.Length > 0);
        return [.. courses.Select((course, index) => OfDrawnLine($"Section {index + 1}", course, nearest))];
    }

    /// <summary>The distance from the left end at which the course is nearest to a point; null if it passes too far away.</summary>
    public double? PlaceOf(double x, double y, double searchDistance) =>
        Course.IsWithinDistance(new Point(x, y), searchDistance) ? new LengthIndexedLine(Course).Project(new(x, y)) : null;

    private static SectionPath? OfFlightLine(Track track, FlightLine line, int keptRecord)
    {
        var placed = track.PlacedRecords(line);
        var chord = track.ChordOf(line);
        var stride = (placed.Length / MostRecords) + 1;
        var leftToRight = chord.East + chord.North < 0 ? Enumerable.Reverse(placed) : placed;
        int[] records = [.. leftToRight.Where((record, i) => i % stride == 0 || i == placed.Length - 1 || record == keptRecord)];
        var corners = Array.ConvertAll(records, record => new Coordinate(track.X[record], track.Y[record]));
        var places = new double[corners.Length];
        for (var i = 1; i < places.Length; i++)
        {
            places[i] = places[i - 1] + corners[i].Distance(corners[i - 1]);
        }

        if (places is not [.., > 0])
        {
            return null;
        }

        var reach = Math.Max(ReachInSteps * LineAxis.MedianStep([.. places.Distinct()]), places[^1] / MostReachesPerLine);
        return new($"Line {line.Label.Name}", new(corners), [.. records.Zip(places)], reach);
    }

    private static SectionPath OfDrawnLine(string name, LineString course, NearestPoints nearest)
    {
        var line = new LengthIndexedLine(course);
        var step = course.Length / StepsOfDrawnLine;
        var records = new List<(int Record, double Place)>();
        for (var i = 0; i <= StepsOfDrawnLine; i++)
        {
            var point = line.ExtractPoint(i * step);
            var record = nearest.NearestTo(point.X, point.Y).Record;
            if (record >= 0)
            {
                records.Add((record, i * step));
            }
        }

        return new(name, course, records, step);
    }
}
