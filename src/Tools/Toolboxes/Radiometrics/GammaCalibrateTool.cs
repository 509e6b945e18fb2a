using AeroGeo.Engine.Radiometrics;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Formats.Spectrometers;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Radiometrics;

internal sealed class GammaCalibrateTool : ITool
{
    private const double UsualStandardHeight = 80;

    private static readonly SurveyInput Input = new(
        "Stack over water",
        "Window counts from high over open water, a line per height. They give the aircraft and cosmic backgrounds.",
        required: false
    );
    private static readonly InputParameter Pads = new(
        Content.File,
        "pads",
        "Pad counts",
        "A table with a row per calibration pad: k_pct, eu_ppm, eth_ppm, k_window, u_window, th_window, "
            + "and live_time if those are not rates. It gives the stripping ratios."
    );
    private static readonly InputParameter Range = new(
        Content.Survey,
        "range",
        "Range flights",
        "Window counts from flights over a calibration range of even ground, a line per height. They give the attenuation."
    );
    private static readonly InputParameter Water = new(
        Content.Survey,
        "range-water",
        "Passes over water beside the range",
        "Window counts over water near the range, at the heights of the range flights. They take the day's radon off those."
    );
    private static readonly NumbersParameter Ground = new(
        "ground",
        "Concentrations of the range",
        "The calibration range's K in %, and eU and eTh in ppm, as measured on the ground. They give the sensitivities."
    )
    {
        Minimum = 0.001,
    };
    private static readonly NumberParameter StandardHeight = new(
        "standard-height",
        "Standard height",
        $"The effective height at which the sensitivities hold; the earlier calibration's, or {UsualStandardHeight} m, if left out."
    )
    {
        Unit = "m",
        Minimum = 0,
        Maximum = 1000,
    };
    private static readonly PresetParameter Earlier = new(
        CalibrationFile.Presets,
        "calibration",
        "Earlier calibration (preset or file)",
        "An earlier calibration, as a preset or file, which supplies the constants that are not measured anew, radon's among them."
    );
    private static readonly OutputParameter Output = new(
        Content.File,
        "output",
        "Calibration file",
        "The spectrometer's constants, as a calibration file for gamma-concentrations.",
        ".yaml",
        ".yml"
    )
    {
        Required = true,
    };
    private static readonly OutputParameter Plot = OutputParameter.Plot("Plot of the fits", "A picture of each calibration fit.");

    public ToolDescription Description { get; } =
        new(
            "gamma-calibrate",
            "Calibrate a spectrometer",
            Toolbox.Radiometrics,
            """
            Writes a calibration file from a stack over water, counts on pads, and flights over a range.

            Give any of the three. The range needs the backgrounds and stripping ratios, from the other two or from an earlier
            calibration. All flights must use the same channel names.
            """,
            [
                .. Input,
                Pads,
                Range,
                Water,
                Ground,
                StandardHeight,
                Earlier,
                .. CountChannels.Options,
                .. AirColumnReader.Options,
                Output,
                Plot,
            ]
        );

    public void Run(ToolRun run)
    {
        var arguments = run.Arguments;
        RequireMeasurements(arguments);
        var file = ReadEarlier(run);
        var charts = new CalibrationCharts();
        var fits = new CalibrationFits(run, charts);
        if (arguments.Has(Input.File))
        {
            using var stack = Input.Open(run);
            file = file with { Background = fits.Stack(stack) };
        }

        if (arguments.Find(Pads) is { } pads)
        {
            file = file with { Stripping = fits.Pads(pads) };
        }

        if (arguments.Has(Range))
        {
            file = WithRange(file, fits, run);
        }

        if (file.Missing.Any())
        {
            run.Report.Warn($"The calibration still lacks {Phrases.List(file.Missing)}. Give it as {Earlier} to a later run.");
        }

        var yaml = CalibrationYaml.Write(file);
        run.Report.Print(yaml.TrimEnd());
        File.WriteAllText(run.Stage(Output).Path, yaml);
        if (arguments.Has(Plot))
        {
            charts.Save(run.Stage(Plot).Path);
        }
    }

    /// <summary>The earlier calibration, if any, with warnings of those of its constants that are not measured anew.</summary>
    private static CalibrationFile ReadEarlier(ToolRun run)
    {
        var arguments = run.Arguments;
        if (arguments.Find(Earlier) is not { } source)
        {
            return new();
        }

        var file = CalibrationFile.Load(source);
        var kept = file with
        {
            Stripping = arguments.Has(Pads) ? null : file.Stripping,
            Attenuation = arguments.Has(Range) ? null : file.Attenuation,
            Sensitivity = arguments.Has(Ground) ? null : file.Sensitivity,
        };
        CalibrationWarnings.OfStated(kept, arguments.Texts[Earlier.Name], run.Report);
        return file;
    }

    private static void RequireMeasurements(Arguments arguments)
    {
        var hasMeasurements = arguments.Has(Input.File) || arguments.Has(Pads) || arguments.Has(Range);
        var hasRangeOptions = arguments.Has(Water) || arguments.Has(Ground) || arguments.Has(StandardHeight);
        if (!hasMeasurements || (hasRangeOptions && !arguments.Has(Range)))
        {
            throw new RefusalException(
                $"gamma-calibrate needs {Input.File}, {Pads} or {Range}; {Water}, {Ground} and {StandardHeight} go with {Range}."
            );
        }
    }

    /// <summary>The calibration with the attenuation that the range flights give, and the sensitivities at the standard height.</summary>
    private static CalibrationFile WithRange(CalibrationFile file, CalibrationFits fits, ToolRun run)
    {
        var arguments = run.Arguments;
        if (file.Background is null || file.Stripping is null)
        {
            throw new RefusalException(
                $"{Range} needs the backgrounds and the stripping ratios. Give {Input.File} and {Pads}, or {Earlier}."
            );
        }

        using var flights = SurveyInput.OpenOther(arguments.Get(Range), run);
        using var water = arguments.Find(Water) is { } path ? SurveyInput.OpenOther(path, run) : null;
        var range = fits.Range(flights, water, file);
        var height = arguments.Find(StandardHeight) ?? file.StandardHeight ?? UsualStandardHeight;
        Windows? sensitivity = arguments.Find(Ground) switch
        {
            [var potassium, var uranium, var thorium] => range.Sensitivity(height, new(0, potassium, uranium, thorium)),
            null => file.Sensitivity is { } earlier ? range.Carry(earlier, file.StandardHeight ?? height, height) : null,
            _ => throw new RefusalException($"{Ground} takes three numbers: K in %, and eU and eTh in ppm."),
        };
        if (arguments.Has(Ground) && sensitivity is { } measured)
        {
            var advice = $"Check that {Ground} is K in %, eU in ppm and eTh in ppm, in that order.";
            CalibrationWarnings.OfSensitivity(measured, advice, run.Report);
        }

        return file with { StandardHeight = height, Attenuation = range.Attenuation, Sensitivity = sensitivity };
    }
}
