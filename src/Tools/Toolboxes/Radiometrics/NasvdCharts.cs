using AeroGeo.Engine.Radiometrics;
using AeroGeo.Tools.Cartography;

namespace AeroGeo.Tools.Toolboxes.Radiometrics;

/// <summary>The picture of gamma-spectra: the sum of the spectra, the drift of their peaks, and their components.</summary>
/// <param name="components">The number of components that are kept.</param>
/// <param name="step">The keV per channel.</param>
internal sealed class NasvdCharts(Nasvd nasvd, int components, double step)
{
    /// <summary>At least this many components are drawn, and their variances reported.</summary>
    public const int LeadingComponents = 8;

    /// <summary>More than this many dropped components are drawn after the kept ones.</summary>
    private const int DroppedComponents = 2;

    private const int MostComponents = 20;
    private const int Columns = 3;

    private static readonly Axis Energy = new("Energy (keV)");

    private int Shown => Math.Min(MostComponents, nasvd.Variances.Length);

    private int Kept => Math.Min(components, Shown);

    /// <param name="rawSum">The sum of the spectra as they were read.</param>
    /// <param name="peaks">Null if the spectra were not calibrated.</param>
    public void Save(string path, double[] rawSum, PeakEnergies? peaks)
    {
        var rows = (Math.Max(LeadingComponents, Kept + DroppedComponents) / Columns) + 1;
        var componentCharts = Enumerable.Range(0, Math.Min(Shown, rows * Columns)).Select(ComponentChart);
        Chart[] charts = [SumChart(rawSum), DriftChart(peaks), VarianceChart(), .. componentCharts];
        Chart.Save(path, "Noise-adjusted singular value decomposition", Columns, charts, new(280, 160));
    }

    private static double[] Numbered(int first, int count) => [.. Enumerable.Range(first, count).Select(number => (double)number)];

    private static Chart DriftChart(PeakEnergies? peaks) =>
        new(
            peaks is null ? "Drift: not calibrated" : "Drift of the peaks",
            new("Record"),
            new("Shift (%)"),
            Drift(peaks?.Potassium ?? [], Photopeak.Potassium, "K"),
            Drift(peaks?.Thorium ?? [], Photopeak.Thorium, "Th")
        );

    private static Series Drift(double[] energies, Photopeak peak, string label) =>
        new(Numbered(1, energies.Length), Array.ConvertAll(energies, energy => 100 * ((energy / peak.Energy) - 1)), Label: label);

    private Chart SumChart(double[] rawSum)
    {
        var withoutLast = rawSum[..^1];
        var series = new Series(ChannelCentres(0, withoutLast.Length), withoutLast);
        return new("Sum of the raw spectra", Energy, new("Counts", Logarithmic: true), series);
    }

    private Chart VarianceChart() =>
        new(
            "Variance of the components",
            new("Component"),
            new("Multiple of counting noise", Logarithmic: true),
            new(Numbered(1, Kept), nasvd.Variances[..Kept], Mark.Dots, "kept"),
            new(Numbered(Kept + 1, Shown - Kept), nasvd.Variances[Kept..Shown], Mark.Dots, "dropped"),
            new([1, Shown], [nasvd.NoiseLimit, nasvd.NoiseLimit], Mark.Dashes, "most that raw noise gives")
        );

    private Chart ComponentChart(int index)
    {
        var isKept = index < Kept;
        var weights = nasvd.Component(index);
        var series = new Series(ChannelCentres(nasvd.Channels.Start.Value, weights.Length), weights) { Hue = isKept ? 0 : 1 };
        return new($"Component {index + 1}{(isKept ? "" : ", dropped")}", Energy, new("Weight"), series);
    }

    /// <summary>The energies in keV at the middles of some channels.</summary>
    private double[] ChannelCentres(int first, int count) => [.. Enumerable.Range(first, count).Select(channel => (channel + 0.5) * step)];
}
