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

    public double PointsPerMetre => Box.Width / Ground.Width;

    public SKPoint Place(double x, double y) =>
        new(Box.Left + (float)((x - Ground.West) * PointsPerMetre), Box.Top + (float)((Ground.North - y) * PointsPerMetre));

    public Labels Labels { get; } = new(Page, Box);

    public static SKColor[] Pixels(GridFrame frame, float[] values, ColourScale scale)
    {
        var (colours, relief) = (
            Enumerable.Range(0, scale.Classes).Select(scale.ColourOf).ToArray(),
            scale.Quantity.Shaded ? Relief.Of(Placement.Of(frame), values) : null
        );
        return
        [
            .. values.Select(
                (value, cell) =>
                    float.IsNaN(value)
                        ? SKColors.Transparent
                        : (relief?.Lit(colours[scale.ClassOf(value)], cell) ?? colours[scale.ClassOf(value)]).ToSkia()
            ),
        ];
    }

    /// <summary>Three bands of 0 to 255 as red, green and blue.</summary>
    public static SKColor[] Pixels(IReadOnlyList<Band> bands) =>
        [
            .. bands[0]
                .Values.Zip(bands[1].Values, bands[2].Values)
                .Select(cell =>
                    float.IsNaN(cell.First) ? SKColors.Transparent : new SKColor((byte)cell.First, (byte)cell.Second, (byte)cell.Third)
                ),
        ];

    public void DrawImage(GridFrame frame, SKColor[] pixels, double opacity)
    {
        SKPoint corner = Place(frame.West, frame.North),
            opposite = Place(frame.West + (frame.Columns * frame.Cell), frame.North - (frame.Rows * frame.Cell));
        Page.Image(
            new(corner.X, corner.Y, opposite.X, opposite.Y),
            frame.Columns,
            Array.ConvertAll(pixels, pixel => pixel.WithAlpha((byte)(opacity * pixel.Alpha)))
        );
    }

    /// <summary>The frame with ticks at round coordinates, numbered along the sides asked for.</summary>
    public void DrawFrame(bool numberBottom, bool numberLeft)
    {
        const float tick = 3;
        Page.Outline(Box);
        var step = RoundNumbers.AtMost(2.8 * Page.WidthOf("00000000", TickLettering) / PointsPerMetre);
        IEnumerable<double> Multiples(double low, double high) =>
            Enumerable
                .Range(0, (int)((high - low) / step) + 1)
                .Select(i => (Math.Ceiling(low / step) + i) * step)
                .Where(value => value <= high);
        bool Fits(string text, float at, float from, float to) => Math.Min(at - from, to - at) + 4 > Page.WidthOf(text, TickLettering) / 2;

        foreach (var east in Multiples(Ground.West, Ground.East))
        {
            var (x, text) = (Place(east, 0).X, ColourScale.Format(east));
            Page.Line(x, Box.Bottom, x, Box.Bottom + tick);
            if (numberBottom && Fits(text, x, Box.Left, Box.Right))
            {
                Page.Text(text, x, Box.Bottom + tick + 6, TickLettering, SKTextAlign.Center);
            }
        }

        foreach (var north in Multiples(Ground.South, Ground.North))
        {
            var (y, text) = (Place(0, north).Y, ColourScale.Format(north));
            Page.Line(Box.Left - tick, y, Box.Left, y);
            if (numberLeft && Fits(text, y, Box.Top, Box.Bottom))
            {
                Page.Text(text, Box.Left - tick - 6, y, TickLettering, SKTextAlign.Center, upward: true);
            }
        }
    }
}
