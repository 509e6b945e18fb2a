using AeroGeo.Tools.Data.Styles;
using SkiaSharp;

namespace AeroGeo.Tools.Cartography;

/// <summary>Fills a box with a section's layered models, faded below the depth of investigation, and its boreholes.</summary>
/// <param name="elevations">The elevations of the box's bottom and top, in metres.</param>
internal sealed class SectionPainter(CrossSection section, ColourScale colours, SKRect box, (double Low, double High) elevations)
{
    private const double PixelsPerPoint = 1.5;
    private const double MostPixelsPerReach = 6;
    private const int MostColumns = 8000;
    private const int MostRows = 2000;
    private const float BedLettering = 6;
    private const float NameLettering = 7;

    private readonly SKColor[] clear = colours.Palette(1);
    private readonly SKColor[] faded = colours.Palette(0.35);

    public void Paint(Page page)
    {
        PaintModels(page);
        var labels = new Labels(page, box);
        foreach (var (place, well) in section.Wells)
        {
            PaintBorehole(page, labels, place, well);
        }

        labels.Draw();
    }

    private void PaintModels(Page page)
    {
        var usefulColumns = MostPixelsPerReach * section.Length / section.Reach;
        var columns = (int)Math.Clamp(Math.Min(PixelsPerPoint * box.Width, usefulColumns), 1, MostColumns);
        var rows = (int)Math.Clamp(PixelsPerPoint * box.Height, 1, MostRows);
        var metresPerRow = (elevations.High - elevations.Low) / rows;
        var pixels = new SKColor[columns * rows];
        Array.Fill(pixels, SKColors.White);
        for (var column = 0; column < columns; column++)
        {
            var station = section.Nearest((column + 0.5) / columns * section.Length);
            if (station?.Earth is not { } earth || !double.IsFinite(station.Ground))
            {
                continue;
            }

            var (resistivities, tops) = earth;
            var depthOfTop = station.Ground - elevations.High;
            var doi = station.Doi;
            var layer = -1;
            var colour = 0;
            for (var row = 0; row < rows; row++)
            {
                var depth = depthOfTop + ((row + 0.5) * metresPerRow);
                while (layer + 1 < tops.Length && tops[layer + 1] <= depth)
                {
                    layer++;
                    colour = colours.ClassOf(resistivities[layer]);
                }

                if (layer >= 0)
                {
                    pixels[(row * columns) + column] = depth > doi ? faded[colour] : clear[colour];
                }
            }
        }

        page.Image(box, columns, pixels);
    }

    /// <summary>A borehole hangs from the ground of the nearest sounding.</summary>
    private void PaintBorehole(Page page, Labels labels, double place, Borehole well)
    {
        var x = box.Left + (float)(place / section.Length * box.Width);
        var nearest = section.Stations.Where(station => double.IsFinite(station.Ground)).MinBy(station => Math.Abs(station.Place - place));
        var ground = nearest?.Ground ?? 0;
        foreach (var stratum in well.Strata)
        {
            var bed = new SKRect(x - 3, LevelOf(ground - stratum.Top), x + 3, LevelOf(ground - stratum.Bottom));
            page.Box(bed, stratum.Resistivity > 0 ? clear[colours.ClassOf(stratum.Resistivity)] : SKColors.White);
            page.Outline(bed);
            if (stratum.Label is { } text)
            {
                var aside = 6 + (Page.WidthOf(text, BedLettering) / 2);
                labels.AddAtFirstFree(text, [new(x + aside, bed.MidY), new(x - aside, bed.MidY)], 0, BedLettering);
            }
        }

        // The name stands in one of three rows above the ground, moved inward where it would cross the frame.
        var halfName = Page.WidthOf(well.Name, NameLettering) / 2;
        var leftmost = box.Left + 2 + halfName;
        var middle = Math.Clamp(x, leftmost, Math.Max(box.Right - 2 - halfName, leftmost));
        var places = Enumerable.Range(1, 3).Select(row => new SKPoint(middle, LevelOf(ground) + 2 - (8 * row)));
        labels.AddAtFirstFree(well.Name, places, 0, NameLettering);
    }

    private float LevelOf(double elevation) =>
        box.Bottom - (float)((elevation - elevations.Low) / (elevations.High - elevations.Low) * box.Height);
}
