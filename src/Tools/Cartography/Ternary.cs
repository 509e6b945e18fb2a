using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Platform.Gdal;
using SkiaSharp;

namespace AeroGeo.Tools.Cartography;

/// <summary>Images in which potassium is red, thorium green and uranium blue.</summary>
internal static class Ternary
{
    private const int TrianglePixels = 360;
    private const float TriangleSide = 110;

    private static readonly SKColor[] Primaries = [SKColors.Red, SKColors.Lime, SKColors.Blue];

    public static SKSize LegendSize { get; } = new(150, 190);

    /// <summary>A grid as brightness from 0 to 255, with the range of values that the legend states for it.</summary>
    /// <param name="equalised">Gives each brightness the same area, rather than the same range of values.</param>
    public static (TernaryBand Key, Band Cells) Stretch(Band grid, string unit, bool equalised)
    {
        var stretch = ContrastStretch.Of(grid.Values, equalised);
        return (new(grid.Name, unit, stretch.Low, stretch.High), grid with { Values = stretch.Brightness });
    }

    /// <summary>The triangle of hues, and below it the range of each colour.</summary>
    public static void Legend(Page page, IReadOnlyList<TernaryBand> bands, float left, float top)
    {
        var box = SKRect.Create(left + 20, top + 16, TriangleSide, TriangleSide * MathF.Sqrt(0.75f));
        SKPoint[] corners = [new(box.MidX, box.Top), new(box.Left, box.Bottom), new(box.Right, box.Bottom)];
        DrawTriangle(page, box, corners);
        foreach (var (i, band) in bands.Take(Primaries.Length).Index())
        {
            var y = box.Bottom + 28 + (12 * i);
            var range = $"{band.Name}  {ColourScale.Format(band.Low)} to {ColourScale.Format(band.High)} {band.Unit}";
            page.Text(band.Name, corners[i].X, corners[i].Y + (i == 0 ? -9 : 9), 10, SKTextAlign.Center);
            page.Box(SKRect.Create(left + 8, y - 3.5f, 7, 7), Primaries[i]);
            page.Text(range, left + 20, y, 8, room: 125);
        }

        page.Text("Dark: all low. White: all high.", left + 8, box.Bottom + 66, 7.5f);
    }

    private static void DrawTriangle(Page page, SKRect box, SKPoint[] corners)
    {
        using var hues = new SKBitmap(TrianglePixels, TrianglePixels);
        hues.Pixels = [.. Enumerable.Range(0, TrianglePixels * TrianglePixels).Select(HueAt)];
        using var triangle = new SKPath();
        using var pen = Page.Pen(Page.Ink, 0.6f);
        triangle.AddPoly(corners);
        page.Canvas.Save();
        page.Canvas.ClipPath(triangle, antialias: true);
        page.Canvas.DrawBitmap(hues, box);
        page.Canvas.Restore();
        page.Canvas.DrawPath(triangle, pen);
    }

    /// <summary>The three colours mixed by nearness to their corners, at full brightness.</summary>
    private static SKColor HueAt(int pixel)
    {
        var (row, column) = Math.DivRem(pixel, TrianglePixels);
        var red = 1 - ((double)row / TrianglePixels);
        var blue = Math.Max(0, ((double)column / TrianglePixels) - (red / 2));
        var green = Math.Max(0, 1 - red - blue);
        var scale = byte.MaxValue / Math.Max(red, Math.Max(green, blue));
        return new((byte)(red * scale), (byte)(green * scale), (byte)(blue * scale));
    }
}
