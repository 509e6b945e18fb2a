using AeroGeo.Engine.Radiometrics;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Radiometrics;

/// <summary>Warns of results that no ground gives, and names the likely cause.</summary>
internal static class ConcentrationChecks
{
    /// <summary>Pure potash feldspar has 14 % K, and no rock that covers a survey has this many per cent.</summary>
    private const double MostPotassium = 10;

    /// <summary>Heights in feet make 0.7 of the height correction too much, and counts that ignore the height all of it.</summary>
    private const double WholeCorrection = 0.85;

    /// <summary>A line strays beyond this factor, which 14 m of height make. Wet soil and radon commonly make a tenth.</summary>
    private const double StrayFactor = 1.15;

    /// <summary>Under this many counts a second, as over water, the background's error counts for more than such a factor.</summary>
    private const double LeastComparedRate = 100;

    /// <summary>The crust has a quarter as much uranium as thorium, and leached ground a tenth. No whole survey has this share.</summary>
    private const double LeastUraniumPerThorium = 0.04;

    /// <summary>Under this many ppm of thorium, as over water or peat, the background's error decides that share.</summary>
    private const double LeastComparedThorium = 4;

    private const int ListedSteps = 8;

    /// <param name="reduced">The corrected rates of each record.</param>
    public static void Warn(Survey survey, Spectrometer system, Windows[] reduced, AirColumn air, ToolRun run)
    {
        foreach (var window in Enumerable.Range(0, Windows.Count).Where(window => RateChecks.IsMostlyNegative(reduced, window)))
        {
            run.Report.Warn(
                $"{Element.All[window].Channel} is negative in most records, so the corrections take off more than was counted. "
                    + "Check that the windows are raw and not swapped, and that the calibration is this aircraft's."
            );
        }

        var potassium = RateChecks.Median(reduced, Windows.PotassiumIndex) * system.ConcentrationPerRate.Potassium;
        if (potassium > MostPotassium)
        {
            run.Report.Warn(
                $"Potassium is about {potassium:0} %, which no rock has. Check the sensitivities, the live time and the height's unit."
            );
        }

        WarnOfMissingUranium(system, reduced, run);
        WarnOfHeightCorrection(survey, system, reduced, air, run);
        var strays = new StrayLines(survey);
        double LogTotalAt(int record) => reduced[record].Total > LeastComparedRate ? Math.Log(reduced[record].Total) : double.NaN;
        strays.Compare(LogTotalAt, Math.Log(StrayFactor), StrayLines.Percent);
        strays.Warn(run, "the corrected total count", "the height, live time and crystals, and for radon or rain");
    }

    /// <summary>Needs heights above sea level, with which the cosmic rate grows.</summary>
    public static void WarnOfCosmicSteps(Survey survey, CountRates counts, AirColumn air, ToolRun run)
    {
        if (AirColumnReader.KnownAltitudes(survey, air.Heights) is not { } altitudes)
        {
            return;
        }

        var steps = CosmicSteps.Of(survey.Track, counts, altitudes.Metres);
        var shown = steps.Select(step => StrayLines.Shown(step, StrayLines.Percent(step.Size))).ToList();
        run.WarnOf(
            shown.Count,
            "step",
            $"in the cosmic rate that {altitudes.Source} does not explain: from line {Phrases.List(shown, ListedSteps)}. "
                + "A crystal may have dropped out, or the live time changed, which moves all concentrations as much."
        );
    }

    private static void WarnOfMissingUranium(Spectrometer system, Windows[] reduced, ToolRun run)
    {
        var uranium = RateChecks.Median(reduced, Windows.UraniumIndex) * system.ConcentrationPerRate.Uranium;
        var thorium = RateChecks.Median(reduced, Windows.ThoriumIndex) * system.ConcentrationPerRate.Thorium;
        var isLacking = system.Sensitivity is not null && thorium > LeastComparedThorium && uranium < LeastUraniumPerThorium * thorium;
        if (isLacking && !RateChecks.IsMostlyNegative(reduced, Windows.UraniumIndex))
        {
            run.Report.Warn(
                $"eU is about {uranium:0.0#} ppm beside {thorium:0.#} ppm eTh, where rock has a quarter as much. The windows may have "
                    + "been stripped already; else the background or the radon that is taken off is too great."
            );
        }
    }

    private static void WarnOfHeightCorrection(Survey survey, Spectrometer system, Windows[] reduced, AirColumn air, ToolRun run)
    {
        var excess = RateChecks.Overcorrection(reduced, air.EffectiveHeights, system.Attenuation.Total)
            ?? RateChecks.LocalOvercorrection(survey.Track, reduced, air.EffectiveHeights, system.Attenuation.Total);
        if (excess > WholeCorrection)
        {
            run.Report.Warn(
                "The counts do not fall with height as raw counts must, so the height correction prints the heights into the results. "
                    + "The counts may have been corrected already, or the heights be of other records. Else geology follows the relief."
            );
        }
        else if (excess is not null)
        {
            run.Report.Warn(
                "The corrected total count rises with height: the height correction is too strong, or geology follows the relief. "
                    + "Check that the height is above ground and in metres, that the windows are raw, and the attenuation coefficients."
            );
        }
    }
}
