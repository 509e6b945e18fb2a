using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Platform.Gdal;
using NetTopologySuite.Geometries;
using SkiaSharp;

namespace AeroGeo.Tools.Cartography;

/// <summary>Something that a map draws, with its entry in the legend.</summary>
/// <param name="Draw">Is given the band that is shown.</param>
/// <param name="Sample">Draws its symbol about a point; null if it has no entry.</param>
internal sealed record MapLayer(Action<MapPanel, int> Draw, string? Caption = null, Action<Page, SKPoint>? Sample = null);

/// <summary>The kinds of layer. All coordinates are in the map's CRS.</summary>
internal static class MapLayers
{
    private const float Lettering = 6;

    public static MapLayer Dots(Track track, IReadOnlyList<int> records, SKColor colour, float radius, string? caption) =>
        new(
            (map, band) => map.Page.Dots(records.Select(record => map.Place(track.X[record], track.Y[record])), colour, radius),
            caption,
            (page, at) =>
            {
                page.Dots([at], Page.Ink, 2.6f);
                page.Dots([at], colour, 2.2f);
            }
        );

    public static MapLayer Overlay(List<Geometry> geometries, Colour colour, string caption)
    {
        static IEnumerable<Geometry> Parts(Geometry geometry) =>
            geometry switch
            {
                GeometryCollection many => many.Geometries.SelectMany(Parts),
                Polygon polygon => [polygon.Shell, .. polygon.Holes],
                _ => [geometry],
            };
        var parts = geometries.SelectMany(Parts).Where(part => !part.IsEmpty).ToList();
        void Draw(Page page, List<SKPoint[]> shapes)
        {
            foreach (var (ink, extra) in new[] { (SKColors.White.WithAlpha(170), 1f), (colour.ToSkia(), 0) })
            {
                page.Polylines(shapes, ink, 0.8f + extra);
                page.Dots(shapes.Where(shape => shape.Length == 1).Select(shape => shape[0]), ink, 2 + (extra / 2));
            }
        }

        return new(
            (map, band) => Draw(map.Page, parts.ConvertAll(part => Array.ConvertAll(part.Coordinates, at => map.Place(at.X, at.Y)))),
            caption,
            (page, at) => Draw(page, [parts.TrueForAll(part => part is Point) ? [at] : Stroke(at)])
        );
    }

    public static MapLayer Contours(Raster grid, double[] levels, string caption) =>
        new(
            (map, band) =>
            {
                var lines = levels
                    .SelectMany(
                        level => Engine.Gridding.Contours.Trace(grid.Frame, grid.Bands[band].Values, level),
                        (level, line) =>
                            (
                                Level: level,
                                Points: Array.ConvertAll(line, at => map.Place(at.X, at.Y)),
                                Length: line.Length * grid.Frame.Cell * map.PointsPerMetre
                            )
                    )
                    .Where(line => line.Length > 14)
                    .ToList();
                map.Page.Polylines(lines.Select(line => line.Points), Page.Ink.WithAlpha(190), 0.35f);
                foreach (var (level, points, length) in lines.Where(line => line.Length > 90))
                {
                    // Each stretch gets one label, at the first place that is straight and free.
                    var reach = Math.Max(1, (int)(9 * points.Length / length));
                    foreach (
                        var stretch in Enumerable
                            .Range(reach, Math.Max(0, points.Length - (2 * reach)))
                            .Chunk((int)(330 * points.Length / length) + 1)
                    )
                    {
                        _ = stretch
                            .Skip(stretch.Length / 3)
                            .Any(i =>
                                SKPoint.Distance(points[i - reach], points[i + reach])
                                    > 0.97
                                        * (SKPoint.Distance(points[i - reach], points[i]) + SKPoint.Distance(points[i], points[i + reach]))
                                && map.Labels.Add(
                                    ColourScale.Format(level),
                                    points[i],
                                    Labels.Direction(points[i - reach], points[i + reach]),
                                    Lettering
                                )
                            );
                    }
                }
            },
            caption,
            (page, at) =>
                page.Polylines(
                    [
                        [at + new SKPoint(-8, 2), at + new SKPoint(-3, -2), at + new SKPoint(3, 2), at + new SKPoint(8, -2)],
                    ],
                    Page.Ink,
                    0.35f
                )
        );

    /// <summary>Over colours, the closer they are on the page, the fainter they are drawn.</summary>
    public static MapLayer Lines(Track track, bool numbered, bool alone = false)
    {
        var spacing = LineSpacing.Of(track) ?? double.MaxValue;
        return new(
            (map, band) =>
            {
                var lines = track
                    .Lines.Select(line =>
                        (line.Label, Points: Array.ConvertAll(track.Placed(line), i => map.Place(track.X[i], track.Y[i])))
                    )
                    .Where(line => line.Points.Length > 1)
                    .ToList();
                map.Page.Polylines(
                    lines.Select(line => line.Points),
                    alone ? Page.Ink : SKColors.Black.WithAlpha((byte)Math.Clamp(spacing * map.PointsPerMetre * 14, 50, 170)),
                    alone ? 0.5f : 0.35f
                );
                foreach (var (label, points) in lines.Where(line => numbered && line.Label.Type != LineType.Other))
                {
                    var (inside, reach) = (Array.FindAll(points, map.Box.Contains), (Page.WidthOf(label.Name, Lettering) / 2) + 3);
                    if (Array.FindIndex(inside, point => SKPoint.Distance(point, inside[0]) > reach) is > 0 and var ahead)
                    {
                        // Before the line's start if there is room, and else on it.
                        var (step, degrees) = (SKPoint.Normalize(inside[ahead] - inside[0]), Labels.Direction(inside[0], inside[ahead]));
                        _ = new[] { -reach, reach + 2 }.Any(far =>
                            map.Labels.Add(label.Name, inside[0] + new SKPoint(far * step.X, far * step.Y), degrees, Lettering)
                        );
                    }
                }
            },
            numbered ? "Flight line, numbered at its start" : "Flight line",
            (page, at) => page.Polylines([Stroke(at)], Page.Ink, 0.35f)
        );
    }

    /// <summary>A tick wherever a clock passes a multiple of a step, and its reading at every fifth.</summary>
    public static MapLayer Marks(Track track, double[] clock, double step, Func<double, string> reading, string caption) =>
        new(
            (map, band) =>
            {
                var ticks = new List<SKPoint[]>();
                foreach (
                    var (before, record) in track
                        .Lines.Where(line => line.Label.Type != LineType.Other)
                        .Select(track.Placed)
                        .SelectMany(records => records.Zip(records.Skip(1)))
                )
                {
                    var (count, at, from) = (
                        Math.Floor(clock[record] / step),
                        map.Place(track.X[record], track.Y[record]),
                        map.Place(track.X[before], track.Y[before])
                    );
                    if (count > Math.Floor(clock[before] / step) && at != from)
                    {
                        var (along, reach) = (SKPoint.Normalize(at - from), count % 5 == 0 ? 2.6f : 1.4f);
                        SKPoint Aside(float by) => at + new SKPoint(-along.Y * by, along.X * by);
                        ticks.Add([Aside(-reach), Aside(reach)]);
                        _ = count % 5 == 0 && map.Labels.Add(reading(count * step), Aside(6), Labels.Direction(from, at), 4.5f);
                    }
                }

                map.Page.Polylines(ticks, Page.Ink, 0.4f);
            },
            caption,
            (page, at) => page.Polylines([Stroke(at), [at + new SKPoint(0, -2.6f), at + new SKPoint(0, 2.6f)]], Page.Ink, 0.4f)
        );

    private static SKPoint[] Stroke(SKPoint at) => [at + new SKPoint(-8, 0), at + new SKPoint(8, 0)];
}
