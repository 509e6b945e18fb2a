using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Data.Styles;
using MathNet.Numerics.Statistics;
using SkiaSharp;

namespace AeroGeo.Tools.Cartography;

/// <summary>Sections on one colour scale, and at one scale both ways, with their strips above them.</summary>
/// <param name="Colours">Null for strips alone.</param>
internal sealed record SectionSheets(
    IReadOnlyList<CrossSection> Sections,
    IReadOnlyList<Strip> Strips,
    ColourScale? Colours,
    bool HasTopography
)
{
    private const float Left = 76,
        Right = 96,
        Top = 58,
        Gap = 9,
        LegendRow = 12,
        Bottom = 62,
        Narrowest = 330;
    private const int Black = 6;

    public string Title { get; init; } = "";

    public string Notes { get; init; } = "";

    /// <summary>The points that a section, or else its strips, may take; enough for A3.</summary>
    public SKSize Field { get; init; } = new(992, 300);

    /// <summary>50,000 for 1:50,000; null for a round scale at which the longest fits.</summary>
    public double? Scale { get; init; }

    public double? Exaggeration { get; init; }

    /// <summary>Below the lowest ground; null for a little more than the data see.</summary>
    public double? Depth { get; init; }

    /// <summary>The feature id of a sounding to point out.</summary>
    public long? Marked { get; init; }

    public IReadOnlyList<Sheet> Sheets()
    {
        var models = Sections.SelectMany(section => section.Stations).Where(station => station.Earth is not null).ToList();
        var depth = Depth
            ?? Math.Max(
                1,
                1.15
                    * models
                        .Select(station => double.IsNaN(station.Doi) ? station.Earth!.Value.Tops[^1] : station.Doi)
                        .DefaultIfEmpty()
                        .Percentile(95)
            );
        (double Low, double High) Range(CrossSection section) =>
            section.Stations.Where(station => double.IsFinite(station.Ground)).DefaultIfEmpty(new(0, 0, 0, null, 0, 0, [])).ToList()
                is var stations
                ? (
                    stations.Min(station => station.Ground) - depth,
                    stations.Max(station => station.Ground + (station.Height is > 0 and < 150 ? station.Height : 0)) + (0.12 * depth)
                )
                : default;
        var across =
            Sheet.PointsPerPaperMetre
            / (Scale ?? MapKeys.RoundScale(Sections.Max(section => section.Length) / Field.Width * Sheet.PointsPerPaperMetre));
        var exaggeration = Exaggeration
            ?? RoundNumbers.AtMost(Field.Height / across / Sections.Select(Range).Max(range => range.High - range.Low), quarters: true);
        return [.. Sections.Select(section => Of(section, across, exaggeration, Range(section)))];
    }

    private Sheet Of(CrossSection section, double across, double exaggeration, (double Low, double High) range)
    {
        var (width, height) = (
            (float)(section.Length * across),
            Colours is null ? 0 : (float)((range.High - range.Low) * across * exaggeration)
        );
        var (along, room) = (new Axis("Distance (m)") { Low = 0, High = section.Length }, Math.Max(width, Narrowest));
        var marked = section.Stations.Find(station => station.Id == Marked);
        var charts = Strips
            .Select(strip =>
                (
                    Height: Colours is null
                        ? Math.Max(
                            strip.Height / 2,
                            strip.Height / Strips.Sum(other => other.Height) * (Field.Height - (Gap * (Strips.Count - 1)))
                        )
                        : strip.Height,
                    Chart: new Chart(
                        "",
                        along,
                        strip.Axis,
                        [
                            .. strip.Curves.Select(
                                (curve, i) =>
                                    section.Trace(
                                        station => station.Values[curve.Measured],
                                        strip.InPairs && i % 2 == 1 ? Mark.Dashes : Mark.Line,
                                        curve.Label
                                    ) with
                                    {
                                        Hue = (strip.InPairs ? i / 2 : i) % Black,
                                    }
                            ),
                            .. strip
                                .Curves.Where(curve => curve.Predicted >= 0)
                                .Select(
                                    (curve, i) =>
                                        section.Trace(
                                            station =>
                                                double.IsNaN(station.Values[curve.Measured]) ? double.NaN : station.Values[curve.Predicted],
                                            Mark.Hairline,
                                            i == 0 ? "Model" : null
                                        ) with
                                        {
                                            Hue = Black,
                                        }
                                ),
                        ]
                    )
                )
            )
            .ToList();
        if (Colours is not null)
        {
            Series[] lines =
            [
                section.Trace(station => station.Ground, Mark.Hairline),
                section.Trace(station => station.Ground + station.Height, Mark.Line, "Sensor") with
                {
                    Hue = 1,
                },
                section.Trace(
                    station => station.Earth is null ? double.NaN : station.Ground - station.Doi,
                    Mark.Hairline,
                    "Depth of investigation; faded below"
                ),
            ];
            charts.Add(
                (
                    height,
                    new(
                        "",
                        along,
                        new(HasTopography ? "Elevation (m)" : "Height above ground (m)") { Low = range.Low, High = range.High },
                        [.. lines.Where(line => line.Y.Any(double.IsFinite)).Select(line => line with { Hue = line.Hue ?? Black })]
                    )
                    {
                        Backdrop = (page, box, x, y) => Paint(page, box, section, Colours, x, y),
                    }
                )
            );
        }

        var (legends, bar) = (
            charts.ConvertAll(chart => LegendRow * chart.Chart.LegendRows(room)),
            Colours is null ? 0 : Math.Clamp(height, 8 * Colours.Classes, 300)
        );
        var notes = Page.Wrap(
            $"Scale 1:{Sheet.PointsPerPaperMetre / across:N0}{(Colours is null ? "" : $", vertical exaggeration {ColourScale.Format(exaggeration)}")}. {Notes}",
            7.5f,
            room + Right - 20
        );
        var bottom = Top + charts.Sum(chart => chart.Height + Gap) + legends.Sum() - Gap + Math.Max(0, bar - height);
        return new(section.Name, new(Left + room + Right, bottom + Bottom + (10 * notes.Count) - 10), page =>
        {
            var y = Top;
            page.Text($"{Title}{(Title == "" ? "" : ": ")}{section.Name}", Left, 26, 15, room: room + Right - 20);
            page.Text(section.Ends.Left, Left, Top - 8, 10);
            page.Text(section.Ends.Right, Left + Math.Max(width, 40), Top - 8, 10, SKTextAlign.Right);
            foreach (var (index, ((tall, chart), legend)) in charts.Zip(legends).Index())
            {
                chart.DrawLegend(page, Left, y - 2, Left + room);
                chart.DrawField(page, SKRect.Create(Left, y += legend, width, tall), numberX: index == charts.Count - 1);
                page.Polylines(
                    marked is null
                        ? []
                        :
                        [
                            [new(Left + (float)(marked.Place * across), y), new(Left + (float)(marked.Place * across), y + tall)],
                        ],
                    SKColors.Red,
                    1
                );
                y += tall + Gap;
            }

            if (Colours is not null)
            {
                MapKeys.ColourBar(page, Colours, Left + width + 14, y - Gap - height, bar);
            }

            notes.Index().ToList().ForEach(row => page.Text(row.Item, Left, bottom + 40 + (10 * row.Index), 7.5f));
        });
    }

    private static void Paint(Page page, SKRect box, CrossSection section, ColourScale colours, Axis along, Axis up)
    {
        var (columns, rows) = (
            (int)Math.Clamp(Math.Min(1.5 * box.Width, 6 * section.Length / section.Reach), 1, 8000),
            (int)Math.Clamp(1.5 * box.Height, 1, 2000)
        );
        var (pixels, step) = (new SKColor[columns * rows], (up.High!.Value - up.Low!.Value) / rows);
        var (clear, faded) = (colours.Palette(1), colours.Palette(0.35));
        Array.Fill(pixels, SKColors.White);
        for (var column = 0; column < columns; column++)
        {
            if (
                section.Nearest((column + 0.5) / columns * section.Length)
                    is { Earth: var (resistivities, tops), Ground: var ground, Doi: var doi }
                && double.IsFinite(ground)
            )
            {
                for (int row = 0, layer = -1, colour = 0; row < rows; row++)
                {
                    var depth = ground - up.High.Value + ((row + 0.5) * step);
                    while (layer + 1 < tops.Length && tops[layer + 1] <= depth)
                    {
                        colour = colours.ClassOf(resistivities[++layer]);
                    }

                    pixels[(row * columns) + column] =
                        layer < 0 ? SKColors.White
                        : depth > doi ? faded[colour]
                        : clear[colour];
                }
            }
        }

        page.Image(box, columns, pixels);
        var labels = new Labels(page, box);
        foreach (var (place, well) in section.Wells)
        {
            var (x, ground) = (
                box.Left + (float)(along.Share(place) * box.Width),
                section.Stations.Where(station => double.IsFinite(station.Ground)).MinBy(station => Math.Abs(station.Place - place))?.Ground
                    ?? 0
            );
            float Level(double depth) => box.Bottom - (float)(up.Share(ground - depth) * box.Height);
            foreach (var stratum in well.Strata)
            {
                var bed = new SKRect(x - 3, Level(stratum.Top), x + 3, Level(stratum.Bottom));
                page.Box(bed, stratum.Resistivity > 0 ? clear[colours.ClassOf(stratum.Resistivity)] : SKColors.White);
                page.Outline(bed);
                _ =
                    stratum.Label is { } text
                    && new[] { 1, -1 }.Any(side => labels.Add(text, new(x + (side * (6 + (Page.WidthOf(text, 6) / 2))), bed.MidY), 0, 6));
            }

            _ = Enumerable
                .Range(1, 3)
                .Any(row =>
                    labels.Add(
                        well.Name,
                        new(
                            Math.Clamp(
                                x,
                                box.Left + 2 + (Page.WidthOf(well.Name, 7) / 2),
                                Math.Max(box.Right - 2 - (Page.WidthOf(well.Name, 7) / 2), box.Left + 2 + (Page.WidthOf(well.Name, 7) / 2))
                            ),
                            Level(0) + 2 - (8 * row)
                        ),
                        0,
                        7
                    )
                );
        }

        labels.Draw();
    }
}
