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
    private const int Layers = 20;
    private const double Radius = 12.5;
    private const double RelativeError = 0.03;

    private static readonly ModelSettings Settings = new(LayeredEarth.GrowingTops(Layers, 4, 300), 2);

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
        var kernel = new TemKernel(channels);
        var flight = Simulate(kernel);
        Func<int, SoundingFit> Inverter()
        {
            var inversion = new SoundingInversion(new TemSoundings(kernel, flight.Columns, flight.Errors, flight.Heights), Settings);
            return i => inversion.Invert(i)!;
        }

        var fits = Enumerable.Range(0, Soundings).Select(Inverter()).ToArray();
        var responses = Rates.Of(() => Responder(kernel, flight.Heights, i => fits[i].Earth), Soundings, 300);
        var inversions = Rates.Of(Inverter, Soundings, 30);
        Scores.Show("Responses with Jacobian per second and core", $"{responses:N0}");
        Scores.Show(
            "Inversions per second and core",
            $"{inversions:N0}, with {fits.Average(fit => fit.Evaluations):0.0} Jacobians each, "
                + $"to a median misfit of {fits.Select(fit => fit.Misfit).Median():0.00}"
        );

        using var commands = new Commands();
        if (peerFolder is not null)
        {
            Compare(scores, new GaAem(Path.GetFullPath(peerFolder), commands, channels, Radius), flight, fits, (responses, inversions));
        }

        RunSci(scores, commands);
    }

    private static Func<int, double[]> Responder(TemKernel kernel, double[] heights, Func<int, LayeredEarth> earthOf)
    {
        var model = new TemForwardModel(kernel);
        var jacobian = new double[Layers * kernel.DataCount];
        return i =>
        {
            var data = new double[kernel.DataCount];
            model.TryFlyAt(heights[i]);
            model.Predict(earthOf(i), data, jacobian);
            return data;
        };
    }

    private static Flight Simulate(TemKernel kernel)
    {
        var plan = new FlightPlan(Soundings, 2, 0, 2000, 500, 35, 1);
        var (track, heights) = plan.Fly();
        var scene = new CoastalAquifer(plan.Width, plan.Length);
        var random = new Random(1);
        var clean = Enumerable.Range(0, Soundings).Select(Responder(kernel, heights, i => scene.At(track.X[i], track.Y[i]).Earth)).ToList();
        double[] ErrorsOf(int gate) => [.. clean.Select(data => RelativeError * data[gate])];
        double[][] errors = [.. Enumerable.Range(0, kernel.DataCount).Select(ErrorsOf)];
        double Noisy(double error) => Normal.Sample(random, error / RelativeError, error);
        return new(Array.ConvertAll(errors, gate => Array.ConvertAll(gate, Noisy)), errors, heights);
    }

    private static void Compare(Scores scores, GaAem peer, Flight flight, SoundingFit[] fits, (double Responses, double Inversions) rates)
    {
        var respond = peer.Responder();
        double[] TheirResponse(int i) => respond(fits[i].Earth, flight.Heights[i]);
        var theirRate = Rates.Of<double[]>(() => TheirResponse, Soundings, 1);
        var differences = fits.SelectMany((fit, i) => TheirResponse(i).Zip(fit.Predicted, (theirs, ours) => Math.Abs((theirs / ours) - 1)));
        Scores.Show("ga-aem: responses with Jacobian per second", $"{theirRate:0.0}, a median of {differences.Median():0.00%} from ours");

        var (seconds, misfit) = peer.Invert(flight.Heights, flight.Columns, flight.Errors, Settings.Tops);
        Scores.Show("ga-aem: inversions per second", $"{Soundings / seconds:0.00}, to a median misfit of {misfit:0.00}");
        scores.AtLeast("Responses with Jacobian against ga-aem", rates.Responses / theirRate, 30);
        scores.AtLeast("Inversions against ga-aem", rates.Inversions * seconds / Soundings, 500);
    }

    private static void RunSci(Scores scores, Commands commands)
    {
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

    /// <summary>Simulated soundings: the readings and their standard deviations by gate, and the heights.</summary>
    private sealed record Flight(double[][] Columns, double[][] Errors, double[] Heights);
}
