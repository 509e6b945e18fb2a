using AeroGeo.Engine.Radiometrics;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Spectrometers;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Radiometrics;

internal sealed class GammaSpectraTool(StyleLibrary styles) : ITool
{
    private const string CosmicWindow = "cosmic_window";
    private const int Decimals = 3;

    private static readonly SurveyInput Input = new("Survey", "A survey with raw spectra, of 256, 512 or 1,024 channels for instance.");
    private static readonly TextParameter Spectrum = new(
        "spectrum",
        "Spectrum",
        "What the names of the spectrum's channels start with, such as spc_ch; detected if left out."
    );
    private static readonly TextParameter UpwardSpectrum = new(
        "upward-spectrum",
        "Upward spectrum",
        "What the names of the upward detector's spectrum channels start with. Its uranium window is summed as it is, uncorrected."
    )
    {
        Advanced = true,
    };
    private static readonly NumberParameter FullScale = new(
        "full-scale",
        "Energy of the last channel",
        "The energy at the spectrum's upper end; 3072 for an RS-500."
    )
    {
        Unit = "keV",
        Default = "3000",
        Minimum = 2850,
        Maximum = 12_000,
        Advanced = true,
    };
    private static readonly FlagParameter Calibrate = new(
        "energy-calibration",
        "Energy calibration",
        "Corrects the spectra's drift in energy, by moving the potassium and thorium peaks to their places."
    )
    {
        Default = "true",
    };
    private static readonly IntegerParameter Average = new(
        "average",
        "Spectra in the running mean",
        "The number of neighbouring spectra that are summed to find the peaks for the energy calibration."
    )
    {
        Default = "500",
        Minimum = 1,
        Maximum = 100_000_000,
        Advanced = true,
    };
    private static readonly IntegerParameter Components = new(
        "components",
        "NASVD components",
        "The number of NASVD components from which the spectra are rebuilt; 0 leaves the noise as it is."
    )
    {
        Default = "6",
        Minimum = 0,
        Maximum = 256,
    };
    private static readonly IntervalsParameter Energies = new(
        "windows",
        "Windows",
        "The energy limits of the windows for the total count, K, U and Th; 410:2810,1370:1570,1660:1860,2410:2810 if left out."
    )
    {
        Unit = "keV",
        Minimum = 0,
        Maximum = 12_000,
        Advanced = true,
    };
    private static readonly IntervalsParameter Numbers = new(
        "window-channels",
        "Or windows by channel",
        "The first and last channel of the windows for the total count, K, U and Th, counted from 1, in place of their energies."
    )
    {
        Minimum = 1,
        Maximum = 100_000,
        Advanced = true,
    };
    private static readonly FlagParameter Keep = new(
        "keep-spectra",
        "Write the spectra too",
        "Adds the calibrated and smoothed spectra to the output, as smooth_0001 and so on."
    )
    {
        Advanced = true,
    };
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Window counts",
        "The input plus tc_window, k_window, u_window and th_window."
    );
    private static readonly OutputParameter Plot = OutputParameter.Plot(
        "Plot of the components",
        "A picture of the NASVD components and of the drift of the potassium and thorium peaks."
    );

    public ToolDescription Description { get; } =
        new(
            "gamma-spectra",
            "Windows from spectra",
            Toolbox.Radiometrics,
            """
            Corrects the drift of raw gamma-ray spectra, lessens their noise by NASVD, and sums the standard windows.

            To choose the number of components, look at the plot: keep those that have peaks or smooth bends, and stand above the
            noise. Too few pull rare anomalies toward the survey's usual spectrum.
            """,
            [.. Input, Spectrum, UpwardSpectrum, FullScale, Calibrate, Average, Components, Energies, Numbers, Keep, Output, Plot]
        );

    public void Run(ToolRun run)
    {
        var arguments = run.Arguments;
        using var survey = Input.Open(run);
        var names = SpectrumChannels.Choose(survey, arguments, Spectrum);
        var step = StepOf(arguments, names.Count);
        var windows = WindowsOf(arguments, names.Count);
        var channelNumbers = windows.Select(window => $"{window.Start.Value + 1}-{window.End.Value}");
        run.Report.Note($"Spectrum: {names[0]} to {names[^1]}, {step:0.###} keV each; windows {Phrases.List(channelNumbers)}");

        var spectra = SpectrumChannels.Read(survey, names, run);
        var rawSum = spectra.Sum(Enumerable.Range(0, spectra.Count));
        var decomposed = Nasvd.UsualChannels(spectra.Channels, step, windows);
        RequireCounts(survey, spectra, rawSum[decomposed], run);

        var peaks = arguments.Get(Calibrate) ? CalibrateEnergies(spectra, survey, step, run) : null;
        if (peaks is null)
        {
            CheckPeaks(spectra, survey, step, windows, run);
        }

        var nasvd = DecomposeAndSmooth(spectra, decomposed, run);

        var unit = survey.UnitOf(names[0]);
        var results = new ChannelSet(survey) { Theme = Theme.Of("tc_window", styles.ForChannel("tc_window", unit)) };
        AddWindows(results, spectra, windows, unit);
        if (!HasCosmicChannel(survey) && Spectra.EndsInCosmicChannel(rawSum))
        {
            Add(results, CosmicWindow, unit, "Counts in the last channel", spectra.Window(^1..));
        }

        AddUpwardWindow(results, survey, unit, run);
        AddPeaks(results, peaks);
        if (arguments.Get(Keep))
        {
            AddSpectra(results, spectra, step, unit);
        }

        if (arguments.Has(Plot))
        {
            new NasvdCharts(nasvd!, arguments.Get(Components), step).Save(run.Stage(Plot).Path, rawSum, peaks);
        }

        results.Write(run, Output);
    }

    /// <summary>The keV per channel of a spectrum.</summary>
    private static double StepOf(Arguments arguments, int channels) => arguments.Get(FullScale) / channels;

    /// <summary>The channels of the four windows, counted from 0.</summary>
    private static Range[] WindowsOf(Arguments arguments, int channels)
    {
        arguments.AllowOneOf(Energies, Numbers);
        var step = StepOf(arguments, channels);
        var windows = arguments.Find(Numbers) is { } numbers
            ? Array.ConvertAll(numbers, window => ((int)window.From - 1)..(int)window.To)
            : Array.ConvertAll(arguments.Find(Energies) ?? Windows.Limits, limits => Spectra.ChannelsOf(limits, step));
        var arePossible = windows.All(window => window.Start.Value < window.End.Value && window.End.Value < channels);
        if (windows.Length != Windows.Count || !arePossible)
        {
            var option = arguments.Has(Numbers) ? Numbers : Energies;
            throw new RefusalException(
                $"{option} needs four rising intervals below the last of the {channels} channels: total count, K, U and Th."
            );
        }

        return windows;
    }

    /// <summary>Warns of the records without a spectrum, and refuses a survey whose sum of spectra holds nothing.</summary>
    private static void RequireCounts(Survey survey, Spectra spectra, double[] sum, ToolRun run)
    {
        var missing = Enumerable.Range(0, spectra.Count).Count(record => !spectra.Has(record));
        run.WarnOf(missing, "record", "with a missing or negative count left NULL.");
        if (!(sum.Sum() > 0))
        {
            throw new RefusalException($"{survey.Name} has no whole spectrum with counts in the windows.");
        }
    }

    private static PeakEnergies CalibrateEnergies(Spectra spectra, Survey survey, double step, ToolRun run)
    {
        run.Begin("Calibrating");
        var flights = survey.Track.Flights(survey.ReadTime()).Select(flight => flight.Records);
        var peaks = new EnergyCalibration(step, run.Arguments.Get(Average)).Apply(spectra, flights, run.Workers);
        run.WarnOf(
            peaks.Thorium.Count(double.IsNaN),
            "record",
            $"left uncalibrated, since their flight shows no clear potassium and thorium peaks. Check {FullScale}, or raise {Average}."
        );
        var found = Array.FindAll(peaks.Thorium, double.IsFinite);
        if (found.Length > 0)
        {
            run.Report.Note($"The thorium peak lay at {found.Min():0} to {found.Max():0} keV, and is moved to {Photopeak.Thorium.Energy}");
        }

        return peaks;
    }

    private static void CheckPeaks(Spectra spectra, Survey survey, double step, Range[] windows, ToolRun run)
    {
        var sums = survey.Track.Flights(survey.ReadTime()).Select(flight => spectra.Sum(flight.Records)).ToList();
        var areByChannel = run.Arguments.Has(Numbers);
        var advice = $"Check {(areByChannel ? Numbers : FullScale)}, or leave {Calibrate} on.";
        new PeakChecks(step, advice, run.Report).Warn(sums, areByChannel ? windows : null);
    }

    /// <summary>Lessens the spectra's noise, unless no components are asked for; null if the plot does not need them either.</summary>
    private static Nasvd? DecomposeAndSmooth(Spectra spectra, Range channels, ToolRun run)
    {
        var components = run.Arguments.Get(Components);
        if (components == 0 && !run.Arguments.Has(Plot))
        {
            return null;
        }

        var nasvd = Nasvd.Of(spectra, channels, run.Workers, run.Begin("Decomposing"));
        if (components > 0)
        {
            var variances = Phrases.List(nasvd.Variances.Take(NasvdCharts.LeadingComponents).Select(variance => $"{variance:0.00}"));
            run.Report.Note($"NASVD keeps {components} components. The first have {variances} times the variance of counting noise");
            nasvd.Smooth(components, run.Workers);
        }

        return nasvd;
    }

    /// <summary>Whether the survey has a cosmic channel other than the one that an earlier run of this tool made.</summary>
    private static bool HasCosmicChannel(Survey survey) =>
        Roles.CosmicWindow.In(survey.Names.Where(name => name != CosmicWindow)) is not null;

    private static void AddWindows(ChannelSet results, Spectra spectra, Range[] windows, string? unit)
    {
        foreach (var (window, key) in CalibrationFile.Keys.Index())
        {
            Add(results, $"{key}_window", unit, $"Counts in the {Element.All[window].Symbol} window", spectra.Window(windows[window]));
        }
    }

    private static void AddUpwardWindow(ChannelSet results, Survey survey, string? unit, ToolRun run)
    {
        if (run.Arguments.Has(UpwardSpectrum))
        {
            var upward = SpectrumChannels.Read(survey, SpectrumChannels.Choose(survey, run.Arguments, UpwardSpectrum), run);
            var uranium = WindowsOf(run.Arguments, upward.Channels)[Windows.UraniumIndex];
            Add(results, "uup_window", unit, "Counts in the upward uranium window", upward.Window(uranium));
        }
    }

    private static void AddPeaks(ChannelSet results, PeakEnergies? peaks)
    {
        if (peaks is not null)
        {
            Add(results, "k_peak_kev", "keV", "Where the potassium peak lay", peaks.Potassium);
            Add(results, "th_peak_kev", "keV", "Where the thorium peak lay", peaks.Thorium);
        }
    }

    private static void AddSpectra(ChannelSet results, Spectra spectra, double step, string? unit)
    {
        for (var channel = 0; channel < spectra.Channels; channel++)
        {
            var counts = spectra.Window(channel..(channel + 1));
            Add(results, $"smooth_{channel + 1:0000}", unit, $"Counts from {channel * step:0.#} keV", counts);
        }
    }

    private static void Add(ChannelSet results, string name, string? unit, string description, double[] values) =>
        results.Add(name, unit, description, Array.ConvertAll(values, value => Math.Round(value, Decimals)));
}
