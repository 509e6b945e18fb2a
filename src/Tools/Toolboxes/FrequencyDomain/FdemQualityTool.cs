using AeroGeo.Engine.Electromagnetics.FrequencyDomain.Processing;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

internal sealed class FdemQualityTool(StyleLibrary styles) : ITool
{
    private static readonly SurveyInput Input = new("Survey", "A survey with levelled readings, or with BGR's channels CHECK and STD.");
    private static readonly IntegerParameter Window = new(
        "window",
        "Records in the marker's window",
        "The number of records along a line of which most must be poor for the marker QCPM to be set."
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
            [.. Input, .. SurveySoundings.OptionsForAllHeights, Window, Output]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var stated = Stated(survey, run.Arguments);
        var rating = stated ?? Measured(survey, run);
        var quality = rating.Qcp();
        var marker = QualityRating.Marker(quality, survey.Track, run.Arguments.Get(Window));

        var source = stated is null ? "" : ", from the survey's own CHECK and STD";
        var marked = Phrases.Count(marker.Count(value => value > 0), "record");
        run.Report.Note($"Median QCP {quality.Median():0.00}{source}; {marked} marked as poor");

        var results = new ChannelSet(survey);
        results.Add("qc_check", null, "CHECK: interpolated or missing frequencies", Rounded(rating.Check));
        results.Add("qc_std", null, "STD: noise", Rounded(rating.Std));
        results.Add("qc_alt", null, "ALT: height", Rounded(rating.Alt));
        results.Add(SurveyFormat.Quality, null, "Quality, from 1 for the best to 0", quality);
        results.Add(SurveyFormat.PoorQuality, null, "1 where the data should not be interpreted", marker);
        results.Theme = Theme.Of(SurveyFormat.Quality, styles.ForChannel(SurveyFormat.Quality, null));
        results.Write(run, Output);
    }

    /// <summary>The rating from BGR's channels CHECK and STD; null unless the survey has both.</summary>
    private static QualityRating? Stated(Survey survey, Arguments arguments)
    {
        if (survey.Find("CHECK") is not { } check || survey.Find("STD") is not { } std)
        {
            return null;
        }

        return QualityRating.Of(
            survey.Read(check),
            survey.Read(std),
            survey.ReadSensorHeight(SurveySoundings.HeightChannelOf(survey, arguments))
        );
    }

    /// <summary>The rating from the readings of the pairs that are not coaxial, and from the flags and noise of earlier steps.</summary>
    private static QualityRating Measured(Survey survey, ToolRun run)
    {
        var soundings = SurveySoundings.ReadAll(survey, run);
        var axes = new LineAxes(survey, AxisUnit.Samples, null, run.Workers);
        var processed = new ProcessedChannels(survey, soundings);
        var tally = new QualityTally(survey.Count);
        foreach (var coil in SurveySoundings.WithoutCoaxial(soundings.System))
        {
            var readings = soundings.ReadingsOf(soundings.Coils.IndexOf(coil));
            var noise = processed.ReadNoise(coil)
                ?? survey.Track.PerLine(line => DataQuality.Noise(readings.Within(line), axes.Of(line)), run.Workers);
            var isFilled = Array.ConvertAll(processed.ReadFlags(coil), flags => flags.HasFlag(ReadingFlags.Filled));
            tally.Add(readings, isFilled, noise);
        }

        return tally.Rating(soundings.Heights);
    }

    private static double[] Rounded(double[] values) => Array.ConvertAll(values, value => Math.Round(value, QualityRating.Decimals));
}
