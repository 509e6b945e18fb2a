using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Spectrometers;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Radiometrics;

internal sealed class GammaCalibrateTool : ITool
{
    private static readonly SurveyInput Input = new(
        "Stack over water",
        "Window counts from high over open water, a line per height. They give the aircraft and cosmic backgrounds.",
        required: false
    );
    private static readonly InputParameter Pads = new(
        Content.File,
        "pads",
        "Pad counts",
        "A table with a row per pad: k_pct, eu_ppm, eth_ppm, k_window, u_window, th_window, and live_time if those are not rates. It gives the stripping ratios."
    );
    private static readonly InputParameter Range = new(
        Content.Survey,
        "range",
        "Range flights",
        "Window counts over even ground, a line per height. They give the attenuation."
    );
    private static readonly InputParameter Water = new(
        Content.Survey,
        "range-water",
        "Passes over water beside the range",
        "The same heights over nearby water, which take the day's radon off the range flights."
    );
    private static readonly NumbersParameter Ground = new(
        "ground",
        "Concentrations of the range",
        "K in %, and eU and eTh in ppm, as measured on the ground. They give the sensitivities."
    )
    {
        Minimum = 0.001,
    };
    private static readonly NumberParameter StandardHeight = new(
        "standard-height",
        "Standard height",
        "The effective height at which the sensitivities hold; the earlier calibration's, or 80 m, if left out."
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
        "Supplies the constants that are not measured anew, radon's among them."
    );
    private static readonly OutputParameter Output = new(
        Content.File,
        "output",
        "Calibration file",
        "The file for gamma-concentrations.",
        ".yaml",
        ".yml"
    )
    {
        Required = true,
    };
    private static readonly OutputParameter Plot = OutputParameter.Plot("Plot of the fits", "A picture of each fit.");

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
            [.. Input, Pads, Range, Water, Ground, StandardHeight, Earlier, .. CountRates.Options, .. AirColumn.Options, Output, Plot]
        );

    public void Run(ToolRun run)
    {
        var (arguments, fits) = (run.Arguments, new CalibrationFits(run));
        if (
            !new[] { Input.File, Pads, Range }.Any(arguments.Has)
            || (!arguments.Has(Range) && new Parameter[] { Water, Ground, StandardHeight }.Any(arguments.Has))
        )
        {
            throw new RefusalException(
                $"gamma-calibrate needs {Input.File}, {Pads} or {Range}; {Water}, {Ground} and {StandardHeight} go with {Range}."
            );
        }

        var file = arguments.Find(Earlier) is { } source ? CalibrationFile.Load(source) : new();
        using var stack = arguments.Has(Input.File) ? Input.Open(run) : null;
        file = file with
        {
            Background = stack is null ? file.Background : fits.Stack(stack),
            Stripping = arguments.Find(Pads) is { } pads ? fits.Pads(pads) : file.Stripping,
        };
        file = arguments.Has(Range) ? WithRange(file, fits, run) : file;
        if (file.Missing.Any())
        {
            run.Report.Warn($"The calibration still lacks {Phrases.List(file.Missing)}. Give it as {Earlier} to a later run.");
        }

        run.Report.Print(file.ToYaml().TrimEnd());
        File.WriteAllText(run.Stage(Output).Path, file.ToYaml());
        if (arguments.Has(Plot))
        {
            Chart.Save(run.Stage(Plot).Path, "Calibration of a gamma-ray spectrometer", 3, fits.Charts, new(270, 190));
        }
    }

    private static CalibrationFile WithRange(CalibrationFile file, CalibrationFits fits, ToolRun run)
    {
        var arguments = run.Arguments;
        if (file.Background is null || file.Stripping is null)
        {
            throw new RefusalException(
                $"{Range} needs the backgrounds and the stripping ratios. Give {Input.File} and {Pads}, or {Earlier}."
            );
        }

        using Survey? range = Survey.Open(arguments.Get(Range), run.Workers),
            water = arguments.Find(Water) is { } path ? Survey.Open(path, run.Workers) : null;
        var height = arguments.Find(StandardHeight) ?? file.StandardHeight ?? 80;
        var (attenuation, rates) = fits.Range(range, water, file with { StandardHeight = height });
        return file with
        {
            StandardHeight = height,
            Attenuation = attenuation,
            Sensitivity = arguments.Find(Ground) switch
            {
                [var k, var u, var th] => new(1, rates.Potassium / k, rates.Uranium / u, rates.Thorium / th),
                null => file.Sensitivity * (attenuation with { Total = 0 } * ((file.StandardHeight ?? height) - height)).Map(Math.Exp),
                _ => throw new RefusalException($"{Ground} takes three numbers: K in %, and eU and eTh in ppm."),
            },
        };
    }
}
