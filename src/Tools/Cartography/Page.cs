using AeroGeo.Tools.Platform;
using SkiaSharp;

namespace AeroGeo.Tools.Cartography;

/// <summary>A white page measured in points, to draw on.</summary>
/// <param name="isRaster">Whether the canvas holds pixels, and not the shapes of a PDF or SVG.</param>
internal sealed class Page(SKCanvas canvas, bool isRaster = false)
{
    /// <summary>The baseline lies this share of the font's size below the middle of a capital.</summary>
    private const float BaselineDrop = 0.36f;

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
            .FirstOrDefault(face => face is not null && HasUnitSymbols(face))
    );

    /// <summary>The font of all lettering; null if the computer has no usable one.</summary>
    public static string? FontName => Sans.Value?.FamilyName;

    public static SKColor Ink { get; } = new(0x20, 0x20, 0x20);

    public SKCanvas Canvas { get; } = canvas;

    /// <summary>Breaks text at its spaces into rows that fit.</summary>
    public static List<string> Wrap(string text, float size, float room)
    {
        var rows = new List<string>();
        foreach (var word in text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries))
        {
            if (rows.Count > 0 && WidthOf($"{rows[^1]} {word}", size) <= room)
            {
                rows[^1] += $" {word}";
            }
            else
            {
                rows.Add(word);
            }
        }

        return rows;
    }

    public static float WidthOf(string text, float size)
    {
        using var font = Font(size);
        return font.MeasureText(text);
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
        using var font = Font(size * Math.Min(1, room / WidthOf(text, size)));
        using var paint = new SKPaint { Color = Ink, IsAntialias = true };
        Canvas.Save();
        Canvas.RotateDegrees(upward ? -90 : 0, x, y);
        Canvas.DrawText(text, x, y + (BaselineDrop * font.Size), align, font, paint);
        Canvas.Restore();
    }

    /// <summary>A white edge for centred text, which sets it off from a map.</summary>
    public void Halo(string text, float x, float y, float size)
    {
        using var font = Font(size);
        using var pen = Pen(SKColors.White.WithAlpha(225), size / 3.5f);
        using var outline = font.GetTextPath(text, new SKPoint(x - (font.MeasureText(text) / 2), y + (BaselineDrop * size)));
        Canvas.DrawPath(outline, pen);
    }

    /// <summary>Draws lines, without the vertices that would not show.</summary>
    public void Polylines(IEnumerable<SKPoint[]> lines, SKColor colour, float width, bool dashed = false)
    {
        using var path = new SKPath();
        foreach (var line in lines.Where(line => line.Length > 1))
        {
            path.AddPoly(Array.ConvertAll(LineThinning.Of(line), Rounded), close: false);
        }

        using var pen = Pen(colour, width);
        using var dashes = dashed ? Dashes(path) : null;
        Canvas.DrawPath(dashes ?? path, pen);
    }

    /// <summary>Draws dots, without those that the one before all but hides.</summary>
    public void Dots(IEnumerable<SKPoint> points, SKColor colour, float radius)
    {
        using var path = new SKPath();
        using var pen = Pen(colour, 2 * radius);
        var last = new SKPoint(float.MaxValue, 0);
        foreach (var point in points.Where(point => Math.Abs(point.X - last.X) + Math.Abs(point.Y - last.Y) > radius / 2))
        {
            last = point;
            path.MoveTo(point);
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

    /// <param name="pixels">The image row by row, from the top.</param>
    public void Image(SKRect box, int columns, SKColor[] pixels)
    {
        var rows = pixels.Length / columns;
        using var cells = new SKBitmap(columns, rows, isOpaque: Array.TrueForAll(pixels, pixel => pixel.Alpha == byte.MaxValue));
        cells.Pixels = pixels;

        // PDF and SVG viewers blur an image that they enlarge, so small ones are enlarged here.
        const int enoughPixels = 1200;
        var zoom = isRaster ? 1 : Math.Max(1, enoughPixels / Math.Max(columns, rows));
        var unblurred = new SKSamplingOptions(SKFilterMode.Nearest);
        using var enlarged = zoom > 1 ? cells.Resize(new SKSizeI(zoom * columns, zoom * rows), unblurred) : null;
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

    /// <summary>A point to the nearest eighth, since round numbers take less room in a PDF.</summary>
    private static SKPoint Rounded(SKPoint point) => new(MathF.Round(8 * point.X) / 8, MathF.Round(8 * point.Y) / 8);

    /// <summary>A path cut into dashes. A dashed pen would put each dash's outline into a PDF, at ten times the size.</summary>
    private static SKPath Dashes(SKPath path)
    {
        const float dash = 4;
        const float period = 6;
        var dashes = new SKPath();
        using var measure = new SKPathMeasure(path);
        do
        {
            for (float start = 0, length = measure.Length; start < length; start += period)
            {
                measure.GetSegment(start, start + dash, dashes, startWithMoveTo: true);
            }
        } while (measure.NextContour());
        return dashes;
    }

    private static bool HasUnitSymbols(SKTypeface face)
    {
        using var font = new SKFont(face);
        return font.ContainsGlyphs("Ωµm");
    }

    private static SKFont Font(float size)
    {
        var face = Sans.Value
            ?? throw new RefusalException("No font was found to letter the picture. Install one, such as the package fonts-dejavu-core.");
        return new(face, size) { Subpixel = true, LinearMetrics = true };
    }
}
