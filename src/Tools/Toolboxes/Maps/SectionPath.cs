using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Cartography;
using NetTopologySuite.Geometries;
using NetTopologySuite.LinearReferencing;

namespace AeroGeo.Tools.Toolboxes.Maps;

/// <summary>Where a section runs, and the records that it shows at each distance.</summary>
/// <param name="Course">From left to right, in metres.</param>
internal sealed record SectionPath(string Name, LineString Course, List<(int Record, double Place)> Records, double Reach)
{
    /// <summary>More would be finer than print.</summary>
    private const int MostRecords = 2500;

    public (string Left, string Right) Ends =>
        (int)Math.Round(Math.Atan2(Course.EndPoint.X - Course.StartPoint.X, Course.EndPoint.Y - Course.StartPoint.Y) * 4 / Math.PI) + 8
            is var eighth
        && "N NE E SE S SW W NW".Split(' ') is var points
            ? (points[(eighth + 4) % 8], points[eighth % 8])
            : default;

    /// <summary>A flight line, turned to run toward east or north.</summary>
    /// <param name="kept">A record that must not be thinned away, or −1.</param>
    public static SectionPath? Of(Track track, FlightLine line, int kept)
    {
        var (records, chord) = (track.Placed(line), track.ChordOf(line));
        var stride = (records.Length / MostRecords) + 1;
        records =
        [
            .. (chord.East + chord.North < 0 ? Enumerable.Reverse(records) : records).Where(
                (record, i) => i % stride == 0 || i == records.Length - 1 || record == kept
            ),
        ];
        var (corners, distance) = (Array.ConvertAll(records, record => new Coordinate(track.X[record], track.Y[record])), 0.0);
        double[] places = [.. corners.Select((corner, i) => distance += corner.Distance(corners[Math.Max(i - 1, 0)]))];
        return distance > 0
            ? new(
                $"Line {line.Label.Name}",
                new(corners),
                [.. records.Zip(places)],
                Math.Max(1.5 * LineAxis.MedianStep([.. places.Distinct()]), distance / 2000)
            )
            : null;
    }

    /// <summary>Drawn lines, each with the nearest record within a distance at every step.</summary>
    public static IEnumerable<SectionPath> Along(IEnumerable<Geometry> drawn, Track track, double distance)
    {
        var flown = track.Lines.Where(line => line.Label.Type != LineType.Other).SelectMany(line => line.Records.All).ToHashSet();
        var nearest = new NearestPoints(track, record => flown.Count == 0 || flown.Contains(record), distance);
        return drawn
            .SelectMany(geometry => Enumerable.Range(0, geometry.NumGeometries).Select(geometry.GetGeometryN))
            .OfType<LineString>()
            .Where(course => course.Length > 0)
            .Select(
                (course, index) =>
                {
                    var (line, step) = (new LengthIndexedLine(course), course.Length / 1000);
                    return new SectionPath(
                        $"Section {index + 1}",
                        course,
                        [
                            .. Enumerable
                                .Range(0, 1001)
                                .Select(i =>
                                    line.ExtractPoint(i * step) is var at ? (nearest.To(at.X, at.Y).Record, Place: i * step) : default
                                )
                                .Where(item => item.Record >= 0),
                        ],
                        step
                    );
                }
            );
    }

    public List<(double Place, Borehole Well)> Near(IEnumerable<Borehole> wells, double distance) =>
        [
            .. wells
                .Where(well => Course.IsWithinDistance(new Point(well.X, well.Y), distance))
                .Select(well => (new LengthIndexedLine(Course).Project(new(well.X, well.Y)), well)),
        ];
}
