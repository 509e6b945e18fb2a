using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Data.Styles;
using SkiaSharp;

namespace AeroGeo.Tools.Cartography;

/// <summary>What explains a map: its colour bar, scale bar and north arrow.</summary>
internal static class MapKeys
{
    private const float Lettering = 8;
    private const float BarWidth = 14;

    private static readonly double[] UsualScales = [1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5, 10];

    public static SKColor ToSkia(this Colour colour) => new(colour.Red, colour.Green, colour.Blue);

    /// <summary>Each class's colour as it looks on white.</summary>
    public static SKColor[] Palette(this ColourScale scale, double opacity)
    {
        byte Mixed(byte part) => (byte)Math.Round(double.Lerp(255, part, opacity));
        var colours = Enumerable.Range(0, scale.Classes).Select(scale.ColourOf);
        return [.. colours.Select(colour => new SKColor(Mixed(colour.Red), Mixed(colour.Green), Mixed(colour.Blue)))];
    }

    /// <summary>The first usual denominator of a map scale, from 100 up, that is no less than a given one.</summary>
    public static double RoundScale(double least)
    {
        var decade = Math.Pow(10, Math.Floor(Math.Log10(Math.Max(least, 100))));
        return UsualScales.Select(step => step * decade).First(scale => scale >= least);
    }

    /// <summary>The width of the colour bar with its numbers and caption.</summary>
    public static float ColourBarWidth(ColourScale scale) =>
        BarWidth + 22 + scale.Breaks.Select(limit => Page.WidthOf(ColourScale.Format(limit), Lettering)).DefaultIfEmpty().Max();

    /// <summary>A box per class, high values at the top, with the breaks beside them.</summary>
    public static void ColourBar(Page page, ColourScale scale, float left, float top, float height, double opacity = 1)
    {
        var bar = SKRect.Create(left, top, BarWidth, height);
        var palette = scale.Palette(opacity);
        float Level(int index) => bar.Bottom - (index * height / scale.Classes);
        for (var index = 0; index < scale.Classes; index++)
        {
            page.Box(new(bar.Left, Level(index + 1), bar.Right, Level(index)), palette[index]);
        }

        for (var index = 0; index < scale.Breaks.Length; index++)
        {
            page.Line(bar.Right, Level(index + 1), bar.Right + 3, Level(index + 1));
            page.Text(ColourScale.Format(scale.Breaks[index]), bar.Right + 5, Level(index + 1), Lettering);
        }

        page.Outline(bar);
        page.Text(scale.Quantity.Caption, left + ColourBarWidth(scale) - 6, bar.MidY, 10, SKTextAlign.Center, upward: true, room: height);
    }

    /// <summary>A bar of a round length, no longer than <paramref name="room"/>.</summary>
    public static void ScaleBar(Page page, double pointsPerMetre, float left, float top, float room)
    {
        var metres = RoundNumbers.AtMost(room / pointsPerMetre);
        var bar = SKRect.Create(left, top, (float)(metres * pointsPerMetre), 4);
        page.Box(new(bar.Left, bar.Top, bar.MidX, bar.Bottom), Page.Ink);
        page.Outline(bar);
        var (length, unit) = metres >= 1000 ? (metres / 1000, "km") : (metres, "m");
        page.Text("0", bar.Left, bar.Bottom + 8, Lettering, SKTextAlign.Center);
        page.Text(ColourScale.Format(length / 2), bar.MidX, bar.Bottom + 8, Lettering, SKTextAlign.Center);
        var number = ColourScale.Format(length);
        page.Text($"{number} {unit}", bar.Right - (Page.WidthOf(number, Lettering) / 2), bar.Bottom + 8, Lettering);
    }

    /// <summary>An arrow that points to grid north.</summary>
    public static void NorthArrow(Page page, float x, float top, string label)
    {
        using var arrow = new SKPath();
        arrow.AddPoly([new(x, top + 9), new(x + 4.5f, top + 25), new(x, top + 21), new(x - 4.5f, top + 25)]);
        using var paint = new SKPaint { Color = Page.Ink, IsAntialias = true };
        page.Canvas.DrawPath(arrow, paint);
        page.Text(label, x, top + 3, Lettering, SKTextAlign.Center);
    }
}
