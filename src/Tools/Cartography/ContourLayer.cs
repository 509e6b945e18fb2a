using AeroGeo.Engine.Gridding;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Platform.Gdal;
using SkiaSharp;

namespace AeroGeo.Tools.Cartography;

/// <summary>The labelled contours of whichever band of a grid is shown.</summary>
internal static class ContourLayer
{
    // Lengths on the page, in points.
    private const float LineWidth = 0.35f;
    private const int ShortestDrawn = 14;
    private const int ShortestLabelled = 90;
    private const int LabelSpacing = 330;
    private const int HalfLabel = 9;

    /// <summary>A contour is straight enough for a label where its chord is over this share of the way through its middle.</summary>
    private const double LeastStraightness = 0.97;

    public static MapLayer Of(Raster grid, double[] levels, string caption) =>
        new((map, band) => Draw(map, grid.Frame, grid.Bands[band].Values, levels), caption, DrawSample);

    private static void Draw(MapPanel map, GridFrame frame, float[] values, double[] levels)
    {
        var contours = new List<Contour>();
        foreach (var level in levels)
        {
            foreach (var line in Contours.Trace(frame, values, level))
            {
                var length = line.Length * frame.Cell * map.PointsPerMetre;
                if (length > ShortestDrawn)
                {
                    contours.Add(new(level, Array.ConvertAll(line, at => map.Place(at.X, at.Y)), length));
                }
            }
        }

        map.Page.Polylines(contours.Select(contour => contour.Points), Page.Ink.WithAlpha(190), LineWidth);
        foreach (var contour in contours.Where(contour => contour.Length > ShortestLabelled))
        {
            Label(map.Labels, contour);
        }
    }

    /// <summary>Each stretch gets one label, at the first place after its first third that is straight and free.</summary>
    private static void Label(Labels labels, Contour contour)
    {
        var (level, points, length) = contour;
        var text = ColourScale.Format(level);
        var reach = Math.Max(1, (int)(HalfLabel * points.Length / length));
        var pointsPerStretch = (int)(LabelSpacing * points.Length / length) + 1;
        foreach (var stretch in Enumerable.Range(reach, Math.Max(0, points.Length - (2 * reach))).Chunk(pointsPerStretch))
        {
            foreach (var i in stretch.Skip(stretch.Length / 3))
            {
                var before = points[i - reach];
                var after = points[i + reach];
                var way = SKPoint.Distance(before, points[i]) + SKPoint.Distance(points[i], after);
                var isStraight = SKPoint.Distance(before, after) > LeastStraightness * way;
                if (isStraight && labels.Add(text, points[i], Labels.Direction(before, after), MapLayer.Lettering))
                {
                    break;
                }
            }
        }
    }

    private static void DrawSample(Page page, SKPoint at)
    {
        SKPoint[] wave = [at + new SKPoint(-8, 2), at + new SKPoint(-3, -2), at + new SKPoint(3, 2), at + new SKPoint(8, -2)];
        page.Polylines([wave], Page.Ink, LineWidth);
    }

    /// <param name="Length">Roughly how long it is on the page, counting a cell per vertex.</param>
    private sealed record Contour(double Level, SKPoint[] Points, double Length);
}
