using AeroGeo.Engine.Radiometrics;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Radiometrics;

/// <summary>The units of the four channels of gamma-grids.</summary>
/// <param name="OfWindows">In the order of the windows; empty where unknown.</param>
/// <param name="AreConcentrations">Whether K is in %, and eU and eTh in ppm, so that they give a dose rate.</param>
internal sealed record GammaGridUnits(string[] OfWindows, bool AreConcentrations)
{
    private static readonly int[] ElementWindows = [Windows.PotassiumIndex, Windows.UraniumIndex, Windows.ThoriumIndex];

    /// <summary>No survey's median is greater, in % for K and in ppm for eU and eTh. The limits are our own.</summary>
    private static readonly Windows GreatestMedians = new(double.PositiveInfinity, 10, 100, 300);

    /// <summary>Parts of the units of count rates and of activities.</summary>
    private static readonly string[] OtherUnits = ["cps", "count", "/s", "Bq"];

    /// <summary>Warns if the channels are not the concentrations that they are taken for.</summary>
    public static GammaGridUnits Of(Survey survey, List<string> names, List<double[]> channels, IReporter report)
    {
        var stated = names.ConvertAll(name => survey.UnitOf(name) ?? "");
        var medians = channels.ConvertAll(values => values.Where(double.IsFinite).Median());
        var suspects = Array.FindAll(ElementWindows, window => IsOtherUnit(stated[window]) || medians[window] > GreatestMedians[window]);
        string[] units = [.. Element.All.Select(element => element.Unit)];
        if (stated[Windows.TotalIndex] != "")
        {
            units[Windows.TotalIndex] = stated[Windows.TotalIndex];
        }

        if (suspects.Length > 0)
        {
            var found = suspects.Select(window => $"{names[window]} is about {medians[window]:0.##} {stated[window]}".TrimEnd());
            report.Warn(
                $"{Phrases.List(found)}, which is not K in % or eU and eTh in ppm. The grids keep the channels' own units, "
                    + "and there is none of the dose rate. For concentrations, run gamma-concentrations with sensitivities."
            );
            Array.ForEach(ElementWindows, window => units[window] = stated[window]);
        }
        else if (medians[Windows.UraniumIndex] > medians[Windows.ThoriumIndex])
        {
            report.Warn(
                $"{names[Windows.UraniumIndex]} is mostly above {names[Windows.ThoriumIndex]}, though most ground has more thorium "
                    + "than uranium. Check that the two are not swapped, and that radon was taken off."
            );
        }

        return new(units, AreConcentrations: suspects.Length == 0);
    }

    private static bool IsOtherUnit(string unit) =>
        Array.Exists(OtherUnits, other => unit.Contains(other, StringComparison.OrdinalIgnoreCase));
}
