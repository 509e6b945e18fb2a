using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Platform.Gdal;
using MathNet.Numerics.Statistics;
using SkiaSharp;

namespace AeroGeo.Tools.Cartography;

/// <summary>Images in which potassium is red, thorium green and uranium blue.</summary>
internal static class Ternary
{
    public static SKSize LegendSize { get; } = new(150, 190);

    /// <summary>A grid as brightness from 0 to 255, with 1 % of its cells dark and 1 % full.</summary>
    /// <param name="equalised">Gives each brightness the same area, rather than the same range of values.</param>
    public static (TernaryBand Key, Band Cells) Stretch(Band grid, string unit, bool equalised)
    {
        float[] sorted = [.. grid.Values.Where(float.IsFinite).Order()];
        double low = RoundNumbers.Significant(SortedArrayStatistics.Quantile(sorted, 0.01), 3),
            high = RoundNumbers.Significant(SortedArrayStatistics.Quantile(sorted, 0.99), 3);
        double Share(float value) =>
            !(high > low) ? 0.5
            : equalised ? (((double)Array.BinarySearch(sorted, value) / sorted.Length) - 0.01) / 0.98
            : (value - low) / (high - low);
        return (
            new(grid.Name, unit, low, high),
            grid with
            {
                Values = Array.ConvertAll(grid.Values, value =>
                    float.IsFinite(value) ? (float)Math.Round(255 * Math.Clamp(Share(value), 0, 1)) : float.NaN
                ),
            }
        );
    }

    /// <summary>The triangle of hues, and below it the range of each colour.</summary>
    public static void Legend(Page page, IReadOnlyList<TernaryBand> bands, float left, float top)
    {
        const int pixels = 360;
        var box = SKRect.Create(left + 20, top + 16, 110, 110 * MathF.Sqrt(0.75f));
        SKPoint[] corners = [new(box.MidX, box.Top), new(box.Left, box.Bottom), new(box.Right, box.Bottom)];
        static SKColor Hue(int pixel)
        {
            double red = 1 - ((double)(pixel / pixels) / pixels),
                blue = Math.Max(0, ((double)(pixel % pixels) / pixels) - (red / 2)),
                green = Math.Max(0, 1 - red - blue);
            var scale = 255 / Math.Max(red, Math.Max(green, blue));
            return new((byte)(red * scale), (byte)(green * scale), (byte)(blue * scale));
        }

        using var hues = new SKBitmap(pixels, pixels) { Pixels = [.. Enumerable.Range(0, pixels * pixels).Select(Hue)] };
        using var triangle = new SKPath();
        using var pen = Page.Pen(Page.Ink, 0.6f);
        triangle.AddPoly(corners);
        page.Canvas.Save();
        page.Canvas.ClipPath(triangle, antialias: true);
        page.Canvas.DrawBitmap(hues, box);
        page.Canvas.Restore();
        page.Canvas.DrawPath(triangle, pen);
        foreach (var (i, (band, colour)) in bands.Zip([SKColors.Red, SKColors.Lime, SKColors.Blue]).Index())
        {
            var y = box.Bottom + 28 + (12 * i);
            page.Text(band.Name, corners[i].X, corners[i].Y + (i == 0 ? -9 : 9), 10, SKTextAlign.Center);
            page.Box(SKRect.Create(left + 8, y - 3.5f, 7, 7), colour);
            page.Text(
                $"{band.Name}  {ColourScale.Format(band.Low)} to {ColourScale.Format(band.High)} {band.Unit}",
                left + 20,
                y,
                8,
                room: 125
            );
        }

        page.Text("Dark: all low. White: all high.", left + 8, box.Bottom + 66, 7.5f);
    }
}
