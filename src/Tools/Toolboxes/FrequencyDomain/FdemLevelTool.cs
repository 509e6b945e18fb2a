using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Levelling;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Grids;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Systems;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

internal sealed class FdemLevelTool : ITool
{
    /// <summary>The usual cut-off, in line spacings, is BGR's choice (Ullmann et al. 2017, section 5.3.6).</summary>
    private const double SpacingsPerCutOff = 4;

    /// <summary>A correction over this share of the readings is more than a level error.</summary>
    private const double LargestUsualCorrection = 0.2;

    private static readonly SurveyInput Input = new("Survey", "A survey with corrected readings on parallel lines.");
    private static readonly NumberParameter CutOff = new(
        "cut-off",
        "Cut-off across the lines",
        $"The wavelength across the lines below which a pattern counts as stripes; {SpacingsPerCutOff} line spacings if left out."
    )
    {
        Unit = "m",
        Minimum = 0,
    };
    private static readonly NumberParameter MaxGap = new(
        "max-gap",
        "Longest gap to fill",
        "The longest stretch without readings that is filled from the gridded half-space; 0 fills none."
    )
    {
        Unit = "m",
        Default = "700",
        Minimum = 0,
    };
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Levelled survey",
        "The input plus a channel NAME_lev for each reading, with 16 added to flag_<Hz> where it was filled."
    );

    public ToolDescription Description { get; } =
        new(
            "fdem-level",
            "Level EM readings",
            Toolbox.FrequencyDomain,
            """
            Removes stripes from in-phase and quadrature, and fills the gaps that masks have left.

            Readings change with height, so their half-space is levelled instead: the logarithm of apparent resistivity and the
            apparent depth are microlevelled, and the ties fitted. What that does to the readings is smoothed and taken off.
            """,
            [
                .. Input,
                .. SurveySoundings.OptionsForAllHeights,
                CutOff,
                MicrolevelJob.Smoothing,
                MicrolevelJob.Direction,
                MaxGap,
                GridJob.Cell,
                Output,
            ]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var soundings = SurveySoundings.ReadAll(survey, run);
        var job = GridJob.For(survey, run, logarithmic: false, method: new MinimumCurvature(MinimumCurvature.DefaultTension));
        var microlevelling = MicrolevelJob.For(survey, job, soundings.Readings[0], run, CutOff, SpacingsPerCutOff);
        var heights = ReadingLevelling.UsableHeights(soundings.Heights);
        var displacementCurrents = run.Arguments.Get(FdemSystemOptions.DisplacementCurrents);

        SoundingChecks.WarnOfStrayLines(soundings, survey, run);

        var results = new ProcessedChannels(survey, soundings);
        var progress = run.Begin("Levelling");
        foreach (var (pair, coil) in soundings.Coils.Index())
        {
            var halfSpaces = new ReadingHalfSpaces(coil.Pair, displacementCurrents, job.Track, heights, run.Workers);
            var levelling = new ReadingLevelling(microlevelling, job.Track, halfSpaces, run.Workers);
            var levelled = levelling.Run(soundings.ReadingsOf(pair), run.Arguments.Get(MaxGap));
            soundings.Replace(pair, levelled.Readings);

            var flags = results.ReadFlags(coil);
            levelled.Filled.ForEach(record => flags[record] |= ReadingFlags.Filled);
            results.AddFlags(coil, flags, replaces: true);
            run.Report.Note(
                $"{coil}: RMS correction {levelled.RmsCorrection:0.00} ppm; {Phrases.Count(levelled.Filled.Count, "reading")} filled"
            );
            WarnOfDoubts(levelled, coil, soundings.HeightChannel, run);
            progress((pair + 1.0) / soundings.Coils.Count);
        }

        results.WriteLevelled(run, Output);
    }

    private static void WarnOfDoubts(LevelledReadings levelled, FdemCoil coil, string height, ToolRun run)
    {
        var tooHigh = levelled.TooHigh.Where(line => line.Label.Type != LineType.Other).Select(line => line.Label.Name).ToList();
        if (tooHigh.Count > 0)
        {
            run.WarnOnce($"{Phrases.Count(tooHigh.Count, "line")} flown too high to compare left unlevelled: {Phrases.List(tooHigh, 12)}.");
        }

        if (levelled.RelativeCorrection > LargestUsualCorrection)
        {
            run.Report.Warn(
                $"The correction of {coil} is {100 * levelled.RelativeCorrection:0} % of its usual reading. "
                    + $"Check that {height} is the bird's height in metres, and the system."
            );
        }
    }
}
