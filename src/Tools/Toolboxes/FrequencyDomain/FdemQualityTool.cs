using System.Numerics;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

internal sealed class FdemQualityTool(StyleLibrary styles) : ITool
{
    private const int NoiseWindow = 30;

    private static readonly SurveyInput Input = new("Survey", "A survey with levelled readings, or with BGR's channels CHECK and STD.");
    private static readonly IntegerParameter Window = new(
        "window",
        "Records in the marker's window",
        "The marker is set where most of this many records are poor."
    )
    {
        Default = "100",
        Minimum = 1,
        Maximum = 100_000,
        Advanced = true,
    };
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Quality",
        "The input plus qc_check, qc_std, qc_alt, qcp and qcpm."
    );

    public ToolDescription Description { get; } =
        new(
            "fdem-quality",
            "Rate the data's quality",
            Toolbox.FrequencyDomain,
            """
            Gives each record BGR's quality parameter QCP, from 1 for the best to 0.

            QCP is 1 less CHECK for interpolated frequencies, STD for noise and ALT for height. The marker QCPM is 1 where most
            records nearby have 0.5 or less. Inversion, slices, themes and sections leave those out.
            """,
            [.. Input, .. Soundings.Channel, Window, Output]
        );

    /// <summary>The standard error of what a filter took out, as a share of what it left.</summary>
    public static double[] RelativeErrors(LineAxes axes, double[] raw, double[] filtered) =>
        [
            .. axes.Apply([.. raw.Zip(filtered, (before, after) => before - after)], (_, line) =>
                    DataQuality.StandardErrors(line, NoiseWindow)
                )
                .Zip(filtered, (error, value) => error / Math.Max(Math.Abs(value), 1)),
        ];

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var (results, stated) = (new ChannelSet(survey), (survey.Find("CHECK"), survey.Find("STD")));
        var (check, std, heights) = stated is ({ } ownCheck, { } ownStd)
            ? (survey.Read(ownCheck), survey.Read(ownStd), survey.ReadMetres(Soundings.HeightOf(survey, run.Arguments)))
            : Measure(survey, run);
        var alt = Array.ConvertAll(heights, DataQuality.Alt);
        double[] quality = [.. check.Zip(std, alt).Select(parts => Math.Round(DataQuality.Qcp(parts.First, parts.Second, parts.Third), 3))];
        var marker = survey.Track.PerLine(line => DataQuality.Marker(quality[line.Start..line.End], run.Arguments.Get(Window)));
        results.Add("qc_check", null, "CHECK: interpolated or missing frequencies", Array.ConvertAll(check, value => Math.Round(value, 3)));
        results.Add("qc_std", null, "STD: noise", Array.ConvertAll(std, value => Math.Round(value, 3)));
        results.Add("qc_alt", null, "ALT: height", Array.ConvertAll(alt, value => Math.Round(value, 3)));
        results.Add(QualityMarks.Quality, null, "Quality, from 1 for the best to 0", quality);
        results.Add(QualityMarks.Marker, null, "1 where the data should not be interpreted", marker);
        run.Report.Note(
            $"Median QCP {quality.Median():0.00}{(stated is (not null, not null) ? ", from the survey's own CHECK and STD" : "")}; {Phrases.Count(marker.Count(value => value > 0), "record")} marked as poor"
        );
        results.Theme = Theme.Of(QualityMarks.Quality, styles.ForChannel(QualityMarks.Quality, null));
        results.Write(run, Output);
    }

    private static (double[] Check, double[] Std, double[] Heights) Measure(Survey survey, ToolRun run)
    {
        var (soundings, axes) = (Soundings.ReadAll(survey, run), new LineAxes(survey, AxisUnit.Samples, null, run.Workers));
        var (doubtful, errors, used) = (
            new int[survey.Count],
            new double[survey.Count],
            Soundings.WithoutCoaxial(soundings.System).ToList()
        );
        foreach (var (pair, coil) in soundings.Coils.Index().Where(item => used.Contains(item.Item)))
        {
            double[] Own(double[] values) =>
                RelativeErrors(axes, values, axes.Apply(values, (axis, line) => axis.LowPass(line, NoiseWindow)));
            var noise = survey.Find(soundings.NoiseChannel(coil)) is { } channel
                ? survey.Read(channel)
                : [.. Own(soundings.Readings[2 * pair]).Zip(Own(soundings.Readings[(2 * pair) + 1]), (one, other) => one + other)];
            var flags = soundings.Flags(survey, coil);
            for (var i = 0; i < survey.Count; i++)
            {
                doubtful[i] += flags[i].HasFlag(ReadingFlags.Filled) || !Complex.IsFinite(soundings.At(pair, i)) ? 1 : 0;
                errors[i] += double.IsNaN(noise[i]) ? 0 : noise[i];
            }
        }

        return (Array.ConvertAll(doubtful, DataQuality.Check), Array.ConvertAll(errors, DataQuality.Std), soundings.Heights);
    }
}
