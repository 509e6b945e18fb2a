using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Data.Styles;
using SkiaSharp;

namespace AeroGeo.Tools.Toolboxes.Gravity;

/// <summary>The picture of a profile above its scalogram, with the maxima marked. Places on the page are in points.</summary>
internal sealed class ScalogramSheet(ProfileScalogram scalogram, List<ScalogramMaximum> maxima, StyleLibrary styles)
{
    private const int MostPixelColumns = 2000;
    private const int DotsPerInch = 150;

    private static readonly SKSize Size = new(720, 450);
    private static readonly SKRect ProfileBox = new(70, 42, 630, 150);
    private static readonly SKRect ScalogramBox = new(70, 162, 630, 410);

    public required string Title { get; init; }

    /// <summary>The values as they were measured, against the metres along the line.</summary>
    public required Series Profile { get; init; }

    public required string ProfileCaption { get; init; }

    public required string ScaleCaption { get; init; }

    public required double GreatestScale { get; init; }

    private double Start => Profile.X[0];

    private double End => Profile.X[^1];

    public void Save(string path) => new Sheet("", Size, Draw).Save(path, DotsPerInch);

    private void Draw(Page page)
    {
        var along = new Axis("Distance (m)") { Low = Start, High = End };
        var colours = ColourScale.Fit(styles.Find("misfit")! with { Label = "Size, as a share of the greatest" }, [0.0, 1], 0.05, 0.95);
        page.Text(Title, ProfileBox.Left, 22, 14, room: 630);
        new Chart("", along, new(ProfileCaption), Profile).DrawField(page, ProfileBox, numberX: false);
        ScalogramChart(along, colours).DrawField(page, ScalogramBox);
        MapKeys.ColourBar(page, colours, ScalogramBox.Right + 14, ScalogramBox.Top, ScalogramBox.Height);
    }

    private Chart ScalogramChart(Axis along, ColourScale colours)
    {
        var scales = new Axis(ScaleCaption)
        {
            Low = 0,
            High = GreatestScale,
            Reversed = true,
        };
        var dots = new Series([.. maxima.Select(top => top.Place)], [.. maxima.Select(top => top.Scale)], Mark.Dots) { Hue = 0 };
        var coneOfInfluence = new Series([Start, (Start + End) / 2, End], [0, (End - Start) / 2, 0], Mark.Dashes) { Hue = 5 };
        var columns = Math.Min(scalogram.Places.Length, MostPixelColumns);
        return new("", along, scales, dots, coneOfInfluence)
        {
            Backdrop = (page, box, _, _) => page.Image(box, columns, [.. Pixels(columns, colours)]),
        };
    }

    /// <summary>A row of pixels for each scale, each of which shows the first place that it covers.</summary>
    private IEnumerable<SKColor> Pixels(int columns, ColourScale colours)
    {
        for (var scale = 0; scale < scalogram.Scalogram.Scales.Length; scale++)
        {
            for (var column = 0; column < columns; column++)
            {
                var place = (int)((long)column * scalogram.Places.Length / columns);
                yield return colours.ColourOf(colours.ClassOf(scalogram.ShareAt(scale, place))).ToSkia();
            }
        }
    }
}
