using SkiaSharp;

namespace AeroGeo.Tools.Cartography;

/// <summary>A white page measured in points, to draw on and save as PNG, PDF or SVG.</summary>
internal sealed class Page
{
    private const float PointsPerInch = 72;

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

    private Page(SKCanvas canvas) => Canvas = canvas;

    /// <summary>Null if the computer has no usable font.</summary>
    public static string? FontName => Sans.Value?.FamilyName;

    public static SKColor Ink { get; } = new(0x20, 0x20, 0x20);

    public SKCanvas Canvas { get; }

    /// <summary>Draws a page into a file whose extension gives the format.</summary>
    public static void Save(string path, SKSize size, int dotsPerInch, Action<Page> draw)
    {
        void Fill(SKCanvas canvas)
        {
            var page = new Page(canvas);
            page.Box(SKRect.Create(size.Width + 1, size.Height + 1), SKColors.White);
            draw(page);
        }

        // Skia swallows write errors, so it writes to memory only.
        using var bytes = new MemoryStream();
        switch (FilePaths.Extension(path))
        {
            case ".pdf":
                using (var document = SKDocument.CreatePdf(bytes))
                {
                    Fill(document.BeginPage(size.Width, size.Height));
                    document.Close();
                }

                break;
            case ".svg":
                using (var stream = new SKManagedWStream(bytes))
                using (var canvas = SKSvgCanvas.Create(SKRect.Create(size), stream))
                {
                    Fill(canvas);
                }

                break;
            default:
                Rasterise(bytes, size, dotsPerInch / PointsPerInch, Fill);
                break;
        }

        File.WriteAllBytes(path, bytes.ToArray());
    }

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
        using var cells = new SKBitmap(columns, pixels.Length / columns) { Pixels = pixels };
        using var image = cells.Resize(new SKSizeI(zoom * cells.Width, zoom * cells.Height), SKFilterQuality.None);
        Canvas.DrawBitmap(image, box);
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
            IsAntialias = true,
        };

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

    private static void Rasterise(Stream target, SKSize size, float scale, Action<SKCanvas> fill)
    {
        using var surface = SKSurface.Create(new SKImageInfo((int)(size.Width * scale), (int)(size.Height * scale)))
            ?? throw new RefusalException("The picture is too large for this computer's memory. Lower --dpi.");
        surface.Canvas.Scale(scale);
        fill(surface.Canvas);
        using var image = surface.Snapshot();
        using var png = image.Encode(SKEncodedImageFormat.Png, 100);
        png.SaveTo(target);
    }
}
