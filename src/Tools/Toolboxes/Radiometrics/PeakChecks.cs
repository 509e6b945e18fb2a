using AeroGeo.Engine.Radiometrics;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.Radiometrics;

/// <summary>Warns of spectra that get no energy calibration, though their peaks are not where the windows expect them.</summary>
/// <param name="Step">The nominal keV per channel.</param>
/// <param name="Advice">The sentence with which a warning ends.</param>
internal sealed record PeakChecks(double Step, string Advice, IReporter Report)
{
    /// <summary>This share of its energy moves the potassium peak by 29 keV, in a window of ±100 keV. The limit is our own.</summary>
    private const double GreatestShift = 0.02;

    /// <param name="sums">The sum of each flight's spectra.</param>
    /// <param name="chosen">Windows that were given by channel, in whose middles the peaks belong; null for windows by energy.</param>
    public void Warn(List<double[]> sums, Range[]? chosen)
    {
        double PlaceOf(Photopeak peak, int window) =>
            chosen is null ? peak.Energy : Step * (chosen[window].Start.Value + chosen[window].End.Value) / 2;

        var potassium = Find("potassium", Photopeak.Potassium, PlaceOf(Photopeak.Potassium, Windows.PotassiumIndex), sums);
        var thorium = Find("thorium", Photopeak.Thorium, PlaceOf(Photopeak.Thorium, Windows.ThoriumIndex), sums);
        if (potassium.Concat(thorium).MaxBy(peak => peak.Shift) is { Shift: > GreatestShift } worst)
        {
            Report.Warn(
                $"The {worst.Name} peak lies at {worst.Energy:0} keV{(sums.Count > 1 ? " on one flight" : "")}, {100 * worst.Shift:0.#} % "
                    + $"from its place at {worst.Place:0} keV, so the windows hold the wrong counts. {Advice}"
            );
        }
        else if (chosen is null && (potassium is [] || thorium is []))
        {
            var missing = potassium is [] ? "potassium" : "thorium";
            Report.Warn($"No {missing} peak is found near its place, so the windows may hold the wrong counts. {Advice}");
        }
    }

    private List<FoundPeak> Find(string name, Photopeak peak, double place, List<double[]> sums) =>
        [.. sums.Select(sum => new FoundPeak(name, Step * peak.Locate(sum, Step), place)).Where(found => double.IsFinite(found.Energy))];

    /// <summary>Where a peak lies and where it belongs, in keV.</summary>
    private sealed record FoundPeak(string Name, double Energy, double Place)
    {
        public double Shift => Math.Abs((Energy / Place) - 1);
    }
}
