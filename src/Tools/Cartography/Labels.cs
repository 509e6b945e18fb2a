using SkiaSharp;

namespace AeroGeo.Tools.Cartography;

/// <summary>Lettering within a map. A label that would touch an earlier one, or the frame, is left out.</summary>
internal sealed class Labels(Page page, SKRect frame)
{
    private readonly List<(SKRect Box, string Text, float Degrees, float Size)> taken = [];

    /// <param name="degrees">The text's direction, clockwise; it is turned round if it would stand on its head.</param>
    /// <returns>Whether there was room for the label.</returns>
    public bool Add(string text, SKPoint middle, float degrees, float size)
    {
        var width = Page.WidthOf(text, size) + 2;
        var (sin, cos) = float.SinCosPi(degrees / 180);
        var box = SKRect.Inflate(
            SKRect.Create(middle, SKSize.Empty),
            (Math.Abs(width * cos) + Math.Abs(size * sin)) / 2,
            (Math.Abs(width * sin) + Math.Abs(size * cos)) / 2
        );
        if (!frame.Contains(box) || taken.Exists(label => label.Box.IntersectsWithInclusive(box)))
        {
            return false;
        }

        taken.Add((box, text, degrees, size));
        return true;
    }

    /// <summary>Adds a label at the first of some places that has room for it, if any has.</summary>
    public void AddAtFirstFree(string text, IEnumerable<SKPoint> middles, float degrees, float size)
    {
        foreach (var middle in middles)
        {
            if (Add(text, middle, degrees, size))
            {
                return;
            }
        }
    }

    /// <summary>Draws the labels. Call it last, so that nothing hides them.</summary>
    public void Draw()
    {
        foreach (var (box, text, degrees, size) in taken)
        {
            page.Canvas.Save();
            page.Canvas.RotateDegrees((float)Math.IEEERemainder(degrees + 5, 180) - 5, box.MidX, box.MidY);
            page.Halo(text, box.MidX, box.MidY, size);
            page.Text(text, box.MidX, box.MidY, size, SKTextAlign.Center);
            page.Canvas.Restore();
        }
    }

    /// <summary>The direction from one point of the page to another, in degrees clockwise from the right.</summary>
    public static float Direction(SKPoint from, SKPoint to) => float.RadiansToDegrees(MathF.Atan2(to.Y - from.Y, to.X - from.X));
}
