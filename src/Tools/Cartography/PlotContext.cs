using OxyPlot;
using OxyPlot.SkiaSharp;
using SkiaSharp;

namespace AeroGeo.Tools.Cartography;

/// <summary>OxyPlot's Skia renderer on a page, whose text, curves and dots the page draws in its stead.</summary>
/// <remarks>
/// The page shrinks text that is too long, where the renderer would let it run over. It also leaves out the vertices and dots that would
/// not show, and cuts dashes itself, which keeps a PDF small. The renderer's methods are not virtual, so the interface is named again.
/// </remarks>
internal sealed class PlotContext : SkiaRenderContext, IRenderContext
{
    /// <summary>The height of a row of text, as a multiple of the font's size.</summary>
    private const float RowHeight = 1.2f;

    /// <summary>Wild values are drawn within this many points, since one beyond the range of a float would lose its whole line.</summary>
    private const double Farthest = 30_000;

    /// <summary>Stands between the two characters of what OxyPlot would take for markup, and is never drawn.</summary>
    private const string WordJoiner = "\u2060";

    private readonly Page page;

    public PlotContext(Page page)
    {
        this.page = page;
        SkCanvas = page.Canvas;
        RenderTarget = RenderTarget.VectorGraphic;
        UseTextShaping = false;
    }

    /// <summary>A text that OxyPlot leaves as it is; it would set "_{z}" as a subscript, and "^{2}" as a superscript.</summary>
    public static string? Literal(string? text) => text?.Replace("{", WordJoiner + "{", StringComparison.Ordinal);

    OxySize IRenderContext.MeasureText(string? text, string? fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(Page.WidthOf(Shown(text), (float)fontSize), RowHeight * fontSize);

    /// <summary>Writes level text, or text that runs upward as the title of a vertical axis does.</summary>
    void IRenderContext.DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string? fontFamily,
        double fontSize,
        double fontWeight,
        double rotation,
        HorizontalAlignment horizontalAlignment,
        VerticalAlignment verticalAlignment,
        OxySize? maxSize
    )
    {
        var toMiddle = verticalAlignment switch
        {
            VerticalAlignment.Top => RowHeight * fontSize / 2,
            VerticalAlignment.Bottom => -RowHeight * fontSize / 2,
            _ => 0,
        };
        var align = horizontalAlignment switch
        {
            HorizontalAlignment.Left => SKTextAlign.Left,
            HorizontalAlignment.Right => SKTextAlign.Right,
            _ => SKTextAlign.Center,
        };
        var upward = rotation != 0;
        var middle = OnPage(upward ? new(p.X + toMiddle, p.Y) : new(p.X, p.Y + toMiddle));
        page.Text(Shown(text), middle.X, middle.Y, (float)fontSize, align, upward, room: (float)(maxSize?.Width ?? float.MaxValue));
    }

    void IRenderContext.DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    )
    {
        if (thickness <= 0 || points.Count < 2)
        {
            return;
        }

        var line = new SKPoint[points.Count];
        for (var i = 0; i < line.Length; i++)
        {
            line[i] = OnPage(points[i]);
        }

        page.Polylines([line], stroke.ToSKColor(), (float)thickness, dashed: dashArray is not null);
    }

    /// <summary>Draws the dots of a series, which are all of one size.</summary>
    void IRenderContext.DrawEllipses(
        IList<OxyRect> extents,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode
    )
    {
        if (extents.Count > 0)
        {
            page.Dots(extents.Select(dot => OnPage(dot.Center)), fill.ToSKColor(), (float)extents[0].Width / 2);
        }
    }

    private static string Shown(string text) => text.Replace(WordJoiner, "", StringComparison.Ordinal);

    private static SKPoint OnPage(ScreenPoint point) =>
        new((float)Math.Clamp(point.X, -Farthest, Farthest), (float)Math.Clamp(point.Y, -Farthest, Farthest));
}
