using AeroGeo.Engine.Radiometrics;
using AeroGeo.Tools.Formats.Spectrometers;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.Radiometrics;

/// <summary>Warns of constants that are poorly fitted, or unlike those of any sodium iodide spectrometer.</summary>
/// <remarks>The limits are our own, set wide around the constants of BGR's RS-500 and of the ASEG's example surveys.</remarks>
internal static class CalibrationWarnings
{
    /// <summary>A slope is poorly determined if its standard error is over this share of it.</summary>
    private const double GreatestRelativeError = 0.1;

    /// <summary>Counting noise may put an aircraft background below zero by this share of the lowest pass's rate.</summary>
    private const double NegativeShare = 0.25;

    private static readonly Usual AttenuationPerMetre = new(0.004, 0.016);
    private static readonly Usual Alpha = new(0.15, 0.5);
    private static readonly Usual Beta = new(0.25, 0.7);
    private static readonly Usual Gamma = new(0.6, 1.1);

    /// <summary>Holds the constants of a file or a header to the limits of fitted ones. Parts that it lacks are passed over.</summary>
    public static void OfStated(CalibrationFile file, string origin, IReporter report)
    {
        if (file.Stripping is { } ratios)
        {
            OfStripping(ratios, origin, "Check that they are not swapped.", report);
        }

        if (file.Attenuation is { } attenuation)
        {
            OfAttenuation(attenuation, origin, "Check that it is per metre, and not per foot.", report);
        }

        if (file.Sensitivity is { } sensitivity)
        {
            OfSensitivity(sensitivity, $"{origin} must give cps for 1 % K, 1 ppm eU and 1 ppm eTh, in that order.", report);
        }
    }

    /// <param name="background">The aircraft's and the cosmic background together, at a survey's usual cosmic rate.</param>
    public static void OfBackground(Windows background, IReporter report)
    {
        if (WindowsWhere(window => background[window] < 0) is { } negative)
        {
            report.Warn($"The calibration gives a negative background for {negative}. Check the signs of its aircraft and cosmic rows.");
        }
    }

    public static void OfStack(StackCalibration stack, string survey, IReporter report)
    {
        const string advice = "Check that all passes are high over open water, and free of radon.";
        OfScatter(stack.Fits, survey, "cosmic background", advice, report);
        if (WindowsWhere(window => stack.Fits[window].Line.Intercept < -NegativeShare * stack.Fits[window].Rates.Min()) is { } negative)
        {
            report.Warn($"{survey} gives a negative aircraft background for {negative}. {advice}");
        }
    }

    public static void OfPads(Stripping ratios, string file, IReporter report) =>
        OfStripping(ratios, file, "Check the columns, and give live_time if the pads were counted for different times.", report);

    public static void OfRange(RangeCalibration range, string survey, IReporter report)
    {
        OfScatter(range.Fits, survey, "attenuation", "Check that each line is one pass at one height, over the same ground.", report);
        OfAttenuation(range.Attenuation, survey, "Check that the heights are in metres above ground, and the backgrounds.", report);
    }

    public static void OfSensitivity(Windows sensitivity, string advice, IReporter report)
    {
        if (!(sensitivity.Potassium > sensitivity.Uranium && sensitivity.Uranium > sensitivity.Thorium))
        {
            report.Warn($"The sensitivities do not fall from K to U to Th, as a spectrometer's do. {advice}");
        }
    }

    private static void OfStripping(Stripping ratios, string origin, string advice, IReporter report)
    {
        if (!Alpha.Holds(ratios.Alpha) || !Beta.Holds(ratios.Beta) || !Gamma.Holds(ratios.Gamma))
        {
            report.Warn($"{origin} gives unusual stripping ratios; alpha is usually {Alpha}, beta {Beta} and gamma {Gamma}. {advice}");
        }
        else if (ratios.Alpha > ratios.Beta)
        {
            report.Warn($"{origin} gives an alpha above beta, but thorium scatters more into the K window than into the U one. {advice}");
        }
    }

    private static void OfAttenuation(Windows attenuation, string origin, string advice, IReporter report)
    {
        if (WindowsWhere(window => !AttenuationPerMetre.Holds(attenuation[window])) is { } unusual)
        {
            report.Warn($"{origin} gives an attenuation for {unusual} outside the usual {AttenuationPerMetre} per m. {advice}");
        }
    }

    private static void OfScatter(List<WindowFit> fits, string survey, string constant, string advice, IReporter report)
    {
        var errors = fits.Take(Windows.Count).Select(fit => Math.Abs(fit.Line.SlopeError / fit.Line.Slope)).ToList();
        if (errors.TrueForAll(double.IsNaN))
        {
            report.Warn($"{survey} has only two passes, so nothing checks the {constant} that they give.");
            return;
        }

        var perWindow = errors.Select((error, window) => $"{CalibrationCharts.WindowNames[window]} {100 * error:0.#} %");
        var text = $"The standard error of the {constant} is {Phrases.List(perWindow)}";
        if (errors.Max() > GreatestRelativeError)
        {
            report.Warn($"{text}, so {survey} determines it poorly. {advice}");
        }
        else
        {
            report.Note(text);
        }
    }

    /// <returns>A list of the windows' names; null if there is none.</returns>
    private static string? WindowsWhere(Func<int, bool> isSuspect)
    {
        var windows = Enumerable.Range(0, Windows.Count).Where(isSuspect).ToList();
        return windows.Count == 0 ? null : Phrases.List(windows.Select(window => CalibrationCharts.WindowNames[window]));
    }

    private sealed record Usual(double Least, double Greatest)
    {
        public bool Holds(double value) => value >= Least && value <= Greatest;

        public override string ToString() => $"{Least} to {Greatest}";
    }
}
