using AeroGeo.Engine.Radiometrics;
using AeroGeo.Engine.Simulation;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Formats.Spectrometers;
using AeroGeo.Tools.Formats.Tables;

namespace AeroGeo.Tools.Toolboxes.Simulation;

/// <summary>The options and channels of a simulated gamma-ray survey with BGR's RS-500, of a second per record.</summary>
internal static class SimulatedGamma
{
    private static readonly IntegerParameter Channels = new(
        "spectrum-channels",
        "Spectrum channels",
        "For gamma: the number of channels up to 3 MeV."
    )
    {
        Default = "256",
        Minimum = 128,
        Maximum = 1024,
        Advanced = true,
    };
    private static readonly NumberParameter Drift = new(
        "gain-drift",
        "Gain drift",
        "For gamma: how far the gain wanders in a flight, as a fraction."
    )
    {
        Default = "0.02",
        Minimum = 0,
        Maximum = 0.06,
    };
    private static readonly NumberParameter Radon = new(
        "radon",
        "Radon",
        "For gamma: radon's mean rate in the uranium window; it differs from flight to flight."
    )
    {
        Unit = "cps",
        Default = "3",
        Minimum = 0,
        Maximum = 1000,
    };

    public static Parameter[] Options => [Channels, Drift, Radon];

    public static void Write(SimulatedFlight flight, ToolRun run, OutputParameter output)
    {
        var arguments = run.Arguments;
        var system = CalibrationFile.Usual.Complete("", "");
        var simulation = new GammaSimulation(system, arguments.Get(Channels), arguments.Get(Drift), arguments.Get(Radon));
        var (spectra, liveTimes, upward, ground) = simulation.Run(flight, run.Workers, run.Begin("Flying"));
        Column[] channels =
        [
            Column.Of("HAG", "m", flight.Heights),
            Column.Of("PRESSURE", "kPa", Enumerable.Repeat(GammaSimulation.PressureKilopascals, spectra.Count)),
            Column.Of("TEMP", "°C", Enumerable.Repeat(GammaSimulation.TemperatureCelsius, spectra.Count)),
            SimulatedSurvey.Channel("LIVE_T", "ms", 0, liveTimes.Select(seconds => TimeSpan.MillisecondsPerSecond * seconds)),
            Column.Of("URAUP_RAW", "cps", upward),
            SimulatedSurvey.Channel("TRUE_K", "%", 4, ground.Select(content => content.Potassium)),
            SimulatedSurvey.Channel("TRUE_EU", "ppm", 4, ground.Select(content => content.Uranium)),
            SimulatedSurvey.Channel("TRUE_ETH", "ppm", 4, ground.Select(content => content.Thorium)),
            .. Enumerable.Range(0, spectra.Channels).Select(channel => Counts(spectra, channel)),
        ];
        new SimulatedSurvey(flight.OnMap, channels, new() { SourceHeader = CalibrationHeader.Compose(system) }).Write(run, output);
    }

    private static Column Counts(Spectra spectra, int channel) =>
        Column.Of($"SPC_{channel + 1:0000}", "cps", Enumerable.Range(0, spectra.Count).Select(record => (double)spectra[record][channel]));
}
