using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Gravity;

internal sealed class WaveletProfileTool(StyleLibrary styles) : ITool
{
    private const int Scales = 200,
        MostPlaces = 2000,
        MostMaxima = 10;

    private static readonly SurveyInput Input = new("Survey", "A survey, or any point layer.");
    private static readonly ChannelParameter Channel = new("channel", "Channel", "The channel to transform.") { Required = true };
    private static readonly TextParameter Line = new("profile", "Line", "The name of the line; needed if there are several.");
    private static readonly ChoiceParameter<Wavelet> Kind = new(
        "wavelet",
        "Wavelet",
        "With poisson the scale is a depth; the others show wavelengths, of about 4.4 and 1.05 times the scale."
    )
    {
        Default = "poisson",
    };
    private static readonly NumberParameter MaxScale = new("max-scale", "Greatest scale", "A fifth of the line's length if left out.")
    {
        Unit = "m",
        Minimum = 0.001,
    };
    private static readonly OutputParameter Output = new(
        Content.File,
        "output",
        "Scalogram",
        "The picture to write.",
        ".png",
        ".pdf",
        ".svg"
    )
    {
        Required = true,
    };
    private static readonly OutputParameter Table = new(
        Content.File,
        "maxima",
        "Maxima",
        "The scalogram's greatest maxima as CSV.",
        ".csv"
    );

    public ToolDescription Description { get; } =
        new(
            "wavelet-profile",
            "Scalogram of a profile",
            Toolbox.Gravity,
            """
            Draws the continuous wavelet transform of one line, and marks its maxima.

            With the Poisson wavelet, the maximum over a horizontal cylinder lies at its depth, and that over a sphere at about
            three quarters of it. Within one scale of the line's ends, below the dashes, the picture is not to be trusted.
            """,
            [.. Input, Channel, Line, Kind, MaxScale, Output, Table]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var (arguments, track, channel) = (
            run.Arguments,
            MetricCrs.Project(survey.Track, survey.Crs).Track,
            survey.Require(run.Arguments.Get(Channel), Channel)
        );
        var line = survey.LinesNamed(arguments.Find(Line) is { } name ? [name] : null, Line) is [var only]
            ? only
            : throw new RefusalException(
                $"{survey.Name} has several lines. Name one with {Line}: {Phrases.List(track.Lines.Select(other => other.Label.Name), 8)}."
            );
        var all = survey.ReadNumbers(channel);
        var (records, places) = track.Profile(line, all);
        if (records.Length < 8)
        {
            throw new RefusalException($"Line {line.Label.Name} has fewer than 8 values of {channel} at different places.");
        }

        var (length, values) = (places[^1] - places[0], Array.ConvertAll(records, record => all[record]));
        var count = (int)Math.Clamp(Math.Round(length / LineAxis.MedianStep(places)) + 1, 8, 50 * MostPlaces);
        double[] even = [.. Enumerable.Range(0, count).Select(i => double.Lerp(places[0], places[^1], i / (count - 1.0)))];
        var greatest = arguments.Find(MaxScale) ?? (length / 5);
        var scalogram = Scalogram.Of(
            Interpolation.Linear(places, values, even),
            even[1] - even[0],
            [.. Enumerable.Range(1, Scales).Select(i => greatest * i / Scales)],
            arguments.Get(Kind)
        );
        var peak = Math.Max(scalogram.Sizes.Max(row => row.Max()), double.Epsilon);
        var maxima = scalogram
            .Maxima()
            .Select(cell =>
                (Place: even[cell.Place], Scale: scalogram.Scales[cell.Scale], Size: scalogram.Sizes[cell.Scale][cell.Place] / peak)
            )
            .Where(top => top.Size > 0.1 && top.Scale < Math.Min(top.Place - places[0], places[^1] - top.Place))
            .Take(MostMaxima)
            .ToList();
        var table = new ResultTable("distance_m", "scale_m", "size");
        maxima.ForEach(top =>
            table.Add(RoundNumbers.Significant(top.Place, 6), RoundNumbers.Significant(top.Scale, 4), Math.Round(top.Size, 3))
        );
        run.Report.Print($"{table}");
        table.Write(run, Table);

        var (along, scale) = (
            new Axis("Distance (m)") { Low = places[0], High = places[^1] },
            ColourScale.Fit(styles.Find("misfit")! with { Label = "Size, as a share of the greatest" }, [0.0, 1], 0.05, 0.95)
        );
        var columns = Math.Min(count, MostPlaces);
        var picture = new Chart(
            "",
            along,
            new(arguments.Get(Kind) == Wavelet.Poisson ? "Scale, or depth (m)" : "Scale (m)")
            {
                Low = 0,
                High = greatest,
                Reversed = true,
            },
            new([.. maxima.Select(top => top.Place)], [.. maxima.Select(top => top.Scale)], Mark.Dots) { Hue = 0 },
            new([places[0], (places[0] + places[^1]) / 2, places[^1]], [0, length / 2, 0], Mark.Dashes) { Hue = 5 }
        )
        {
            Backdrop = (page, box, _, _) =>
                page.Image(
                    box,
                    columns,
                    [
                        .. scalogram.Sizes.SelectMany(row =>
                            Enumerable
                                .Range(0, columns)
                                .Select(i => scale.ColourOf(scale.ClassOf(row[(int)((long)i * count / columns)] / peak)).ToSkia())
                        ),
                    ]
                ),
        };
        new Sheet("", new(720, 450), page =>
        {
            page.Text($"Scalogram of {channel} on line {line.Label.Name}", 70, 22, 14, room: 630);
            new Chart(
                "",
                along,
                new(styles.ForChannel(channel, survey.Metadata.Of(channel).Unit).Caption),
                new Series(places, values)
            ).DrawField(page, new(70, 42, 630, 150), numberX: false);
            picture.DrawField(page, new(70, 162, 630, 410));
            MapKeys.ColourBar(page, scale, 644, 162, 248);
        }).Save(run.Stage(Output).Path, 150);
    }
}
