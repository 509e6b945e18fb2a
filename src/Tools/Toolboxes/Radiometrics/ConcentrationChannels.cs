using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Radiometrics;
using AeroGeo.Tools.Formats.Spectrometers;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Radiometrics;

/// <summary>Names and describes the channels that gamma-concentrations writes.</summary>
internal static class ConcentrationChannels
{
    private const int Digits = 6;

    /// <param name="radon">Radon's rate at each record; null if it was not corrected.</param>
    public static void AddTo(ChannelSet results, Spectrometer system, ReducedRates reduced, AirColumn air, double[]? radon)
    {
        void Add(string name, string unit, string description, IEnumerable<double> values) =>
            results.Add(name, unit, description, [.. values.Select(value => RoundNumbers.Significant(value, Digits))]);

        var perRate = system.ConcentrationPerRate;
        var contents = Array.ConvertAll(reduced.Rates, rates => rates * perRate);
        foreach (var (window, element) in Element.All.Index())
        {
            var description = window == Windows.TotalIndex ? $"Total count at {system.StandardHeight} m" : element.Label;
            Add(element.Channel, element.Unit, description, contents.Select(content => content[window]));
        }

        var exposures = contents.Select(content => Dose.Exposure(content.Potassium, content.Uranium, content.Thorium));
        var doses = contents.Select(content => Dose.Absorbed(content.Potassium, content.Uranium, content.Thorium));
        Add("exposure_ur_h", "µR/h", "Exposure rate at the ground", exposures);
        Add("dose_ngy_h", "nGy/h", "Absorbed dose rate in air at the ground", doses);
        foreach (var (window, element) in Element.All.Index())
        {
            var errors = reduced.Deviations.Select(deviations => deviations[window] * perRate[window]);
            Add($"{element.Key}_error", element.Unit, $"Standard deviation of {element.Channel} from counting", errors);
        }

        foreach (var window in Windows.Elements)
        {
            var net = reduced.Rates.Select(rates => rates[window]);
            Add($"{CalibrationFile.Keys[window]}_net_cps", "cps", $"Corrected and stripped rate at {system.StandardHeight} m", net);
        }

        Add("effective_height", "m", "Height at standard temperature and pressure", air.EffectiveHeights);
        if (radon is not null)
        {
            Add("radon_cps", "cps", "Radon's rate in the uranium window", radon);
        }
    }
}
