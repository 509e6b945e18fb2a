using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Radiometrics;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Spectrometers;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Radiometrics;

internal sealed class GammaConcentrationsTool(StyleLibrary styles) : ITool
{
    private static readonly SurveyInput Input = new(
        "Survey",
        "A survey with raw window counts, from the instrument or from gamma-spectra."
    );
    private static readonly PresetParameter Calibration = new(
        CalibrationFile.Presets,
        "calibration",
        "Calibration (preset or file)",
        $"The preset {CalibrationFile.UsualPreset}, a calibration file or an ASEG .des; the constants in the survey's own header if left out."
    );
    private static readonly ChoiceParameter<RadonMethod> Radon = new(
        "radon",
        "Radon correction",
        "Takes off each flight's mean radon, or a running mean; auto is the flight's mean where there are upward counts and radon constants."
    )
    {
        Default = "auto",
    };
    private static readonly IntegerParameter RadonWindow = new(
        "radon-window",
        "Records in the radon mean",
        "The length of the running mean for --radon smoothed."
    )
    {
        Default = "200",
        Minimum = 1,
        Maximum = 1_000_000,
        Advanced = true,
    };
    private static readonly IntegerParameter CosmicWindow = new(
        "cosmic-window",
        "Records in the cosmic mean",
        "The length of a running mean of the cosmic channel; 1 leaves it as it is."
    )
    {
        Default = "1",
        Minimum = 1,
        Maximum = 10_000,
        Advanced = true,
    };
    private static readonly NumberParameter MaxHeight = new(
        "max-height",
        "Height limit",
        "Records higher above ground have too little signal, and get NULL."
    )
    {
        Unit = "m",
        Default = "120",
        Minimum = 1,
        Maximum = 2000,
    };
    private static readonly NumbersParameter Sensitivity = new(
        "sensitivity",
        "Sensitivities",
        "Counts per second for 1 % K, 1 ppm eU and 1 ppm eTh at the standard height, in place of the calibration's."
    )
    {
        Minimum = 1e-4,
        Advanced = true,
    };
    private static readonly ChannelParameter Canopy = new(
        "vegetation",
        "Canopy height",
        "The channel with the vegetation's height; without it there is no vegetation correction."
    )
    {
        Advanced = true,
    };
    private static readonly NumbersParameter CanopyLoss = new(
        "vegetation-attenuation",
        "Attenuation by vegetation",
        "For the total count, K, U and Th, per metre of canopy, in place of the calibration's."
    )
    {
        Minimum = 0,
        Maximum = 0.2,
        Advanced = true,
    };
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Concentrations",
        "The input plus tc_cps, k_pct, eu_ppm, eth_ppm, their counting errors, exposure_ur_h and dose_ngy_h."
    );

    private enum RadonMethod
    {
        Auto,
        None,
        FlightMean,
        Smoothed,
    }

    public ToolDescription Description { get; } =
        new(
            "gamma-concentrations",
            "Potassium, uranium and thorium",
            Toolbox.Radiometrics,
            """
            Turns raw window counts into concentrations in the ground, and the dose rate above it.

            The corrections are the IAEA's, in this order: live time, aircraft and cosmic background, radon, stripping, and
            attenuation by the air and by vegetation. Negative concentrations are kept, since clipping them would raise every mean.
            """,
            [
                .. Input,
                Calibration,
                .. CountRates.Options,
                .. AirColumn.Options,
                Radon,
                RadonWindow,
                CosmicWindow,
                MaxHeight,
                Sensitivity,
                Canopy,
                CanopyLoss,
                Output,
            ]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var (arguments, system) = (run.Arguments, SystemOf(survey, run));
        var (counts, air) = (CountRates.Read(survey, run), AirColumn.Read(survey, run));
        counts = counts with
        {
            Cosmic = survey.Track.PerLine(line => Runs.Mean(counts.Cosmic[line.Start..line.End], arguments.Get(CosmicWindow) / 2)),
        };
        var (radon, canopy, limit) = (RadonOf(survey, counts, system, run), CanopyOf(survey, system, run), arguments.Get(MaxHeight));

        var (rates, errors) = (new Windows[survey.Count], new Windows[survey.Count]);
        for (var i = 0; i < survey.Count; i++)
        {
            var height = air.Heights[i] <= limit ? air.Effective[i] : double.NaN;
            rates[i] = system.Reduce(
                counts.Net(i, system.Background) - (radon is null ? default : system.Radon!.Downward * radon[i]),
                height,
                canopy[i]
            );
            errors[i] = system.Deviation(
                counts.Rates[i].Map(Math.Abs) * (1 / counts.Seconds[i]),
                Math.Abs(counts.Cosmic[i]) / counts.Seconds[i] / (arguments.Get(CosmicWindow) | 1),
                height,
                canopy[i]
            );
        }

        var tooHigh = air.Heights.Count(height => height > limit);
        run.WarnOf(tooHigh, "record", $"above the {MaxHeight} of {limit} m left NULL.");
        run.WarnOf(
            rates.Count(rate => double.IsNaN(rate.Total + rate.Potassium)) - tooHigh,
            "record",
            "without a height, a live time or one of the counts left NULL."
        );
        if (rates.All(rate => double.IsNaN(rate.Potassium)))
        {
            throw new RefusalException($"{survey.Name} has no record with all its counts and a height up to the {MaxHeight} of {limit} m.");
        }

        var results = Results(survey, system, rates, errors, air.Effective, radon);
        results.Theme = system.Sensitivity is null
            ? Theme.Of("tc_cps", styles.ForChannel("tc_cps", "cps"))
            : Theme.Of("dose_ngy_h", styles.ForChannel("dose_ngy_h", "nGy/h"));
        results.Write(run, Output);
    }

    private static ChannelSet Results(
        Survey survey,
        Spectrometer system,
        Windows[] rates,
        Windows[] errors,
        double[] heights,
        double[]? radon
    )
    {
        var (results, perCount) = (
            new ChannelSet(survey),
            system.Sensitivity?.Map(rate => 1 / rate) ?? new(1, double.NaN, double.NaN, double.NaN)
        );
        void Add(string name, string unit, string description, IEnumerable<double> values) =>
            results.Add(name, unit, description, [.. values.Select(value => RoundNumbers.Significant(value, 6))]);
        var contents = Array.ConvertAll(rates, rate => rate * perCount);
        foreach (var (window, element) in Element.All.Index())
        {
            Add(
                element.Channel,
                element.Unit,
                window == 0 ? $"Total count at {system.StandardHeight} m" : element.Label,
                contents.Select(content => content[window])
            );
        }

        Add(
            "exposure_ur_h",
            "µR/h",
            "Exposure rate at the ground",
            contents.Select(content => Dose.Exposure(content.Potassium, content.Uranium, content.Thorium))
        );
        Add(
            "dose_ngy_h",
            "nGy/h",
            "Absorbed dose rate in air at the ground",
            contents.Select(content => Dose.Absorbed(content.Potassium, content.Uranium, content.Thorium))
        );
        foreach (var (window, element) in Element.All.Index())
        {
            Add(
                $"{element.Key}_error",
                element.Unit,
                $"Standard deviation of {element.Channel} from counting",
                errors.Select(error => error[window] * perCount[window])
            );
        }

        foreach (var (window, key) in CalibrationFile.Keys.Index().Skip(1))
        {
            Add($"{key}_net_cps", "cps", $"Corrected and stripped rate at {system.StandardHeight} m", rates.Select(rate => rate[window]));
        }

        Add("effective_height", "m", "Height at standard temperature and pressure", heights);
        if (radon is not null)
        {
            Add("radon_cps", "cps", "Radon's rate in the uranium window", radon);
        }

        return results;
    }

    private static Spectrometer SystemOf(Survey survey, ToolRun run)
    {
        var (arguments, given) = (run.Arguments, run.Arguments.Find(Calibration));
        var origin = given is null ? $"The header of {survey.Name}" : arguments.Texts[Calibration.Name];
        var file = given is null ? CalibrationHeader.Read(survey.Metadata.SourceHeader) : CalibrationFile.Load(given);
        file = file with
        {
            Sensitivity = arguments.Find(Sensitivity) switch
            {
                null => file.Sensitivity,
                [var k, var u, var th] => new(1, k, u, th),
                _ => throw new RefusalException($"{Sensitivity} takes three numbers: for K, eU and eTh."),
            },
            Vegetation = arguments.Find(CanopyLoss) switch
            {
                null => file.Vegetation,
                [var total, var k, var u, var th] => new(total, k, u, th),
                _ => throw new RefusalException($"{CanopyLoss} takes four numbers: for the total count, K, U and Th."),
            },
        };
        var system = file.Complete(origin, $"Give {Calibration} a whole calibration file, or the preset {CalibrationFile.UsualPreset}.");
        if (given is null)
        {
            run.Report.Note($"{origin} gives these constants:\n{file.ToYaml().TrimEnd()}");
        }

        if (system.Sensitivity is null)
        {
            run.Report.Warn(
                $"{origin} has no sensitivities, so the results are corrected count rates, and the concentrations stay NULL. Give {Sensitivity}."
            );
        }

        return system;
    }

    private static double[] CanopyOf(Survey survey, Spectrometer system, ToolRun run)
    {
        if (run.Arguments.Find(Canopy) is not { } name)
        {
            return new double[survey.Count];
        }

        var heights = system.Vegetation is null
            ? throw new RefusalException($"The calibration does not say how much vegetation absorbs. Give {CanopyLoss}.")
            : survey.ReadMetres(survey.Require(name, Canopy));
        run.WarnOf(heights.Count(double.IsNaN), "record", $"without {name} taken as bare ground.");
        return Array.ConvertAll(heights, height => height > 0 ? height : 0);
    }

    private static double[]? RadonOf(Survey survey, CountRates counts, Spectrometer system, ToolRun run)
    {
        var method = run.Arguments.Get(Radon);
        var lack =
            counts.Upward is null ? $"the survey has no upward counts ({CountRates.UpwardChannel})"
            : system.Radon is null ? "the calibration has no radon constants"
            : null;
        if (method == RadonMethod.None || lack is not null)
        {
            if (method == RadonMethod.Auto)
            {
                run.Report.Warn($"Radon is not corrected, since {lack}. It raises eU.");
            }

            return method is RadonMethod.None or RadonMethod.Auto
                ? null
                : throw new RefusalException($"Radon cannot be corrected, since {lack}. Give {Radon} none.");
        }

        var (own, radon) = (counts.Radon(system.Background, system.Radon!), new double[survey.Count]);
        foreach (var (flight, records) in survey.Track.Flights(survey.ReadTime()))
        {
            var means = Runs.Mean(
                Array.ConvertAll(records, i => own[i]),
                method == RadonMethod.Smoothed ? run.Arguments.Get(RadonWindow) / 2 : records.Length
            );
            records.Zip(means).ToList().ForEach(item => radon[item.First] = item.Second);
            run.Report.Note(
                $"Radon{(flight is null ? "" : $" on flight {flight}")}: {means.Where(double.IsFinite).Mean():0.00} cps in the uranium window"
            );
        }

        return radon;
    }
}
