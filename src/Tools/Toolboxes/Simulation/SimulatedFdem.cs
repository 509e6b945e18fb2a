using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Simulation;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Import;
using AeroGeo.Tools.Surveys;
using AeroGeo.Tools.Toolboxes.FrequencyDomain;

namespace AeroGeo.Tools.Toolboxes.Simulation;

/// <summary>What a frequency-domain system reads over the coastal aquifer.</summary>
internal static class SimulatedFdem
{
    public const string UsualSystem = "bgr-bks60";

    public static readonly OutputParameter Truth = new(
        Content.Survey,
        "true-models",
        "True models",
        "For fdem: a survey with the true layers under each record, for depth-slices.",
        ".gpkg"
    );

    private static readonly NumberParameter Relative = new(
        "relative-error",
        "Relative noise",
        "For fdem: Gaussian noise as a fraction of each reading."
    )
    {
        Default = "0.01",
        Minimum = 0,
        Maximum = 1,
    };
    private static readonly NumberParameter Floor = new("noise-floor", "Noise floor", "Gaussian noise on top of that.")
    {
        Unit = "ppm",
        Default = "2",
        Minimum = 0,
        Maximum = 1e5,
    };

    public static Parameter[] Options => [SystemOptions.System, SystemOptions.Coils, Relative, Floor];

    public static void Write(SimulatedFlight flight, ToolRun run, OutputParameter output, StyleLibrary styles)
    {
        var (arguments, plan, system) = (run.Arguments, flight.Plan, SystemOf(run.Arguments));
        if (system.Coils.Any(coil => !coil.Pair.Reaches(flight.Heights.Min())))
        {
            throw new RefusalException($"--height {plan.Height} m is too low for coils this far apart.");
        }

        var scene = new CoastalAquifer(plan.Width, plan.Length);
        (double Elevation, LayeredEarth Earth) Ground(int record) => scene.At(flight.Local.X[record], flight.Local.Y[record]);
        var readings = new FdemSimulation(
            [.. system.Coils.Select(coil => coil.Pair)],
            new(arguments.Get(Relative), arguments.Get(Floor)),
            plan.Seed
        ).Measure(flight.Local, flight.Heights, record => Ground(record).Earth, run.Workers, run.Begin("Flying"));
        Column[] common =
        [
            flight.Channel("RECORD", null, 0, record => record + 1),
            flight.Channel("TOPO", "m", 2, record => Ground(record).Elevation),
            Column.Of("H_LASER", "m", flight.Heights),
        ];
        var coils = readings.Select(
            (values, i) =>
                flight.Channel((i % 2 == 0 ? system.Coils[i / 2].Inphase : system.Coils[i / 2].Quadrature)!, "ppm", 2, record =>
                    values[record] * system.Coils[i / 2].Scale
                )
        );
        flight.Write(run, output, [.. common, .. coils], new() { System = system });
        if (arguments.Has(Truth))
        {
            var models = Blocks.Empty(2 * Ground(0).Earth.Tops.Length, flight.Track.Count);
            Enumerable.Range(0, flight.Track.Count).ToList().ForEach(record => ModelChannels.Store(Ground(record).Earth, models, record));
            var layers = ModelChannels
                .Declare(models.Length / 2)
                .Zip(models, (channel, values) => Column.Of(channel.Name, channel.Unit, values));
            flight.Write(
                run,
                Truth,
                [.. common, .. layers],
                new() { System = system },
                Theme.Of(ModelChannels.Resistivity(0), styles.Resistivity)
            );
        }
    }

    /// <summary>The system with BGR's channel names, which its header implies.</summary>
    private static FdemSystem SystemOf(Arguments arguments)
    {
        var system = SystemOptions.Given(arguments) ?? (FdemSystem)SystemOptions.System.Read(UsualSystem, "");
        return system with
        {
            Coils = [.. system.Coils.Select((coil, i) => coil with { Inphase = $"REAL_{i + 1}", Quadrature = $"QUAD_{i + 1}" })],
        };
    }
}
