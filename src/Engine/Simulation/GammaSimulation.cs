using AeroGeo.Engine.Radiometrics;
using MathNet.Numerics.Distributions;

namespace AeroGeo.Engine.Simulation;

/// <summary>A simulated gamma-ray survey, of one second per record.</summary>
/// <param name="Spectra">Counts; the last channel is the cosmic one.</param>
/// <param name="LiveTimes">The seconds of each record in which the detector was not dead.</param>
/// <param name="Upward">Counts in the upward detector's uranium window.</param>
/// <param name="Ground">The true concentrations: K in %, and eU and eTh in ppm.</param>
internal sealed record GammaReadings(Spectra Spectra, double[] LiveTimes, double[] Upward, Windows[] Ground);

/// <summary>What a spectrometer counts over the radiometric scene: the corrections of IAEA (2003) undone, and Poisson noise.</summary>
/// <param name="System">Must state its sensitivities and its response to radon.</param>
/// <param name="Channels">The number of channels up to 3 MeV.</param>
/// <param name="GainDrift">How far the gain wanders in a flight, as a fraction.</param>
/// <param name="Radon">Radon's mean rate in the uranium window, in counts per second.</param>
internal sealed record GammaSimulation(Spectrometer System, int Channels, double GainDrift, double Radon)
{
    public const double PressureKilopascals = 99.5;
    public const double TemperatureCelsius = 18;

    private const double CosmicCountsPerSecond = 60;
    private const double DeadSecondsPerCount = 2e-5;

    /// <summary>The total count per second for an absorbed dose rate of 1 nGy/h.</summary>
    private const double TotalSensitivity = 9.7;

    public GammaReadings Run(SimulatedFlight flight, Workers workers, Action<double> progress)
    {
        var track = flight.InScene;
        var scene = new RadiometricScene(flight.Plan.Width, flight.Plan.Length);
        var shapes = new SpectrumSimulation(Channels);
        var (gains, radon) = GainsAndRadon(flight);
        Windows[] ground = [.. track.X.Zip(track.Y, scene.At)];
        var readings = new GammaReadings(new(track.Count, Channels), new double[track.Count], new double[track.Count], ground);
        var blocks = readings.Spectra.Blocks;
        workers.InOrder<RecordRange>(blocks.Length, () => CountBlock, block => progress((double)block.End / track.Count));
        return readings;

        RecordRange CountBlock(int block)
        {
            // Each block has a seed of its own, so that the number of threads cannot change the counts.
            var random = new Random(unchecked((flight.Plan.Seed * 7919) + (block * 104_729) + 1));
            for (var i = blocks[block].Start; i < blocks[block].End; i++)
            {
                var fromGround = RatesFromGround(ground[i], flight.Heights[i]);
                var rates = fromGround + System.Background.At(CosmicCountsPerSecond) + (System.Radon!.Downward * radon[i]);
                var live = LiveTime(rates.Total);
                readings.LiveTimes[i] = live;
                shapes.Draw(rates * live, gains[i], random, readings.Spectra[i]);
                readings.Spectra[i][^1] = Poisson.Sample(random, CosmicCountsPerSecond * live);
                readings.Upward[i] = Poisson.Sample(random, live * UpwardRate(fromGround, radon[i]));
            }

            return blocks[block];
        }
    }

    /// <summary>The live share of a second, 1 / (1 + τN), for a true rate N and a dead time τ per count; in whole milliseconds.</summary>
    private static double LiveTime(double totalRate) => Math.Round(1 / (1 + (DeadSecondsPerCount * totalRate)), 3);

    private Windows RatesFromGround(Windows concentrations, double height)
    {
        var atStandardHeight = concentrations * (System.Sensitivity!.Value with { Total = TotalSensitivity });
        return System.Observe(atStandardHeight, Atmosphere.EffectiveHeight(height, PressureKilopascals, TemperatureCelsius));
    }

    private double UpwardRate(Windows fromGround, double radon) =>
        System.Background.UpwardAt(CosmicCountsPerSecond) + System.Radon!.Skyshine(fromGround) + (System.Radon.Upward * radon);

    /// <summary>Both wander slowly through each flight, and radon has a level of its own in each.</summary>
    private (double[] Gains, double[] Radon) GainsAndRadon(SimulatedFlight flight)
    {
        const double GainSecondsPerRadian = 1500;
        const double RadonSecondsPerRadian = 900;
        const double RadonWander = 0.15;
        var gains = new double[flight.InScene.Count];
        var radon = new double[flight.InScene.Count];
        var random = new Random(flight.Plan.Seed);
        foreach (var (_, records) in flight.InScene.Flights(null))
        {
            var phase = random.NextDouble() * Math.Tau;
            var level = Radon * (0.3 + (1.4 * random.NextDouble()));
            foreach (var (second, record) in records.Index())
            {
                gains[record] = 1 + (GainDrift * Math.Sin(phase + (second / GainSecondsPerRadian)));
                radon[record] = level * (1 + (RadonWander * Math.Cos(phase + (second / RadonSecondsPerRadian))));
            }
        }

        return (gains, radon);
    }
}
