using AeroGeo.Engine;
using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Electromagnetics.Inversion;
using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Simulation;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Systems;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Benchmarks;

/// <summary>Two moments with 38 gates over 20 layers, on soundings across the simulated coast; and SCI of a whole survey.</summary>
internal static class TemBenchmark
{
    private const int Soundings = 20;
    private const double Radius = 12.5;

    public static void Run(Scores scores, string? peerFolder)
    {
        // The peer knows only round loops and has no front gate, so both sides go without.
        var channels = Array.ConvertAll(TemSystemOptions.Read($"tem-systems/{TemSystemOptions.Preset}").Channels, channel =>
            channel with
            {
                Loop = LoopGeometry.Circle(Radius),
                FrontGate = null,
            }
        );
        var (kernel, plan, settings, random) = (
            new TemKernel(channels),
            new FlightPlan(Soundings, 2, 0, 2000, 500, 35, 1),
            new ModelSettings(LayeredEarth.GrowingTops(20, 4, 300), 2),
            new Random(1)
        );
        var ((track, heights), scene) = (plan.Fly(), new CoastalAquifer(plan.Width, plan.Length));
        Func<int, double[]> Responder(Func<int, LayeredEarth> earth)
        {
            var (model, jacobian) = (new TemForwardModel(kernel), new double[20 * kernel.Count]);
            return i =>
            {
                var data = new double[kernel.Count];
                model.TryFlyAt(heights[i]);
                model.Predict(earth(i), data, jacobian);
                return data;
            };
        }

        var clean = Enumerable.Range(0, Soundings).Select(Responder(i => scene.At(track.X[i], track.Y[i]).Earth)).ToList();
        double[][] errors = [.. Enumerable.Range(0, kernel.Count).Select(gate => clean.Select(data => 0.03 * data[gate]).ToArray())],
            columns = [.. errors.Select(gate => Array.ConvertAll(gate, error => Normal.Sample(random, error / 0.03, error)))];
        Func<int, SoundingFit> Inverter() =>
            new SoundingInversion(new TemSoundings(kernel, columns, errors, heights), settings) is var inversion
                ? i => inversion.Invert(i)!
                : null!;
        var fits = Enumerable.Range(0, Soundings).Select(Inverter()).ToArray();
        double responses = Rates.Of(() => Responder(i => fits[i].Earth), Soundings, 300),
            inversions = Rates.Of(Inverter, Soundings, 30);
        Scores.Show("Responses with Jacobian per second and core", $"{responses:N0}");
        Scores.Show(
            "Inversions per second and core",
            $"{inversions:N0}, with {fits.Average(fit => fit.Evaluations):0.0} Jacobians each, to a median misfit of {fits.Select(fit => fit.Misfit).Median():0.00}"
        );
        using var commands = new Commands();
        if (peerFolder is not null)
        {
            var peer = new GaAem(Path.GetFullPath(peerFolder), commands, channels, Radius);
            var respond = peer.Responder();
            var rate = Rates.Of<double[]>(() => i => respond(fits[i].Earth, heights[i]), Soundings, 1);
            Scores.Show(
                "ga-aem: responses with Jacobian per second",
                $"{rate:0.0}, a median of {fits.SelectMany((fit, i) => respond(fit.Earth, heights[i]).Zip(fit.Predicted, (theirs, ours) => Math.Abs((theirs / ours) - 1))).Median():0.00%} from ours"
            );
            var (seconds, misfit) = peer.Invert(heights, columns, errors, settings.Tops);
            Scores.Show("ga-aem: inversions per second", $"{Soundings / seconds:0.00}, to a median misfit of {misfit:0.00}");
            scores.AtLeast("Responses with Jacobian against ga-aem", responses / rate, 30);
            scores.AtLeast("Inversions against ga-aem", inversions * seconds / Soundings, 500);
        }

        commands.AeroGeo("simulate-survey", "--method", "tem", "--soundings", "215000", "--sample-spacing", "12.5", "--output", "raw.gpkg");
        commands.AeroGeo("tem-navigation", "--input", "raw.gpkg", "--output", "navigated.gpkg");
        commands.AeroGeo("tem-process", "--input", "navigated.gpkg", "--output", "soundings.gpkg");
        var (time, gigabytes, _) = commands.AeroGeo(
            "tem-invert",
            "--input",
            "soundings.gpkg",
            "--layers",
            "20",
            "--constraints",
            "spatial",
            "--output",
            "models.gpkg"
        );
        using var models = Survey.Open(new(commands.PathOf("models.gpkg")), Workers.One);
        Scores.Show("SCI", $"{models.Read("misfit").Count(double.IsFinite):N0} soundings in {time:0} s");
        scores.AtMost("Peak GB of SCI", gigabytes, 4);
    }
}
