using AeroGeo.Engine.Radiometrics;
using AeroGeo.Tools.Cartography;

namespace AeroGeo.Tools.Toolboxes.Radiometrics;

/// <summary>The picture of gamma-calibrate: a chart for each fit, in the order in which they are added.</summary>
internal sealed class CalibrationCharts
{
    private readonly List<Chart> charts = [];

    /// <summary>The names of the four windows, and of the upward detector's.</summary>
    public static string[] WindowNames { get; } = ["Total count", "Potassium", "Uranium", "Thorium", "Upward uranium"];

    public void AddStack(StackCalibration stack)
    {
        foreach (var (window, (rates, line)) in stack.Fits.Index())
        {
            var measured = new Series(stack.Cosmic, rates, Mark.Dots);
            var fitted = Series.Of(line, stack.Cosmic, $"{line.Intercept:0.00} + {line.Slope:0.0000} × cosmic");
            charts.Add(new($"{WindowNames[window]} over water", new("Cosmic (cps)"), new("Rate (cps)"), measured, fitted));
        }
    }

    public void AddPads(PadCalibration fit, List<Windows> contents, List<Windows> rates)
    {
        var series = Array.ConvertAll(Windows.Elements, window =>
        {
            var fitted = contents.ConvertAll(content => fit.RatesOn(content)[window]);
            return new Series(fitted, rates.ConvertAll(rate => rate[window]), Mark.Dots, WindowNames[window]);
        });
        charts.Add(new("Pads", new("Fitted rate", Logarithmic: true), new("Counted rate", Logarithmic: true), series));
    }

    public void AddRange(RangeCalibration range)
    {
        double[] ends = [range.Heights.Min(), range.Heights.Max()];
        var rateAxis = new Axis("Stripped rate (cps)", Logarithmic: true);
        foreach (var (window, fit) in range.Fits.Index())
        {
            var measured = new Series(range.Heights, fit.Rates, Mark.Dots);
            var ratesAtEnds = Array.ConvertAll(ends, height => range.RateAt(window, height));
            var fitted = new Series(ends, ratesAtEnds, Label: $"μ = {range.Attenuation[window]:0.00000} per m");
            charts.Add(new($"{WindowNames[window]} over the range", new("Effective height (m)"), rateAxis, measured, fitted));
        }
    }

    public void Save(string path) => Chart.Save(path, "Calibration of a gamma-ray spectrometer", 3, charts, new(270, 190));
}
