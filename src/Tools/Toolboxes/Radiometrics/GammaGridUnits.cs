using System.Numerics.Tensors;
using AeroGeo.Engine.Radiometrics;
using AeroGeo.Tools.Data;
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

    /// <summary>A median that is smaller once it is converted belongs to another element, as 2 ppm does when it is given for K.</summary>
    private const double LeastConvertedMedian = 0.02;

    /// <summary>Parts of the units of count rates and of activities.</summary>
    private static readonly string[] OtherUnits = ["cps", "count", "/s", "Bq"];

    /// <summary>Converts concentrations in place to % and ppm, and warns if the channels are not those that they are taken for.</summary>
    public static GammaGridUnits Of(Survey survey, List<string> names, List<double[]> channels, IReporter report)
    {
        var stated = names.ConvertAll(name => survey.UnitOf(name) ?? "");
        var medians = channels.ConvertAll(values => values.Where(double.IsFinite).Median());
        var suspects = Array.FindAll(ElementWindows, window => !IsConcentration(window, stated[window], medians[window]));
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
        else
        {
            ConvertElements(survey, names, channels);
            WarnOfMoreUranium(names, channels, report);
        }

        return new(units, AreConcentrations: suspects.Length == 0);
    }

    private static bool IsConcentration(int window, string stated, double median)
    {
        var factor = Units.Factor(stated, Element.All[window].Unit);
        if (factor is null && (IsOtherUnit(stated) || Units.IsKnown(stated)))
        {
            return false;
        }

        var converted = median * (factor ?? 1);
        return !(converted > GreatestMedians[window]) && (factor is null or 1 || converted >= LeastConvertedMedian);
    }

    private static void ConvertElements(Survey survey, List<string> names, List<double[]> channels)
    {
        foreach (var window in ElementWindows)
        {
            // Such units as "wt%" and "ppm eU" are the wanted ones.
            var wanted = Element.All[window].Unit;
            if (survey.UnitOf(names[window])?.Contains(wanted, StringComparison.OrdinalIgnoreCase) == false)
            {
                TensorPrimitives.Multiply(channels[window], survey.FactorTo(names[window], wanted), channels[window]);
            }
        }
    }

    private static void WarnOfMoreUranium(List<string> names, List<double[]> channels, IReporter report)
    {
        double MedianOf(int window) => channels[window].Where(double.IsFinite).Median();
        if (MedianOf(Windows.UraniumIndex) > MedianOf(Windows.ThoriumIndex))
        {
            report.Warn(
                $"{names[Windows.UraniumIndex]} is mostly above {names[Windows.ThoriumIndex]}, though most ground has more thorium "
                    + "than uranium. Check that the two are not swapped, and that radon was taken off."
            );
        }
    }

    private static bool IsOtherUnit(string unit) =>
        Array.Exists(OtherUnits, other => unit.Contains(other, StringComparison.OrdinalIgnoreCase));
}
