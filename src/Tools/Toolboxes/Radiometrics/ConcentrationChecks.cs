using AeroGeo.Engine.Radiometrics;
using AeroGeo.Tools.Catalog;

namespace AeroGeo.Tools.Toolboxes.Radiometrics;

/// <summary>Warns of results that no ground gives, and names the likely cause.</summary>
internal static class ConcentrationChecks
{
    /// <summary>Pure potash feldspar has 14 % K, and no rock that covers a survey has this many per cent.</summary>
    private const double MostPotassium = 10;

    /// <param name="reduced">The corrected rates of each record.</param>
    public static void Warn(Spectrometer system, Windows[] reduced, AirColumn air, ToolRun run)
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

        if (RateChecks.IsOvercorrected(reduced, air.EffectiveHeights, system.Attenuation.Total))
        {
            run.Report.Warn(
                "The corrected total count rises with height: the height correction is too strong, or geology follows the relief. "
                    + "Check that the height is above ground and in metres, that the windows are raw, and the attenuation coefficients."
            );
        }
    }
}
