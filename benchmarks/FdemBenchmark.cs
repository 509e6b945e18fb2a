using System.Numerics;
using System.Text.Json;
using AeroGeo.Engine;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Engine.Electromagnetics.Inversion;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Simulation;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Benchmarks;

/// <summary>Five coplanar frequencies over 20 layers, on soundings from all over the simulated coast.</summary>
internal static class FdemBenchmark
{
    private const int Soundings = 200;

    private static readonly CoilPair[] Coils =
    [
        .. new double[] { 380, 1770, 8300, 41_000, 129_500 }.Select(hertz => new CoilPair(CoilGeometry.Hcp, hertz, 7.92)),
    ];
    private static readonly DataError Error = new(0.05, 5);

    public static void Run(Scores scores, string? python)
    {
        var (columns, heights) = Simulate();
        Func<int, SoundingFit> Inverter()
        {
            var inversion = new SoundingInversion(
                new FdemSoundings(new(Coils, false), columns, heights, [.. Coils.Select(_ => Error)]),
                ModelSettings.Default
            );
            return i => inversion.Invert(i)!;
        }

        var fits = Enumerable.Range(0, Soundings).Select(Inverter()).ToArray();
        Func<int, double[]> Responder()
        {
            var model = new FdemForwardModel(Coils, false);
            var data = new double[model.DataCount];
            var jacobian = new double[model.DataCount * ModelDefaults.FrequencyDomain.Layers];
            return i =>
            {
                model.TryFlyAt(heights[i]);
                model.Predict(fits[i].Earth, data, jacobian);
                return data;
            };
        }

        var responses = Rates.Of(Responder, Soundings, 300);
        var inversions = Rates.Of(Inverter, Soundings, 300);
        Scores.Show("Responses with Jacobian per second and core", $"{responses:N0}");
        Scores.Show(
            "Inversions per second and core",
            $"{inversions:N0}, with {fits.Average(fit => fit.Evaluations):0.0} Jacobians each, "
                + $"to a median misfit of {fits.Select(fit => fit.Misfit).Median():0.00}"
        );
        scores.AtLeast("Inversions on two cores against one", Rates.Of(Inverter, Soundings, 300, 2) / inversions, 1.8);
        if (python is not null)
        {
            var readings = heights.Select((_, i) => Array.ConvertAll(columns, column => column[i])).ToArray();
            Compare(scores, RunPeer(python, heights, readings, fits), fits, heights, (responses, inversions));
        }
    }

    private static (double[][] Columns, double[] Heights) Simulate()
    {
        var plan = new FlightPlan(Soundings, 10, 0, 500, 250, 35, 1);
        var (track, heights) = plan.Fly();
        var scene = new CoastalAquifer(plan.Width, plan.Length);

        // SimPEG's 1D simulation has no displacement currents, so both sides go without. They cost AeroGeo nothing.
        var simulation = new FdemSimulation(Coils, new(0.01, 2), 1, DisplacementCurrents: false);
        return (simulation.Measure(track, heights, i => scene.At(track.X[i], track.Y[i]).Earth, Workers.One, _ => { }), heights);
    }

    /// <summary>The greatest relative error of any coil pair in one sounding.</summary>
    private static double WorstError(double[] data, Complex[] exact) =>
        exact.Select((truth, pair) => ((new Complex(data[2 * pair], data[(2 * pair) + 1]) / truth) - 1).Magnitude).Max();

    private static void Compare(
        Scores scores,
        JsonElement peer,
        SoundingFit[] fits,
        double[] heights,
        (double Responses, double Inversions) rates
    )
    {
        double Figure(string name) => peer.GetProperty(name).GetDouble();
        var exact = fits.Select((fit, i) => Array.ConvertAll(Coils, pair => new ScalarResponse(pair, heights[i], false).Over(fit.Earth)))
            .ToArray();
        var ourError = fits.Select(fit => fit.Predicted).Zip(exact, WorstError).Max();
        var theirError = peer.GetProperty("responses").Deserialize<double[][]>()!.Zip(exact, WorstError).Max();

        Scores.Show("SimPEG: responses with Jacobian per second", $"{Figure("responses_per_second"):N0}");
        Scores.Show(
            "SimPEG: inversions per second in a bare loop",
            $"{Figure("inversions_per_second"):N1}, with {Figure("jacobians"):0.0} Jacobians each, "
                + $"to a median misfit of {Figure("misfit"):0.00}"
        );
        Scores.Show("Worst relative error of a response", $"AeroGeo {ourError:0.0e0}, SimPEG {theirError:0.0e0}");
        scores.AtLeast("Responses with Jacobian against SimPEG", rates.Responses / Figure("responses_per_second"), 50);
        scores.AtLeast("Inversions against SimPEG's bare loop", rates.Inversions / Figure("inversions_per_second"), 50);
    }

    private static JsonElement RunPeer(string python, double[] heights, double[][] readings, SoundingFit[] fits)
    {
        using var commands = new Commands();
        File.WriteAllText(
            commands.PathOf("task.json"),
            JsonSerializer.Serialize(
                new
                {
                    frequencies = Coils.Select(pair => pair.Frequency),
                    separation = Coils[0].Separation,
                    tops = ModelSettings.Default.Tops,
                    vertical_factor = ModelSettings.Default.VerticalFactor,
                    heights,
                    readings,
                    deviations = readings.Select(sounding => sounding.Select(Error.DeviationOf)),
                    models = fits.Select(fit => fit.Earth.Resistivities),
                    starts = readings.Select(
                        (data, i) => HalfSpace.Solve(new(Coils[2], false), new(data[4], data[5]), heights[i])?.Resistivity ?? 100
                    ),
                }
            )
        );
        return JsonElement.Parse(commands.Run(python, Path.Combine(AppContext.BaseDirectory, "simpeg_peer.py"), "task.json").Output);
    }
}
