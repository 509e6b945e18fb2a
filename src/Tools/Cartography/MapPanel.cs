using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Platform.Gdal;
using SkiaSharp;

namespace AeroGeo.Tools.Cartography;

/// <summary>A rectangle of a page that shows a rectangle of the ground, north up and at one scale both ways.</summary>
internal sealed record MapPanel(Page Page, SKRect Box, Extent Ground)
{
    public const float TickLettering = 7;
    private const float TickLength = 3;

    public double PointsPerMetre => Box.Width / Ground.Width;

    public SKPoint Place(double x, double y) =>
        new(Box.Left + (float)((x - Ground.West) * PointsPerMetre), Box.Top + (float)((Ground.North - y) * PointsPerMetre));

    public Labels Labels { get; } = new(Page, Box);

    /// <summary>A band in its classes' colours, shaded if its quantity asks for that.</summary>
    public static SKColor[] Pixels(GridFrame frame, float[] values, ColourScale scale)
    {
        var colours = Enumerable.Range(0, scale.Classes).Select(scale.ColourOf).ToArray();
        var relief = scale.Quantity.Shaded ? Relief.Of(Placement.Of(frame), values) : null;
        var pixels = new SKColor[values.Length];
        for (var cell = 0; cell < pixels.Length; cell++)
        {
            if (float.IsNaN(values[cell]))
            {
                pixels[cell] = SKColors.Transparent;
                continue;
            }

            var colour = colours[scale.ClassOf(values[cell])];
            pixels[cell] = (relief?.Lit(colour, cell) ?? colour).ToSkia();
        }

        return pixels;
    }

    /// <summary>Three bands of 0 to 255 as red, green and blue.</summary>
    public static SKColor[] Pixels(IReadOnlyList<Band> bands)
    {
        var red = bands[0].Values;
        var green = bands[1].Values;
        var blue = bands[2].Values;
        var pixels = new SKColor[red.Length];
        for (var cell = 0; cell < pixels.Length; cell++)
        {
            pixels[cell] = float.IsNaN(red[cell]) ? SKColors.Transparent : new((byte)red[cell], (byte)green[cell], (byte)blue[cell]);
        }

        return pixels;
    }

    public void DrawImage(GridFrame frame, SKColor[] pixels, double opacity)
    {
        var corner = Place(frame.West, frame.North);
        var opposite = Place(frame.West + (frame.Columns * frame.Cell), frame.North - (frame.Rows * frame.Cell));
        var translucent = Array.ConvertAll(pixels, pixel => pixel.WithAlpha((byte)(opacity * pixel.Alpha)));
        Page.Image(new(corner.X, corner.Y, opposite.X, opposite.Y), frame.Columns, translucent);
    }

    /// <summary>The frame with ticks at round coordinates, numbered along the sides asked for.</summary>
    public void DrawFrame(bool numberBottom, bool numberLeft)
    {
        Page.Outline(Box);
        var widestSpacing = 2.8 * Page.WidthOf("00000000", TickLettering);
        var step = RoundNumbers.AtMost(widestSpacing / PointsPerMetre);
        foreach (var east in Multiples(step, Ground.West, Ground.East))
        {
            var x = Place(east, 0).X;
            var text = ColourScale.Format(east);
            Page.Line(x, Box.Bottom, x, Box.Bottom + TickLength);
            if (numberBottom && Fits(text, x, Box.Left, Box.Right))
            {
                Page.Text(text, x, Box.Bottom + TickLength + 6, TickLettering, SKTextAlign.Center);
            }
        }

        foreach (var north in Multiples(step, Ground.South, Ground.North))
        {
            var y = Place(0, north).Y;
            var text = ColourScale.Format(north);
            Page.Line(Box.Left - TickLength, y, Box.Left, y);
            if (numberLeft && Fits(text, y, Box.Top, Box.Bottom))
            {
                Page.Text(text, Box.Left - TickLength - 6, y, TickLettering, SKTextAlign.Center, upward: true);
            }
        }
    }

    private static IEnumerable<double> Multiples(double step, double low, double high) =>
        Enumerable
            .Range(0, (int)((high - low) / step) + 1)
            .Select(i => (Math.Ceiling(low / step) + i) * step)
            .Where(value => value <= high);

    /// <summary>Whether a tick's number, centred on it, stays about within the side of the frame.</summary>
    private static bool Fits(string text, float at, float from, float to) =>
        Math.Min(at - from, to - at) + 4 > Page.WidthOf(text, TickLettering) / 2;
}
