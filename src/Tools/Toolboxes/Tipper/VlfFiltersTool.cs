using AeroGeo.Engine.Electromagnetics.Tipper;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Import;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using SkiaSharp;

namespace AeroGeo.Tools.Toolboxes.Tipper;

internal sealed class VlfFiltersTool(StyleLibrary styles) : ITool
{
    private const int MostPlots = 24;

    private static readonly NumberParameter Step = new(
        "step",
        "Step",
        "The filters' spacing, and the depth of the first level; each line's usual one if left out."
    )
    {
        Unit = "m",
        Minimum = 0.01,
    };
    private static readonly IntegerParameter Levels = new(
        "levels",
        "Depth levels",
        "Karous and Hjelt's filter is applied at so many multiples of the step."
    )
    {
        Default = "6",
        Minimum = 1,
        Maximum = 40,
    };
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Filtered profiles",
        "Points midway between even stations, with fraser_real, fraser_imag, and kh_real_1…, kh_imag_1… per level, in per cent."
    );
    private static readonly OutputParameter Plot = OutputParameter.Plot(
        "Pseudo-sections",
        $"The real part's profile and pseudo-section, for the first {MostPlots} lines."
    );

    public ToolDescription Description { get; } =
        new(
            "vlf-filters",
            "Fraser and Karous-Hjelt filters",
            Toolbox.Tipper,
            """
            Turns the crossovers of VLF profiles into peaks over conductors, and into pseudo-sections of current density.
            With several frequencies, each name ends in that of its channel.
            """,
            [.. TipperChannels.Input, .. TipperChannels.Options, Step, Levels, Output, Plot]
        );

    public void Run(ToolRun run)
    {
        using var survey = TipperChannels.Input.Open(run);
        var (tippers, levels, lines) = (new TipperChannels(survey, run), run.Arguments.Get(Levels), new List<Line>());
        foreach (var profile in tippers.Profiles)
        {
            if (
                tippers.Along(profile, 0).Places is [_, _, _, _, ..] places
                && (run.Arguments.Find(Step) ?? LineAxis.MedianStep(places)) is var step
                && (places[^1] - places[0]) / step is >= 3 and < 1e6 and var steps
            )
            {
                lines.Add(new(profile, step, [.. Enumerable.Range(0, (int)(steps + 0.01)).Select(i => places[0] + ((i + 0.5) * step))]));
            }
        }

        run.WarnOf(
            tippers.Profiles.Count
                - (
                    lines is []
                        ? throw new RefusalException($"{survey.Name} has no line with four readings that is three steps long.")
                        : lines.Count
                ),
            "line",
            "shorter than three steps left out."
        );
        double[] Filtered(Line line, int frequency, bool isReal, int level)
        {
            var (places, values) = tippers.Along(line.Profile, frequency);
            var (usual, percent, reach) = (
                LineAxis.MedianStep(places),
                Array.ConvertAll(values, value => 100 * (isReal ? value.Real : value.Imaginary)),
                0.01 * line.Step
            );
            double At(double x) =>
                places.Length > 0
                && x >= places[0] - reach
                && x <= places[^1] + reach
                && Runs.Within(places, x, 5 * Math.Max(line.Step, usual)).Count > 0
                    ? Interpolation.At(places, percent, x)
                    : double.NaN;
            return Array.ConvertAll(line.Places, x =>
                Math.Round(level == 0 ? VlfFilters.Fraser(At, x, line.Step) : VlfFilters.KarousHjelt(At, x, level * line.Step), 4)
            );
        }

        var columns =
            from frequency in Enumerable.Range(0, tippers.Count)
            from part in Enumerable.Range(0, 2)
            from level in Enumerable.Range(0, levels + 1)
            select Column.Of(
                $"{(level == 0 ? "fraser" : "kh")}_{(part == 0 ? "real" : "imag")}{(level == 0 ? "" : $"_{level}")}{(tippers.Count == 1 ? "" : $"_{tippers.NameOf(frequency)}")}",
                "%",
                lines.SelectMany(line => Filtered(line, frequency, part == 0, level))
            );
        List<Column> channels =
        [
            .. columns,
            Column.Of("step", "m", lines.SelectMany(line => line.Places, (line, _) => Math.Round(line.Step, 3))),
        ];
        var quantity = styles.Find("difference")! with { Label = "Current density", Unit = "%", Centred = true };
        ImportedSurvey
            .Of(
                tippers.Crs.Transform(TrackOf(tippers, lines), survey.Crs),
                survey.Crs,
                channels,
                new() { History = survey.Metadata.History }
            )
            .Write(run, Output, Theme.Of(channels[0].Name, quantity));
        if (run.Arguments.Has(Plot))
        {
            Draw(
                run.Stage(Plot).Path,
                [
                    .. lines
                        .Take(MostPlots)
                        .Select(line => (line, Enumerable.Range(0, levels + 1).Select(level => Filtered(line, 0, true, level)).ToArray())),
                ],
                tippers,
                quantity
            );
        }
    }

    private static Track TrackOf(TipperChannels tippers, List<Line> lines)
    {
        double[] Placed(double[] values) =>
            [
                .. lines.SelectMany(line =>
                    TimeSeries.Of(line.Profile.Records.Select(i => (tippers.PlaceOf(line.Profile, i), values[i]))) is var known
                        ? Interpolation.Linear(known.Times, known.Values, line.Places)
                        : []
                ),
            ];
        return new(
            Placed(tippers.Track.X),
            Placed(tippers.Track.Y),
            [
                .. lines.Select(
                    (line, i) =>
                        new FlightLine(line.Profile.Label, new(lines[..i].Sum(earlier => earlier.Places.Length), line.Places.Length))
                ),
            ]
        );
    }

    private static void Draw(string path, List<(Line Line, double[][] Levels)> lines, TipperChannels tippers, Quantity quantity)
    {
        const float each = 290;
        var scale = ColourScale.Fit(quantity, lines.SelectMany(line => line.Levels.Skip(1).SelectMany(level => level)));
        new Sheet("", new(720, each * lines.Count), page =>
        {
            foreach (var (row, (line, levels)) in lines.Index())
            {
                var (top, start, (places, values)) = (row * each, line.Places[0] - (line.Step / 2), tippers.Along(line.Profile, 0));
                var along = new Axis(
                    $"Distance toward {(line.Profile.Axis.East > Math.Abs(line.Profile.Axis.North) ? "east" : "north")} (m)"
                )
                {
                    Low = 0,
                    High = line.Step * line.Places.Length,
                };
                var chart = new Chart(
                    "",
                    along,
                    new("%"),
                    new([.. places.Select(x => x - start)], [.. values.Select(value => 100 * value.Real)], Mark.Line, "Real part"),
                    new([.. line.Places.Select(x => x - start)], levels[0], Mark.Line, "Fraser")
                );
                page.Text($"Line {line.Profile.Label.Name}", 70, top + 18, 12, room: 300);
                chart.DrawLegend(page, 490, top + 13, 630);
                chart.DrawField(page, new(70, top + 30, 630, top + 120), numberX: false);
                new Chart(
                    "",
                    along,
                    new("Pseudo-depth (m)")
                    {
                        Low = line.Step / 2,
                        High = (levels.Length - 0.5) * line.Step,
                        Reversed = true,
                    }
                )
                {
                    Backdrop = (_, box, _, _) =>
                        page.Image(
                            box,
                            line.Places.Length,
                            [
                                .. levels
                                    .Skip(1)
                                    .SelectMany(
                                        level => level,
                                        (_, value) => double.IsNaN(value) ? SKColors.White : scale.ColourOf(scale.ClassOf(value)).ToSkia()
                                    ),
                            ]
                        ),
                }.DrawField(page, new(70, top + 130, 630, top + 255));
                MapKeys.ColourBar(page, scale, 644, top + 130, 125);
            }
        }).Save(path, 130);
    }

    private sealed record Line(Profile Profile, double Step, double[] Places);
}
