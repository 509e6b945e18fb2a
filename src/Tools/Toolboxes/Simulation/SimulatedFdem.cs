using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Electromagnetics.Inversion;
using AeroGeo.Engine.Simulation;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Models;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Systems;

namespace AeroGeo.Tools.Toolboxes.Simulation;

/// <summary>The options and channels of a simulated frequency-domain survey over the coastal aquifer.</summary>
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
    private static readonly NumberParameter Floor = new(
        "noise-floor",
        "Noise floor",
        "For fdem: Gaussian noise of a fixed size, added in quadrature to the relative noise."
    )
    {
        Unit = "ppm",
        Default = "2",
        Minimum = 0,
        Maximum = 1e5,
    };

    private static readonly FlagParameter Raw = new(
        "raw",
        "Raw flights",
        $"For fdem: adds climbs for the zero level, drift, a lag of {RawFdemFlights.LagSeconds} s, sferics, "
            + "and a power line with its monitor PLM."
    );
    private static readonly NumberParameter Drift = new(
        "drift",
        "Zero-level drift",
        "For raw fdem flights: how far the zero level wanders at 10 kHz; it grows with the root of the frequency."
    )
    {
        Unit = "ppm",
        Default = "100",
        Minimum = 0,
        Maximum = 1e5,
        Advanced = true,
    };

    public static Parameter[] Options => [FdemSystemOptions.System, FdemSystemOptions.Coils, Relative, Floor, Raw, Drift];

    public static void Write(SimulatedFlight flight, ToolRun run, OutputParameter output, StyleLibrary styles)
    {
        var arguments = run.Arguments;
        var system = SystemOf(arguments);
        if (system.Coils.Any(coil => !coil.Pair.Reaches(flight.Heights.Min())))
        {
            throw new RefusalException($"--height {flight.Plan.Height} m is too low for coils this far apart.");
        }

        var track = flight.InScene;
        var scene = new CoastalAquifer(flight.Plan.Width, flight.Plan.Length);
        LayeredEarth EarthAt(int record) => scene.At(track.X[record], track.Y[record]).Earth;

        var noise = new DataError(arguments.Get(Relative), arguments.Get(Floor));
        var simulation = new FdemSimulation([.. system.Coils.Select(coil => coil.Pair)], noise, flight.Plan.Seed);
        var readings = simulation.Measure(track, flight.Heights, EarthAt, run.Workers, run.Begin("Flying"));
        var navigation = new Navigation(
            Column.Of("RECORD", null, Enumerable.Range(0, track.Count).Select(record => record + 1.0)),
            SimulatedSurvey.Channel("TOPO", "m", 2, track.X.Zip(track.Y, (x, y) => scene.At(x, y).Elevation)),
            Column.Of("H_LASER", "m", flight.Heights)
        );
        var survey = arguments.Get(Raw)
            ? RawSurvey(flight, system, navigation, readings, arguments)
            : new(flight.OnMap, [.. navigation.All, .. CoilChannels(system, (_, i) => readings[i])], new() { System = system });
        survey.Write(run, output);
        if (arguments.Has(Truth))
        {
            var models = new SimulatedSurvey(flight.OnMap, [.. navigation.All, .. Layers(track.Count, EarthAt)], new() { System = system });
            models.Write(run, Truth, Theme.Of(ModelChannels.ResistivityName(0), styles.Resistivity));
        }
    }

    private static SimulatedSurvey RawSurvey(
        SimulatedFlight flight,
        FdemSystem system,
        Navigation clean,
        double[][] readings,
        Arguments arguments
    )
    {
        var raw = new RawFdemFlights(flight);
        double[] Logged(FdemCoil coil, int i) =>
            raw.DrawReadings(readings[i], RawFdemFlights.DriftAt(coil.Frequency, arguments.Get(Drift)) / coil.Scale, arguments.Get(Floor));

        Column[] channels =
        [
            Column.Of(SurveyFormat.Time, "s", raw.Times.Select(seconds => SimulatedSurvey.TakeOff + seconds)),
            Column.Of("RECORD", null, raw.WithClimbs(clean.Record.ToNumbers(), inClimb: double.NaN)),
            Column.Of("TOPO", "m", raw.WithClimbs(clean.Elevation.ToNumbers())),
            Column.Of("H_LASER", "m", raw.Heights()),
            SimulatedSurvey.Channel("PLM", null, 2, raw.DrawPowerLineMonitor()),
            .. CoilChannels(system, Logged),
        ];
        return new(raw.OnMap(), channels, new() { System = system });
    }

    /// <summary>In-phase and quadrature of each coil pair in turn, scaled as the system stores them.</summary>
    /// <param name="readingsOf">Gives the ppm of a coil pair's channel, from the channel's index among all.</param>
    private static IEnumerable<Column> CoilChannels(FdemSystem system, Func<FdemCoil, int, double[]> readingsOf)
    {
        foreach (var (index, coil) in system.Coils.Index())
        {
            yield return Scaled(coil.Inphase!, readingsOf(coil, 2 * index), coil.Scale);
            yield return Scaled(coil.Quadrature!, readingsOf(coil, (2 * index) + 1), coil.Scale);
        }
    }

    private static Column Scaled(string name, double[] readings, double scale) =>
        SimulatedSurvey.Channel(name, "ppm", 2, readings.Select(reading => reading * scale));

    private static IEnumerable<Column> Layers(int records, Func<int, LayeredEarth> earthAt)
    {
        var layers = earthAt(0).Tops.Length;
        var models = Blocks.Empty(2 * layers, records);
        for (var record = 0; record < records; record++)
        {
            ModelChannels.Store(earthAt(record), models, record);
        }

        return ModelChannels.Declare(layers).Zip(models, (channel, values) => Column.Of(channel.Name, channel.Unit, values));
    }

    /// <summary>The system with BGR's channel names, which its header implies.</summary>
    private static FdemSystem SystemOf(Arguments arguments)
    {
        var system = FdemSystemOptions.Given(arguments) ?? (FdemSystem)FdemSystemOptions.System.Read(UsualSystem, "");
        return system with
        {
            Coils = [.. system.Coils.Select((coil, i) => coil with { Inphase = $"REAL_{i + 1}", Quadrature = $"QUAD_{i + 1}" })],
        };
    }

    private sealed record Navigation(Column Record, Column Elevation, Column Height)
    {
        public Column[] All => [Record, Elevation, Height];
    }
}
