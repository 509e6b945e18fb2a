using AeroGeo.Engine.Electromagnetics.FrequencyDomain.Processing;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

internal sealed class FdemCorrectTool : ITool
{
    private static readonly SurveyInput Input = new("Raw survey", "A survey of whole raw flights, with their climbs to high altitude.");
    private static readonly NumberParameter Lag = new(
        "lag",
        "Lag",
        "The time by which the readings were logged later than their positions; 0.8 for BGR's birds."
    )
    {
        Unit = "s",
        Default = "0",
        Minimum = -60,
        Maximum = 60,
    };
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Corrected survey",
        "The input plus a channel NAME_cor for each raw one, and flag_<Hz> and noise_<Hz> for each pair."
    );

    public ToolDescription Description { get; } =
        new(
            "fdem-correct",
            "Correct raw flights",
            Toolbox.FrequencyDomain,
            """
            Takes lag, zero-level drift, calibration errors, sferics, power lines and noise out of raw readings.

            Raw channels stay, and later tools use the corrected ones. Each flag is the sum of 1 for a sferic that was bridged, and
            for readings removed 2 at a power line, 4 for noise and 8 where mask-lines has set its mask.
            """,
            [
                .. Input,
                .. SurveySoundings.OptionsForAllHeights,
                Lag,
                .. ZeroLevelStep.Options,
                .. CalibrationStep.Options,
                .. CleaningStep.Options,
                Output,
            ]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var soundings = SurveySoundings.ReadAll(survey, run);
        var results = new ProcessedChannels(survey, soundings);

        ZeroLevelStep.Apply(survey, soundings, run);
        RemoveLag(survey, soundings, run);
        WarnOfLagLeft(survey, soundings, run);
        CalibrationStep.Apply(survey, soundings, run);
        CleaningStep.Apply(survey, soundings, results, run);

        results.WriteCorrected(run, Output);
    }

    /// <summary>The highest frequency follows the height most closely.</summary>
    private static void WarnOfLagLeft(Survey survey, SurveySoundings soundings, ToolRun run)
    {
        var highest = soundings.ReadingsOf(soundings.Coils.IndexOf(soundings.Coils.MaxBy(coil => coil.Frequency)!));
        if (survey.ReadTime() is { } time && ReadingLag.Of(survey.Track, highest, soundings.Heights, time) is { } left)
        {
            var given = run.Arguments.Get(Lag);
            run.Report.Warn(
                $"The readings follow {soundings.HeightChannel} best with a {Lag} of about {given + left:0.0} s, not {given}. "
                    + "A wrong lag shifts anomalies along the lines, and puts the bird's swings into the depths."
            );
        }
    }

    private static void RemoveLag(Survey survey, SurveySoundings soundings, ToolRun run)
    {
        var lag = run.Arguments.Get(Lag);
        if (lag == 0)
        {
            return;
        }

        var axes = new LineAxes(survey, AxisUnit.Seconds, null, run.Workers);
        for (var channel = 0; channel < soundings.Readings.Length; channel++)
        {
            soundings.Readings[channel] = axes.Apply(soundings.Readings[channel], (axis, line) => axis.Lag(line, lag));
        }
    }
}
