using System.Runtime.CompilerServices;
using AeroGeo.Tools.Platform;
using SkiaSharp;

namespace AeroGeo.Tools.Cartography;

/// <summary>A white page measured in points, to draw on.</summary>
internal sealed class Page
{
    private static readonly string[] SansSerifFamilies =
    [
        "DejaVu Sans",
        "Noto Sans",
        "Liberation Sans",
        "Segoe UI",
        "Arial",
        "Helvetica Neue",
        "Helvetica",
    ];

    private static readonly Lazy<SKTypeface?> Sans = new(() =>
        SansSerifFamilies
            .Intersect(SKFontManager.Default.FontFamilies)
            .Concat(SKFontManager.Default.FontFamilies)
            .Select(family => SKFontManager.Default.MatchFamily(family))
            .FirstOrDefault(face => face?.ContainsGlyphs("Ωµm") == true)
    );

    public Page(SKCanvas canvas) => Canvas = canvas;

    /// <summary>Null if the computer has no usable font.</summary>
    public static string? FontName => Sans.Value?.FamilyName;

    public static SKColor Ink { get; } = new(0x20, 0x20, 0x20);

    public SKCanvas Canvas { get; }

    /// <summary>Breaks text at its spaces into rows that fit.</summary>
    public static List<string> Wrap(string text, float size, float room) =>
        text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Aggregate(new List<string>(), (rows, word) =>
                rows is [.., var last] && WidthOf($"{last} {word}", size) <= room ? [.. rows[..^1], $"{last} {word}"] : [.. rows, word]
            );

    public static float WidthOf(string text, float size)
    {
        using var paint = Lettering(size, SKTextAlign.Left);
        return paint.MeasureText(text);
    }

    /// <summary>Writes text centred in height on a point; smaller if it would be wider than <paramref name="room"/>.</summary>
    public void Text(
        string text,
        float x,
        float y,
        float size,
        SKTextAlign align = SKTextAlign.Left,
        bool upward = false,
        float room = float.MaxValue
    )
    {
        using var paint = Lettering(size * Math.Min(1, room / WidthOf(text, size)), align);
        Canvas.Save();
        Canvas.RotateDegrees(upward ? -90 : 0, x, y);
        Canvas.DrawText(text, x, y + (0.36f * paint.TextSize), paint);
        Canvas.Restore();
    }

    /// <summary>A white edge for centred text, which sets it off from a map.</summary>
    public void Halo(string text, float x, float y, float size)
    {
        using SKPaint paint = Lettering(size, SKTextAlign.Left),
            pen = Pen(SKColors.White.WithAlpha(225), size / 3.5f);
        using var outline = paint.GetTextPath(text, x - (paint.MeasureText(text) / 2), y + (0.36f * size));
        Canvas.DrawPath(outline, pen);
    }

    /// <summary>Vertices that would not show are left out.</summary>
    public void Polylines(IEnumerable<SKPoint[]> lines, SKColor colour, float width, bool dashed = false)
    {
        using var path = new SKPath();
        foreach (var line in lines.Where(line => line.Length > 1))
        {
            // Round numbers take less room in a PDF.
            path.AddPoly(
                Array.ConvertAll(Thinned(line), point => new SKPoint(MathF.Round(8 * point.X) / 8, MathF.Round(8 * point.Y) / 8)),
                close: false
            );
        }

        using var pen = Pen(colour, width);
        using var dashes = dashed ? Dashes(path) : null;
        Canvas.DrawPath(dashes ?? path, pen);
    }

    /// <summary>A dot that the one before all but hides is left out.</summary>
    public void Dots(IEnumerable<SKPoint> points, SKColor colour, float radius)
    {
        using SKPath path = new();
        using var pen = Pen(colour, 2 * radius);
        var last = new SKPoint(float.MaxValue, 0);
        foreach (var point in points.Where(point => Math.Abs(point.X - last.X) + Math.Abs(point.Y - last.Y) > radius / 2))
        {
            path.MoveTo(last = point);
            path.RLineTo(0.01f, 0);
        }

        pen.StrokeCap = SKStrokeCap.Round;
        Canvas.DrawPath(path, pen);
    }

    public void Line(float x1, float y1, float x2, float y2)
    {
        using var pen = Pen(Ink, 0.6f);
        Canvas.DrawLine(x1, y1, x2, y2, pen);
    }

    public void Box(SKRect box, SKColor colour)
    {
        using var paint = new SKPaint { Color = colour };
        Canvas.DrawRect(box, paint);
    }

    /// <param name="pixels">Row by row, from the top.</param>
    public void Image(SKRect box, int columns, SKColor[] pixels)
    {
        // PDF and SVG viewers blur an image that they enlarge, so small ones are enlarged here.
        var zoom = Math.Max(1, 1200 / Math.Max(columns, pixels.Length / columns));
        using var cells = new SKBitmap(columns, pixels.Length / columns, isOpaque: Array.TrueForAll(pixels, pixel => pixel.Alpha == 255))
        {
            Pixels = pixels,
        };
        using var enlarged = zoom > 1 ? cells.Resize(new SKSizeI(zoom * cells.Width, zoom * cells.Height), SKFilterQuality.None) : null;
        Canvas.DrawBitmap(enlarged ?? cells, box);
    }

    public void Outline(SKRect box)
    {
        using var pen = Pen(Ink, 0.6f);
        Canvas.DrawRect(box, pen);
    }

    public static SKPaint Pen(SKColor colour, float width) =>
        new()
        {
            Color = colour,
            StrokeWidth = width,
            IsStroke = true,
            StrokeJoin = SKStrokeJoin.Round,
            IsAntialias = true,
        };

    /// <summary>A dashed pen would put the outline of each dash into a PDF, at ten times the size.</summary>
    private static SKPath Dashes(SKPath path)
    {
        var dashes = new SKPath();
        using var measure = new SKPathMeasure(path);
        do
        {
            for (float start = 0, length = measure.Length; start < length; start += 6)
            {
                measure.GetSegment(start, start + 4, dashes, startWithMoveTo: true);
            }
        } while (measure.NextContour());
        return dashes;
    }

    /// <summary>Keeps a vertex only where no straight line from the last one kept passes close to all since.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static SKPoint[] Thinned(SKPoint[] line)
    {
        const float tolerance = 0.15f;
        var (kept, axis, reach, low, high) = (new List<SKPoint> { line[0] }, SKPoint.Empty, 0f, float.MinValue, float.MaxValue);
        for (var i = 1; i < line.Length; i++)
        {
            var offset = line[i] - kept[^1];
            axis = axis.IsEmpty && offset.Length > tolerance ? SKPoint.Normalize(offset) : axis;
            float along = (offset.X * axis.X) + (offset.Y * axis.Y),
                aside = (offset.Y * axis.X) - (offset.X * axis.Y);
            if (!axis.IsEmpty && (along < reach - tolerance || along <= 0 || aside < low * along || aside > high * along) && reach > 0)
            {
                kept.Add(line[--i]);
                (axis, reach, low, high) = (SKPoint.Empty, 0, float.MinValue, float.MaxValue);
            }
            else if (!axis.IsEmpty)
            {
                (reach, low, high) = (
                    Math.Max(reach, along),
                    Math.Max(low, (aside - tolerance) / along),
                    Math.Min(high, (aside + tolerance) / along)
                );
            }
        }

        return [.. kept, line[^1]];
    }

    private static SKPaint Lettering(float size, SKTextAlign align) =>
        new()
        {
            Typeface = Sans.Value
                ?? throw new RefusalException(
                    "No font was found to letter the picture. Install one, such as the package fonts-dejavu-core."
                ),
            TextSize = size,
            TextAlign = align,
            Color = Ink,
            IsAntialias = true,
            SubpixelText = true,
            IsLinearText = true,
        };
}
