using AeroGeo.Engine.Radiometrics;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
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

        WarnOfHeightCorrection(system, reduced, air, run);
        var strays = new StrayLines(survey);
        double LogTotalAt(int record) => reduced[record].Total > LeastComparedRate ? Math.Log(reduced[record].Total) : double.NaN;
        strays.Compare(LogTotalAt, Math.Log(StrayFactor), StrayLines.Percent);
        strays.Warn(run, "the corrected total count", "the height, live time and crystals, and for radon or rain");
    }

    private static void WarnOfHeightCorrection(Spectrometer system, Windows[] reduced, AirColumn air, ToolRun run)
    {
        var excess = RateChecks.Overcorrection(reduced, air.EffectiveHeights, system.Attenuation.Total);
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
