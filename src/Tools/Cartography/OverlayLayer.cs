using AeroGeo.Tools.Data.Styles;
using NetTopologySuite.Geometries;
using SkiaSharp;

namespace AeroGeo.Tools.Cartography;

/// <summary>Points, lines and outlines in one colour, with a white edge that sets them off from the map.</summary>
internal static class OverlayLayer
{
    public static MapLayer Of(List<Geometry> geometries, Colour colour, string caption)
    {
        var parts = geometries.SelectMany(Parts).Where(part => !part.IsEmpty).ToList();
        void Draw(Page page, List<SKPoint[]> shapes)
        {
            DrawShapes(page, shapes, SKColors.White.WithAlpha(170), extraWidth: 1);
            DrawShapes(page, shapes, colour.ToSkia(), extraWidth: 0);
        }

        return new(
            (map, _) => Draw(map.Page, parts.ConvertAll(part => Array.ConvertAll(part.Coordinates, at => map.Place(at.X, at.Y)))),
            caption,
            (page, at) => Draw(page, [parts.TrueForAll(part => part is Point) ? [at] : MapLayer.SampleLine(at)])
        );
    }

    private static IEnumerable<Geometry> Parts(Geometry geometry) =>
        geometry switch
        {
            GeometryCollection many => many.Geometries.SelectMany(Parts),
            Polygon polygon => [polygon.Shell, .. polygon.Holes],
            _ => [geometry],
        };

    private static void DrawShapes(Page page, List<SKPoint[]> shapes, SKColor ink, float extraWidth)
    {
        page.Polylines(shapes, ink, 0.8f + extraWidth);
        page.Dots(shapes.Where(shape => shape.Length == 1).Select(shape => shape[0]), ink, 2 + (extraWidth / 2));
    }
}
