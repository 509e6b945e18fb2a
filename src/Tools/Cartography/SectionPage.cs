using AeroGeo.Tools.Data.Styles;
using SkiaSharp;

namespace AeroGeo.Tools.Cartography;

/// <summary>The layout of one section under its strips, at the scales that all of its set share.</summary>
/// <param name="elevations">The bottom and the top of the section, in metres.</param>
/// <param name="pointsPerMetre">The horizontal scale.</param>
internal sealed class SectionPage(
    SectionSheets set,
    CrossSection section,
    (double Low, double High) elevations,
    double pointsPerMetre,
    double exaggeration
)
{
    // Sizes on the page, in points.
    private const float Left = 76;
    private const float Right = 96;
    private const float Top = 58;
    private const float Bottom = 62;
    private const float Gap = 9;
    private const float BelowLegend = 3;
    private const float NoteRow = 10;
    private const float Narrowest = 330;

    private float Width => (float)(section.Length * pointsPerMetre);

    private float SectionHeight => set.Colours is null ? 0 : (float)((elevations.High - elevations.Low) * pointsPerMetre * exaggeration);

    private float ColourBarHeight => set.Colours is null ? 0 : Math.Clamp(SectionHeight, 8 * set.Colours.Classes, 300);

    /// <summary>Legends need some width, however short the section is.</summary>
    private float LegendRoom => Math.Max(Width, Narrowest);

    private float TextRoom => LegendRoom + Right - 20;

    public Sheet ToSheet()
    {
        var along = new Axis("Distance (m)") { Low = 0, High = section.Length };
        var plots = set.Strips.Select(strip => PlotOf(strip.ChartOf(section, along), HeightOf(strip))).ToList();
        if (set.Colours is not null)
        {
            plots.Add(PlotOf(ModelChart(along, set.Colours), SectionHeight));
        }

        var verticalScale = set.Colours is null ? "" : $", vertical exaggeration {ColourScale.Format(exaggeration)}";
        var notes = Page.Wrap($"Scale 1:{Sheet.PointsPerPaperMetre / pointsPerMetre:N0}{verticalScale}. {set.Notes}", 7.5f, TextRoom);
        var plotsBottom = Top + plots.Sum(plot => plot.Height + Gap) + plots.Sum(plot => plot.LegendHeight) - Gap;
        var bottom = plotsBottom + Math.Max(0, ColourBarHeight - SectionHeight);
        return new(section.Name, new(Left + LegendRoom + Right, bottom + Bottom + (NoteRow * notes.Count) - NoteRow), page =>
        {
            DrawHeading(page);
            DrawPlots(page, plots);
            foreach (var (row, note) in notes.Index())
            {
                page.Text(note, Left, bottom + 40 + (NoteRow * row), 7.5f);
            }
        });
    }

    private Plot PlotOf(Chart chart, float height)
    {
        var legend = chart.LegendHeight(LegendRoom);
        return new(chart, height, legend > 0 ? legend + BelowLegend : 0);
    }

    /// <summary>Without a section the strips share its room, but keep half of their own height at least.</summary>
    private float HeightOf(Strip strip)
    {
        if (set.Colours is not null)
        {
            return strip.Height;
        }

        var share = strip.Height / set.Strips.Sum(other => other.Height);
        return Math.Max(strip.Height / 2, share * (set.Field.Height - (Gap * (set.Strips.Count - 1))));
    }

    /// <summary>The painted models, under the lines of the ground, the sensor and the depth of investigation.</summary>
    private Chart ModelChart(Axis along, ColourScale colours)
    {
        static double DeepestSeen(Station station) => station.Earth is null ? double.NaN : station.Ground - station.Doi;
        Series[] lines =
        [
            section.Trace(station => station.Ground, Mark.Hairline) with { Hue = Series.Black },
            section.Trace(station => station.Ground + station.Height, Mark.Line, "Sensor") with { Hue = 1 },
            section.Trace(DeepestSeen, Mark.Hairline, "Depth of investigation; faded below") with { Hue = Series.Black },
        ];
        var up = new Axis(set.HasTopography ? "Elevation (m)" : "Height above ground (m)") { Low = elevations.Low, High = elevations.High };
        return new("", along, up, Array.FindAll(lines, line => line.Y.Any(double.IsFinite)))
        {
            Backdrop = (page, box, _, _) => new SectionPainter(section, colours, box, elevations).Paint(page),
        };
    }

    private void DrawHeading(Page page)
    {
        page.Text(set.Title == "" ? section.Name : $"{set.Title}: {section.Name}", Left, 26, 15, room: TextRoom);
        page.Text(section.Ends.Left, Left, Top - 8, 10);
        page.Text(section.Ends.Right, Left + Math.Max(Width, 40), Top - 8, 10, SKTextAlign.Right);
    }

    private void DrawPlots(Page page, List<Plot> plots)
    {
        var marked = section.Stations.Find(station => station.Id == set.Marked);
        var y = Top;
        foreach (var (index, plot) in plots.Index())
        {
            plot.Chart.DrawLegend(page, Left, y - 1, Left + LegendRoom);
            y += plot.LegendHeight;
            plot.Chart.DrawField(page, SKRect.Create(Left, y, Width, plot.Height), numberX: index == plots.Count - 1);
            var markers = new List<SKPoint[]>();
            if (marked is not null)
            {
                var x = Left + (float)(marked.Place * pointsPerMetre);
                markers.Add([new(x, y), new(x, y + plot.Height)]);
            }

            page.Polylines(markers, SKColors.Red, 1);
            y += plot.Height + Gap;
        }

        if (set.Colours is not null)
        {
            MapKeys.ColourBar(page, set.Colours, Left + Width + 14, y - Gap - SectionHeight, ColourBarHeight);
        }
    }

    private sealed record Plot(Chart Chart, float Height, float LegendHeight);
}
