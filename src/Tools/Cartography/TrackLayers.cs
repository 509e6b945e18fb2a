using AeroGeo.Engine.Surveys;
using SkiaSharp;

namespace AeroGeo.Tools.Cartography;

/// <summary>The layers that show where a survey was flown: its records, flight lines and time marks.</summary>
internal static class TrackLayers
{
    private const int MarksPerLabel = 5;

    // Sizes on the page, in points.
    private const float LineWidth = 0.35f;
    private const float MarkWidth = 0.4f;
    private const float ShortMark = 1.4f;
    private const float LongMark = 2.6f;

    public static MapLayer Dots(Track track, IReadOnlyList<int> records, SKColor colour, float radius, string? caption) =>
        new(
            (map, _) => map.Page.Dots(records.Select(record => map.Place(track.X[record], track.Y[record])), colour, radius),
            caption,
            (page, at) =>
            {
                page.Dots([at], Page.Ink, 2.6f);
                page.Dots([at], colour, 2.2f);
            }
        );

    /// <summary>The flight lines. Over colours, the closer they are on the page, the fainter they are drawn.</summary>
    /// <param name="alone">Whether there are no colours under them.</param>
    public static MapLayer Lines(Track track, bool numbered, bool alone = false)
    {
        var spacing = LineSpacing.Of(track) ?? double.MaxValue;
        void Draw(MapPanel map, int band)
        {
            var lines = track
                .Lines.Select(line =>
                    (line.Label, Points: Array.ConvertAll(track.PlacedRecords(line), i => map.Place(track.X[i], track.Y[i])))
                )
                .Where(line => line.Points.Length > 1)
                .ToList();
            var faint = SKColors.Black.WithAlpha((byte)Math.Clamp(spacing * map.PointsPerMetre * 14, 50, 170));
            map.Page.Polylines(lines.Select(line => line.Points), alone ? Page.Ink : faint, alone ? 0.5f : LineWidth);
            foreach (var (label, points) in lines.Where(line => numbered && line.Label.Type != LineType.Other))
            {
                NumberLine(map, label.Name, points);
            }
        }

        var caption = numbered ? "Flight line, numbered at its start" : "Flight line";
        return new(Draw, caption, (page, at) => page.Polylines([MapLayer.SampleLine(at)], Page.Ink, LineWidth));
    }

    /// <summary>A tick wherever a clock passes a multiple of a step, and its reading at every fifth.</summary>
    public static MapLayer Marks(Track track, double[] clock, double step, Func<double, string> reading, string caption)
    {
        void Draw(MapPanel map, int band)
        {
            var ticks = new List<SKPoint[]>();
            var lines = track.Lines.Where(line => line.Label.Type != LineType.Other).Select(track.PlacedRecords);
            foreach (var (before, record) in lines.SelectMany(records => records.Zip(records.Skip(1))))
            {
                var count = Math.Floor(clock[record] / step);
                var from = map.Place(track.X[before], track.Y[before]);
                var at = map.Place(track.X[record], track.Y[record]);
                if (count > Math.Floor(clock[before] / step) && at != from)
                {
                    var isLabelled = count % MarksPerLabel == 0;
                    var along = SKPoint.Normalize(at - from);
                    var reach = isLabelled ? LongMark : ShortMark;
                    SKPoint Aside(float by) => at + new SKPoint(-along.Y * by, along.X * by);
                    ticks.Add([Aside(-reach), Aside(reach)]);
                    if (isLabelled)
                    {
                        map.Labels.Add(reading(count * step), Aside(6), Labels.Direction(from, at), 4.5f);
                    }
                }
            }

            map.Page.Polylines(ticks, Page.Ink, MarkWidth);
        }

        return new(Draw, caption, DrawSampleMark);
    }

    /// <summary>Puts a line's number before its start if there is room, and else on it.</summary>
    private static void NumberLine(MapPanel map, string name, SKPoint[] points)
    {
        var inside = Array.FindAll(points, map.Box.Contains);
        var reach = (Page.WidthOf(name, MapLayer.Lettering) / 2) + 3;
        var ahead = Array.FindIndex(inside, point => SKPoint.Distance(point, inside[0]) > reach);
        if (ahead <= 0)
        {
            return;
        }

        var start = inside[0];
        var heading = SKPoint.Normalize(inside[ahead] - start);
        SKPoint Along(float by) => start + new SKPoint(by * heading.X, by * heading.Y);
        map.Labels.AddAtFirstFree(name, [Along(-reach), Along(reach + 2)], Labels.Direction(start, inside[ahead]), MapLayer.Lettering);
    }

    private static void DrawSampleMark(Page page, SKPoint at)
    {
        SKPoint[] tick = [at + new SKPoint(0, -LongMark), at + new SKPoint(0, LongMark)];
        page.Polylines([MapLayer.SampleLine(at), tick], Page.Ink, MarkWidth);
    }
}
