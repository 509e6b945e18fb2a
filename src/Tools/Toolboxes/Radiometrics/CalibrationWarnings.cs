using AeroGeo.Engine.Radiometrics;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.Radiometrics;

/// <summary>Warns of fitted constants that are poorly determined, or unlike those of any sodium iodide spectrometer.</summary>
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

    public static void OfStack(StackCalibration stack, string survey, IReporter report)
    {
        const string advice = "Check that all passes are high over open water, and free of radon.";
        OfScatter(stack.Fits, survey, "cosmic background", advice, report);
        if (WindowsWhere(stack.Fits, fit => fit.Line.Intercept < -NegativeShare * fit.Rates.Min()) is { } negative)
        {
            report.Warn($"{survey} gives a negative aircraft background for {negative}. {advice}");
        }
    }

    public static void OfPads(Stripping ratios, string file, IReporter report)
    {
        if (!Alpha.Holds(ratios.Alpha) || !Beta.Holds(ratios.Beta) || !Gamma.Holds(ratios.Gamma))
        {
            report.Warn(
                $"{file} gives unusual stripping ratios; alpha is usually {Alpha}, beta {Beta} and gamma {Gamma}. "
                    + "Check the columns, and give live_time if the pads were counted for different times."
            );
        }
    }

    public static void OfRange(RangeCalibration range, string survey, IReporter report)
    {
        OfScatter(range.Fits, survey, "attenuation", "Check that each line is one pass at one height, over the same ground.", report);
        if (WindowsWhere(range.Fits, fit => !AttenuationPerMetre.Holds(-fit.Line.Slope)) is { } unusual)
        {
            report.Warn(
                $"{survey} gives an attenuation for {unusual} outside the usual {AttenuationPerMetre} per m. "
                    + "Check that the heights are in metres above ground, and the backgrounds."
            );
        }
    }

    public static void OfSensitivity(Windows sensitivity, IReporter report)
    {
        if (!(sensitivity.Potassium > sensitivity.Uranium && sensitivity.Uranium > sensitivity.Thorium))
        {
            report.Warn(
                "The sensitivities do not fall from K to U to Th, as a spectrometer's do. "
                    + "Check that --ground is K in %, eU in ppm and eTh in ppm, in that order."
            );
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
    private static string? WindowsWhere(List<WindowFit> fits, Func<WindowFit, bool> isSuspect)
    {
        var windows = Enumerable.Range(0, Windows.Count).Where(window => isSuspect(fits[window])).ToList();
        return windows.Count == 0 ? null : Phrases.List(windows.Select(window => CalibrationCharts.WindowNames[window]));
    }

    private sealed record Usual(double Least, double Greatest)
    {
        public bool Holds(double value) => value >= Least && value <= Greatest;

        public override string ToString() => $"{Least} to {Greatest}";
    }
}
