using AeroGeo.Engine;
using AeroGeo.Engine.Radiometrics;
using AeroGeo.Engine.Simulation;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Formats.Spectrometers;
using AeroGeo.Tools.Formats.Tables;
using MathNet.Numerics.Distributions;

namespace AeroGeo.Tools.Toolboxes.Simulation;

/// <summary>What BGR's RS-500 counts over the radiometric scene, in a second per record.</summary>
internal static class SimulatedGamma
{
    private const double Kilopascals = 99.5,
        Celsius = 18,
        CosmicRate = 60,
        TotalPerNanogray = 9.7;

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
        var (arguments, local, system) = (run.Arguments, flight.Local, CalibrationFile.Usual.Complete("", ""));
        var (scene, shapes) = (
            new RadiometricScene(flight.Plan.Width, flight.Plan.Length),
            new SpectrumSimulation(arguments.Get(Channels))
        );
        var truth = local.X.Zip(local.Y, scene.At).ToArray();
        var (gains, radon, random) = (new double[local.Count], new double[local.Count], new Random(flight.Plan.Seed));
        foreach (var (_, records) in local.Flights(null))
        {
            var (phase, level) = (random.NextDouble() * Math.Tau, arguments.Get(Radon) * (0.3 + (1.4 * random.NextDouble())));
            foreach (var (i, record) in records.Index())
            {
                (gains[record], radon[record]) = (
                    1 + (arguments.Get(Drift) * Math.Sin(phase + (i / 1500.0))),
                    level * (1 + (0.15 * Math.Cos(phase + (i / 900.0))))
                );
            }
        }

        var spectra = new Spectra(local.Count, arguments.Get(Channels));
        var (live, upward, progress) = (new double[local.Count], new double[local.Count], run.Begin("Flying"));
        run.Workers.InOrder<RecordRange>(spectra.Blocks.Length, () => Fly, block => progress((double)block.End / local.Count));
        flight.Write(
            run,
            output,
            [
                Column.Of("HAG", "m", flight.Heights),
                flight.Channel("PRESSURE", "kPa", 3, _ => Kilopascals),
                flight.Channel("TEMP", "°C", 1, _ => Celsius),
                flight.Channel("LIVE_T", "ms", 0, i => 1000 * live[i]),
                Column.Of("URAUP_RAW", "cps", upward),
                flight.Channel("TRUE_K", "%", 4, i => truth[i].Potassium),
                flight.Channel("TRUE_EU", "ppm", 4, i => truth[i].Uranium),
                flight.Channel("TRUE_ETH", "ppm", 4, i => truth[i].Thorium),
                .. Enumerable
                    .Range(0, spectra.Channels)
                    .Select(channel => flight.Channel($"SPC_{channel + 1:0000}", "cps", 0, i => spectra[i][channel])),
            ],
            new() { SourceHeader = CalibrationHeader.Compose(system) }
        );

        RecordRange Fly(int block)
        {
            var counting = new Random(unchecked((flight.Plan.Seed * 7919) + (block * 104_729) + 1));
            for (var i = spectra.Blocks[block].Start; i < spectra.Blocks[block].End; i++)
            {
                var ground = system.Observe(
                    truth[i] * (system.Sensitivity!.Value with { Total = TotalPerNanogray }),
                    Atmosphere.EffectiveHeight(flight.Heights[i], Kilopascals, Celsius)
                );
                var rates = ground + system.Background.At(CosmicRate) + (system.Radon!.Downward * radon[i]);
                live[i] = Math.Round(1 / (1 + (2e-5 * rates.Total)), 3);
                shapes.Draw(rates * live[i], gains[i], counting, spectra[i]);
                spectra[i][^1] = Poisson.Sample(counting, CosmicRate * live[i]);
                upward[i] = Poisson.Sample(
                    counting,
                    live[i] * (system.Background.UpwardAt(CosmicRate) + system.Radon.Skyshine(ground) + (system.Radon.Upward * radon[i]))
                );
            }

            return spectra.Blocks[block];
        }
    }
}
