using AeroGeo.Engine.Heights;
using AeroGeo.Engine.Radiometrics;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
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
        $"The spectrometer's constants: the preset {CalibrationFile.UsualPreset}, a calibration file or an ASEG .des; "
            + "those in the survey's own header if left out."
    );
    private static readonly ChoiceParameter<RadonMethod> Radon = new(
        "radon",
        "Radon correction",
        "Whether to take off each flight's mean radon, a running mean, or none; "
            + "auto is the flight's mean where there are upward counts and radon constants."
    )
    {
        Default = "auto",
    };
    private static readonly IntegerParameter RadonWindow = new(
        "radon-window",
        "Records in the radon mean",
        "The number of records in the running mean of radon, for --radon smoothed."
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
        "The number of records in a running mean of the cosmic channel; 1 leaves it as it is."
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
        "The height above ground beyond which records have too little signal, and get NULL."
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
        "The attenuation per metre of canopy height for the total count, K, U and Th, in place of the calibration's."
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
                .. CountChannels.Options,
                .. AirColumnReader.Options,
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
        var arguments = run.Arguments;
        using var survey = Input.Open(run);
        var system = SpectrometerOf(survey, run);
        var counts = CountChannels
            .Read(survey, run, system.Background.NeedsCosmic)
            .WithCosmicMean(survey.Track, arguments.Get(CosmicWindow));
        var air = new AirColumnReader(survey, run).Read();
        var radon = RadonOf(survey, counts, system, run);
        var canopy = CanopyOf(survey, system, run);

        var reduced = new RateReduction(system, arguments.Get(MaxHeight), arguments.Get(CosmicWindow)).Run(counts, air, radon, canopy);
        ReportEmptyRecords(survey, reduced.Rates, air, run);
        CalibrationWarnings.OfBackground(system.Background.At(counts.Cosmic.Where(double.IsFinite).Median()), run.Report);
        WarnOfStandardHeight(system, air, run);
        ConcentrationChecks.Warn(survey, system, reduced.Rates, air, run);
        ConcentrationChecks.WarnOfCosmicSteps(survey, counts, air, run);

        var results = new ChannelSet(survey);
        ConcentrationChannels.AddTo(results, system, reduced, air, radon);
        results.Theme = system.Sensitivity is null
            ? Theme.Of("tc_cps", styles.ForChannel("tc_cps", "cps"))
            : Theme.Of("dose_ngy_h", styles.ForChannel("dose_ngy_h", "nGy/h"));
        results.Write(run, Output);
    }

    /// <summary>The constants of the calibration, or else of the survey's header, with those that options replace.</summary>
    private static Spectrometer SpectrometerOf(Survey survey, ToolRun run)
    {
        var given = run.Arguments.Find(Calibration);
        var origin = given is null ? $"The header of {survey.Name}" : run.Arguments.Texts[Calibration.Name];
        var stated = given is null ? CalibrationHeader.Read(survey.Metadata.SourceHeader) : CalibrationFile.Load(given);
        var file = WithOptions(stated, run.Arguments);
        var system = file.Complete(origin, $"Give {Calibration} a whole calibration file, or the preset {CalibrationFile.UsualPreset}.");
        if (given is null)
        {
            run.Report.Note($"{origin} gives these constants:\n{CalibrationYaml.Write(file).TrimEnd()}");
        }

        var kept = run.Arguments.Has(Sensitivity) ? file with { Sensitivity = null } : file;
        CalibrationWarnings.OfStated(kept, origin, run.Report);
        if (run.Arguments.Has(Sensitivity))
        {
            CalibrationWarnings.OfSensitivity(file.Sensitivity!.Value, $"Check the order in {Sensitivity}.", run.Report);
        }

        if (given is not (null or InputFile))
        {
            var constants = run.Arguments.Has(Sensitivity) ? "background and attenuation" : "sensitivities and background";
            run.Report.Warn(
                $"The {constants} of the preset {origin} belong to one aircraft and its crystals. With any other the concentrations "
                    + $"are only relative: give {Calibration} the contractor's constants, or a file from gamma-calibrate."
            );
        }

        if (system.Sensitivity is null)
        {
            run.Report.Warn(
                $"{origin} has no sensitivities, so the results are corrected count rates, and the concentrations stay NULL. "
                    + $"Give {Sensitivity}."
            );
        }

        return system;
    }

    private static CalibrationFile WithOptions(CalibrationFile file, Arguments arguments) =>
        file with
        {
            Sensitivity = arguments.Find(Sensitivity) switch
            {
                null => file.Sensitivity,
                [var potassium, var uranium, var thorium] => new(1, potassium, uranium, thorium),
                _ => throw new RefusalException($"{Sensitivity} takes three numbers: for K, eU and eTh."),
            },
            Vegetation = arguments.Find(CanopyLoss) switch
            {
                null => file.Vegetation,
                [var total, var potassium, var uranium, var thorium] => new(total, potassium, uranium, thorium),
                _ => throw new RefusalException($"{CanopyLoss} takes four numbers: for the total count, K, U and Th."),
            },
        };

    /// <summary>Radon's rate in the uranium window at each record; null if it is not to be corrected.</summary>
    private static double[]? RadonOf(Survey survey, CountRates counts, Spectrometer system, ToolRun run)
    {
        var method = run.Arguments.Get(Radon);
        if (method == RadonMethod.None)
        {
            return null;
        }

        if (counts.Upward is null || system.Radon is null)
        {
            var lack = counts.Upward is null
                ? $"the survey has no upward counts ({CountChannels.Upward})"
                : "the calibration has no radon constants";
            if (method != RadonMethod.Auto)
            {
                throw new RefusalException($"Radon cannot be corrected, since {lack}. Give {Radon} none.");
            }

            run.Report.Warn($"Radon is not corrected, since {lack}. It raises eU.");
            return null;
        }

        var estimates = counts.RadonEstimates(system.Background, system.Radon);
        int? window = method == RadonMethod.Smoothed ? run.Arguments.Get(RadonWindow) : null;
        var radon = RadonRates.Averaged(estimates, survey.Track.Flights(survey.ReadTime()), window);
        foreach (var (flight, mean) in radon.OfFlights)
        {
            run.Report.Note($"Radon{(flight is null ? "" : $" on flight {flight}")}: {mean:0.00} cps in the uranium window");
        }

        return radon.OfRecords;
    }

    /// <summary>The vegetation's height in metres at each record; 0 where there is none, or it is unknown.</summary>
    private static double[] CanopyOf(Survey survey, Spectrometer system, ToolRun run)
    {
        if (run.Arguments.Find(Canopy) is not { } name)
        {
            return new double[survey.Count];
        }

        if (system.Vegetation is null)
        {
            throw new RefusalException($"The calibration does not say how much vegetation absorbs. Give {CanopyLoss}.");
        }

        var heights = survey.ReadMetres(survey.RequireAs(Roles.CanopyHeight, name, Canopy));
        run.WarnOf(heights.Count(double.IsNaN), "record", $"without {name} taken as bare ground.");
        return Array.ConvertAll(heights, height => height > 0 ? height : 0);
    }

    private static void WarnOfStandardHeight(Spectrometer system, AirColumn air, ToolRun run)
    {
        // The standard height of the preset and of BGR's headers is our own, and in metres, at whatever height they flew.
        var isOurs = run.Arguments.Find(Calibration) is not InputFile && system.StandardHeight == CalibrationFile.Usual.StandardHeight;
        if (!isOurs && RateChecks.IsFarFromStandard(air.UsualHeight, system.StandardHeight))
        {
            run.Report.Warn(
                $"The calibration's standard height is {system.StandardHeight} m, but the survey was flown at about "
                    + $"{air.UsualHeight:0} m. Check that neither is in feet, and that the sensitivities hold at that standard height."
            );
        }
    }

    /// <summary>Warns of the records that got no result, and refuses a survey in which none did.</summary>
    private static void ReportEmptyRecords(Survey survey, Windows[] rates, AirColumn air, ToolRun run)
    {
        var limit = run.Arguments.Get(MaxHeight);
        var tooHigh = air.Heights.Count(height => height > limit);
        var empty = rates.Count(rate => double.IsNaN(rate.Total + rate.Potassium));
        var hint = air.UsualHeight > limit ? $" {CauseOfHeight(air.UsualHeight, limit)}" : "";
        hint = air.Heights.Any(double.IsFinite) ? hint : " No height is a number of 0 or more: check its channel and sign.";
        var isNothingLeft = rates.All(rate => double.IsNaN(rate.Potassium));
        run.WarnOf(tooHigh, "record", $"above the {MaxHeight} of {limit} m left NULL.{(isNothingLeft ? "" : hint)}");
        run.WarnOf(empty - tooHigh, "record", "without a height, a live time or one of the counts left NULL.");
        if (isNothingLeft)
        {
            throw new RefusalException(
                $"{survey.Name} has no record with all its counts and a height up to the {MaxHeight} of {limit} m.{hint}"
            );
        }
    }

    /// <summary>The likely cause of a usual height above the limit.</summary>
    private static string CauseOfHeight(double usual, double limit) =>
        usual * Altimetry.MetresPerFoot <= limit
            ? $"The heights are about {usual:0}. If they are in feet, import them under a name that says so, such as 'height (ft)'."
            : $"The heights are about {usual:0}. Check that they are in metres, and above the ground rather than the sea.";
}
