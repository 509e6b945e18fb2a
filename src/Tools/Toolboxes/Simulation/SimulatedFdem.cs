using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Simulation;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Models;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Systems;
using MathNet.Numerics.Distributions;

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

    private static readonly FlagParameter Raw = new(
        "raw",
        "Raw flights",
        $"For fdem: adds climbs for the zero level, drift, a lag of {RawFlights.Lag} s, sferics, and a power line with its monitor PLM."
    );
    private static readonly NumberParameter Drift = new(
        "drift",
        "Zero-level drift",
        "For raw flights: how far the zero level wanders at 10 kHz; it grows with the root of the frequency."
    )
    {
        Unit = "ppm",
        Default = "100",
        Minimum = 0,
        Maximum = 1e5,
        Advanced = true,
    };

    public static Parameter[] Options => [SystemOptions.System, SystemOptions.Coils, Relative, Floor, Raw, Drift];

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
        var raw = arguments.Get(Raw) ? new RawFlights(flight.Local) : null;
        var (powerLine, random) = (raw?.PowerLine(flight.Local, plan.Length) ?? [], new Random(plan.Seed));
        var coils = readings.Select(
            (values, i) =>
                system.Coils[i / 2] is var coil
                    ? Column.Of(
                        (i % 2 == 0 ? coil.Inphase : coil.Quadrature)!,
                        "ppm",
                        (
                            raw?.Disturb(
                                values,
                                powerLine,
                                arguments.Get(Drift) * Math.Sqrt(coil.Frequency / 1e4) / coil.Scale,
                                arguments.Get(Floor),
                                random
                            )
                            ?? values
                        ).Select(value => Math.Round(value * coil.Scale, 2))
                    )
                    : null!
        );
        Column[] logged = raw is null
            ? common
            :
            [
                Column.Of(SurveyFormat.Time, "s", raw.Times.Select(seconds => SurveyDates.On(new(2024, 6, 10), 8 * 3600) + seconds)),
                Column.Of("RECORD", null, raw.Of(common[0].ToNumbers(), double.NaN)),
                Column.Of("TOPO", "m", raw.Of(common[1].ToNumbers())),
                Column.Of("H_LASER", "m", raw.Heights(flight.Heights)),
                Column.Of("PLM", null, powerLine.Select(field => Math.Round((50 * field) + Normal.Sample(random, 1, 0.1), 2))),
            ];
        flight.Write(
            run,
            output,
            [.. logged, .. coils],
            new() { System = system },
            track: raw is null ? null : new(raw.Of(flight.Track.X), raw.Of(flight.Track.Y), raw.Lines)
        );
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
