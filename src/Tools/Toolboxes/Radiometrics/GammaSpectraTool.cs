using AeroGeo.Engine.Radiometrics;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Spectrometers;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Radiometrics;

internal sealed class GammaSpectraTool(StyleLibrary styles) : ITool
{
    private const int PlottedComponents = 8;

    /// <summary>NASVD starts here. The channels below are cut off, or hold other data.</summary>
    private const double LowestKilovolts = 100;

    private static readonly SurveyInput Input = new("Survey", "A survey with raw spectra, of 256, 512 or 1,024 channels for instance.");
    private static readonly TextParameter Spectrum = new(
        "spectrum",
        "Spectrum",
        "What the names of the spectrum's channels start with, such as spc_ch; detected if left out."
    );
    private static readonly TextParameter UpwardSpectrum = new(
        "upward-spectrum",
        "Upward spectrum",
        "The same for the upward detector, whose uranium window is then summed as it is."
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
        "Moves the potassium and thorium peaks to their places."
    )
    {
        Default = "true",
    };
    private static readonly IntegerParameter Average = new(
        "average",
        "Spectra in the running mean",
        "The number of spectra in which the peaks are sought."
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
        "The number of components to keep; 0 leaves the noise as it is."
    )
    {
        Default = "6",
        Minimum = 0,
        Maximum = 256,
    };
    private static readonly IntervalsParameter Energies = new(
        "windows",
        "Windows",
        "The limits for the total count, K, U and Th; 410:2810,1370:1570,1660:1860,2410:2810 if left out."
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
        "The first and last channel of those four windows, counted from 1."
    )
    {
        Minimum = 1,
        Maximum = 100_000,
        Advanced = true,
    };
    private static readonly FlagParameter Keep = new(
        "keep-spectra",
        "Write the spectra too",
        "Adds the calibrated and smoothed spectra, as smooth_0001 and so on."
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
        "A picture of the components and of the peaks' drift."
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
        using var survey = Input.Open(run);
        var (arguments, names, results) = (run.Arguments, SpectrumChannels.Choose(survey, run.Arguments, Spectrum), new ChannelSet(survey));
        var (step, unit) = (arguments.Get(FullScale) / names.Count, survey.Metadata.Of(names[0]).Unit);
        var windows = WindowsOf(arguments, step, names.Count);
        run.Report.Note(
            $"Spectrum: {names[0]} to {names[^1]}, {step:0.###} keV each; windows {Phrases.List(windows.Select(window => $"{window.Start.Value + 1}-{window.End.Value}"))}"
        );

        var spectra = SpectrumChannels.Read(survey, names, run);
        var span = Math.Min((int)(LowestKilovolts / step), windows.Min(window => window.Start.Value))..(names.Count - 1);
        var raw = spectra.Sum(Enumerable.Range(0, spectra.Count));
        run.WarnOf(
            Enumerable.Range(0, spectra.Count).Count(record => !spectra.Has(record)),
            "record",
            "with a missing or negative count left NULL."
        );
        if (!(raw[span].Sum() > 0))
        {
            throw new RefusalException($"{survey.Name} has no whole spectrum with counts in the windows.");
        }

        var peaks = arguments.Get(Calibrate) ? Calibrated(spectra, survey, step, run) : default;
        var nasvd =
            arguments.Get(Components) > 0 || arguments.Has(Plot) ? new Nasvd(spectra, span, run.Workers, run.Begin("Decomposing")) : null;
        if (arguments.Get(Components) is > 0 and var components)
        {
            run.Report.Note(
                $"NASVD keeps {components} components. The first have {Phrases.List(nasvd!.Variances.Take(PlottedComponents).Select(variance => $"{variance:0.00}"))} times the variance of counting noise"
            );
            nasvd.Smooth(components, run.Workers);
        }

        void Add(string name, string? itsUnit, string description, double[] values) =>
            results.Add(name, itsUnit, description, Array.ConvertAll(values, value => Math.Round(value, 3)));
        foreach (var (window, key) in CalibrationFile.Keys.Index())
        {
            Add($"{key}_window", unit, $"Counts in the {Element.All[window].Symbol} window", spectra.Window(windows[window]));
        }

        if (CountRates.CosmicRole.In(survey.Names.Where(name => name != "cosmic_window")) is null && raw[^1] > 10 * raw[^6..^1].Average())
        {
            Add("cosmic_window", unit, "Counts in the last channel", spectra.Window(^1..));
        }

        if (arguments.Has(UpwardSpectrum))
        {
            var upward = SpectrumChannels.Choose(survey, arguments, UpwardSpectrum);
            Add(
                "uup_window",
                unit,
                "Counts in the upward uranium window",
                SpectrumChannels
                    .Read(survey, upward, run)
                    .Window(WindowsOf(arguments, arguments.Get(FullScale) / upward.Count, upward.Count)[2])
            );
        }

        if (peaks is ({ } potassium, { } thorium))
        {
            Add("k_peak_kev", "keV", "Where the potassium peak lay", potassium);
            Add("th_peak_kev", "keV", "Where the thorium peak lay", thorium);
        }

        for (var channel = 0; arguments.Get(Keep) && channel < spectra.Channels; channel++)
        {
            Add($"smooth_{channel + 1:0000}", unit, $"Counts from {channel * step:0.#} keV", spectra.Window(channel..(channel + 1)));
        }

        if (arguments.Has(Plot))
        {
            Draw(run.Stage(Plot).Path, nasvd!, arguments.Get(Components), step, raw, peaks);
        }

        results.Theme = Theme.Of("tc_window", styles.ForChannel("tc_window", unit));
        results.Write(run, Output);
    }

    private static Range[] WindowsOf(Arguments arguments, double step, int channels)
    {
        arguments.AllowOneOf(Energies, Numbers);
        var windows = arguments.Find(Numbers)?.Select(pair => ((int)pair.From - 1)..(int)pair.To).ToArray()
            ?? Array.ConvertAll(arguments.Find(Energies) ?? Windows.Limits, limits => Spectra.ChannelsOf(limits, step));
        return
            windows.Length == Windows.Count && windows.All(window => window.Start.Value < window.End.Value && window.End.Value < channels)
            ? windows
            : throw new RefusalException(
                $"{(arguments.Has(Numbers) ? Numbers : Energies)} needs four rising intervals below the last of the {channels} channels: total count, K, U and Th."
            );
    }

    private static (double[]? Potassium, double[]? Thorium) Calibrated(Spectra spectra, Survey survey, double step, ToolRun run)
    {
        run.Begin("Calibrating");
        var (potassium, thorium) = new EnergyCalibration(step, run.Arguments.Get(Average)).Apply(
            spectra,
            survey.Track.Flights(survey.ReadTime()).Select(flight => flight.Records),
            run.Workers
        );
        run.WarnOf(
            thorium.Count(double.IsNaN),
            "record",
            $"left uncalibrated, since their flight shows no clear potassium and thorium peaks. Check {FullScale}, or raise {Average}."
        );
        if (thorium.Where(double.IsFinite).ToList() is [_, ..] found)
        {
            run.Report.Note($"The thorium peak lay at {found.Min():0} to {found.Max():0} keV, and is moved to {Photopeak.Thorium.Energy}");
        }

        return (potassium, thorium);
    }

    private static void Draw(string path, Nasvd nasvd, int kept, double step, double[] sum, (double[]? Potassium, double[]? Thorium) peaks)
    {
        static double[] Count(int number, double first = 1, double step = 1) =>
            [.. Enumerable.Range(0, number).Select(i => (first + i) * step)];
        var (energy, shown) = (new Axis("Energy (keV)"), Math.Min(20, nasvd.Variances.Length));
        Series Drift(double[]? found, Photopeak peak, string label) =>
            new(Count(found?.Length ?? 0), [.. (found ?? []).Select(place => 100 * ((place / peak.Energy) - 1))], Label: label);
        kept = Math.Min(kept, shown);
        Chart[] charts =
        [
            new(
                "Sum of the raw spectra",
                energy,
                new("Counts", Logarithmic: true),
                new Series(Count(sum.Length - 1, 0.5, step), sum[..^1])
            ),
            new(
                peaks.Thorium is null ? "Drift: not calibrated" : "Drift of the peaks",
                new("Record"),
                new("Shift (%)"),
                Drift(peaks.Potassium, Photopeak.Potassium, "K"),
                Drift(peaks.Thorium, Photopeak.Thorium, "Th")
            ),
            new(
                "Variance of the components",
                new("Component"),
                new("Multiple of counting noise", Logarithmic: true),
                new(Count(kept), nasvd.Variances[..kept], Mark.Dots, "kept"),
                new(Count(shown - kept, kept + 1), nasvd.Variances[kept..shown], Mark.Dots, "dropped"),
                new([1, shown], [nasvd.NoiseLimit, nasvd.NoiseLimit], Mark.Dashes, "most that raw noise gives")
            ),
            .. Enumerable
                .Range(0, Math.Min(shown, Math.Max(PlottedComponents, kept + 2) / 3 * 3 + 3))
                .Select(index => new Chart(
                    $"Component {index + 1}{(index < kept ? "" : ", dropped")}",
                    energy,
                    new("Weight"),
                    new Series(Count(nasvd.Variances.Length, nasvd.Channels.Start.Value + 0.5, step), nasvd.Component(index))
                    {
                        Hue = index < kept ? 0 : 1,
                    }
                )),
        ];
        Chart.Save(path, "Noise-adjusted singular value decomposition", 3, charts, new(280, 160));
    }
}
