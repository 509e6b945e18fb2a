using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Simulation;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Export;
using AeroGeo.Tools.Gdal;
using AeroGeo.Tools.Import;
using AeroGeo.Tools.Surveys;
using AeroGeo.Tools.Toolboxes.FrequencyDomain;

namespace AeroGeo.Tools.Toolboxes.Simulation;

internal sealed class SimulateSurveyTool(StyleLibrary styles) : ITool
{
    private const string UsualSystem = "bgr-bks60";

    /// <summary>UTM zone 32, with the south-west corner in the open North Sea, where no real survey can be mistaken for this one.</summary>
    private static readonly (int Epsg, double West, double South) Site = (32632, 380_000, 6_020_000);

    private static readonly IntegerParameter Soundings = new("soundings", "Soundings", "The number of records in all, which sets the length of the lines.")
    { Default = "30000", Minimum = 10, Maximum = 50_000_000 };

    private static readonly IntegerParameter Lines = new("lines", "Lines", "The number of north-south lines; enough for a square area if left out.") { Minimum = 1, Maximum = 100_000 };
    private static readonly IntegerParameter Ties = new("ties", "Tie lines", "The number of east-west lines; one for every eight lines if left out.") { Minimum = 0, Maximum = 100_000 };
    private static readonly NumberParameter Spacing = new("line-spacing", "Line spacing", "The distance between lines.") { Unit = "m", Default = "200", Minimum = 1, Maximum = 10_000 };
    private static readonly NumberParameter Sampling = new("sample-spacing", "Sample spacing", "The distance between records.") { Unit = "m", Default = "4", Minimum = 0.1, Maximum = 1000 };
    private static readonly NumberParameter Height = new("height", "Height above ground", "The mean height of the coils; it wanders by 15 %.") { Unit = "m", Default = "35", Minimum = 5, Maximum = 1000 };
    private static readonly NumberParameter Relative = new("relative-error", "Relative noise", "Gaussian noise as a fraction of each reading.") { Default = "0.01", Minimum = 0, Maximum = 1 };
    private static readonly NumberParameter Floor = new("noise-floor", "Noise floor", "Gaussian noise on top of that.") { Unit = "ppm", Default = "2", Minimum = 0, Maximum = 1e5 };
    private static readonly IntegerParameter Seed = new("seed", "Seed", "The same seed gives the same survey.") { Default = "1", Minimum = 0, Maximum = int.MaxValue };
    private static readonly OutputParameter Output = OutputParameter.Survey("Simulated survey", "A survey GeoPackage, or a Geosoft XYZ file with a BGR header as a contractor would deliver it.", ".xyz");
    private static readonly OutputParameter Truth = new(Content.Survey, "true-models", "True models", "A survey with the true layers under each record, for depth-slices.", ".gpkg");

    public ToolDescription Description { get; } = new(
        "simulate-survey",
        "Simulate a survey",
        Toolbox.Lines,
        $"""
        Flies an EM system over a made-up coastal aquifer, with noise.

        The sea (0.3 Ω·m) lies to the north. Under the mainland and a barrier island, dry sand (300 Ω·m) covers fresh
        water (70 Ω·m), which floats on salt water (1.5 Ω·m). A valley filled with clay (10 Ω·m) lies buried from 12 m
        down. The system is {UsualSystem} unless another is given.
        """,
        [Soundings, Lines, Ties, Spacing, Sampling, Height, SystemOptions.System, SystemOptions.Coils, Relative, Floor, Seed, Output, Truth]);

    public void Run(ToolRun run)
    {
        var arguments = run.Arguments;
        var (plan, system) = (PlanOf(arguments), SystemOf(arguments));
        var (flown, heights) = plan.Fly();
        heights = Array.ConvertAll(heights, height => Math.Round(height, 2));
        if (system.Coils.Any(coil => !coil.Pair.Reaches(heights.Min())))
        {
            throw new RefusalException($"{Height} {plan.Height} m is too low for coils this far apart.");
        }

        var scene = new CoastalAquifer(plan.Width, plan.Length);
        (double Elevation, LayeredEarth Earth) Ground(int record) => scene.At(flown.X[record], flown.Y[record]);
        var readings = new FdemSimulation([.. system.Coils.Select(coil => coil.Pair)], new(arguments.Get(Relative), arguments.Get(Floor)), plan.Seed)
            .Measure(flown, heights, record => Ground(record).Earth, run.Workers, run.Begin("Flying"));

        var track = flown with { X = Array.ConvertAll(flown.X, x => Math.Round(Site.West + x, 1)), Y = Array.ConvertAll(flown.Y, y => Math.Round(Site.South + y, 1)) };
        var records = Enumerable.Range(0, track.Count);
        var topography = Column.Of("TOPO", "m", records.Select(record => Math.Round(Ground(record).Elevation, 2)));
        Column[] channels =
        [
            Column.Of("RECORD", null, records.Select(record => record + 1.0)),
            topography,
            Column.Of("H_LASER", "m", heights),
            .. readings.Select((values, i) => Column.Of(
                (i % 2 == 0 ? system.Coils[i / 2].Inphase : system.Coils[i / 2].Quadrature)!, "ppm", values.Select(value => Math.Round(value * system.Coils[i / 2].Scale, 2)))),
        ];
        run.Report.Note($"{Phrases.Count(track.Count, "sounding")} on {plan.Lines} lines and {plan.Ties} ties, over {plan.Width:N0} m by {plan.Length:N0} m");
        Write(run, Output, track, channels, system);
        if (arguments.Has(Truth))
        {
            var models = Blocks.Empty(2 * Ground(0).Earth.Tops.Length, track.Count);
            records.ToList().ForEach(record => ModelChannels.Store(Ground(record).Earth, models, record));
            var layers = ModelChannels.Declare(models.Length / 2).Zip(models, (channel, values) => Column.Of(channel.Name, channel.Unit, values));
            Write(run, Truth, track, [.. channels[..3], .. layers], system, Theme.Of(ModelChannels.Resistivity(0), styles.Resistivity));
        }
    }

    private static FlightPlan PlanOf(Arguments arguments)
    {
        var (soundings, spacing, sampling) = (arguments.Get(Soundings), arguments.Get(Spacing), arguments.Get(Sampling));
        var lines = arguments.Find(Lines) ?? (int)Math.Clamp(Math.Round(Math.Sqrt(0.9 * soundings * sampling / spacing)), 1, soundings / 8);
        var ties = arguments.Find(Ties) ?? (lines / 8);
        return soundings >= Math.Max(4 * lines, 8 * ties)
            ? new(soundings, lines, ties, spacing, sampling, arguments.Get(Height), arguments.Get(Seed))
            : throw new RefusalException($"{soundings} soundings are too few for {lines} lines and {ties} ties. Raise {Soundings}.");
    }

    /// <summary>The system with BGR's channel names, which its header implies.</summary>
    private static FdemSystem SystemOf(Arguments arguments)
    {
        var system = SystemOptions.Given(arguments) ?? (FdemSystem)SystemOptions.System.Read(UsualSystem, "");
        return system with { Coils = [.. system.Coils.Select((coil, i) => coil with { Inphase = $"REAL_{i + 1}", Quadrature = $"QUAD_{i + 1}" })] };
    }

    private static void Write(ToolRun run, OutputParameter output, Track track, Column[] channels, FdemSystem system, Theme? theme = null)
    {
        var survey = new ImportedSurvey(track, Crs.FromEpsg(Site.Epsg), null, [.. channels.Select(channel => (channel.Name, channel))], new() { System = system });
        if (FilePaths.Extension(run.Arguments.Get(output)) == ".gpkg")
        {
            survey.Write(run, output, theme);
        }
        else
        {
            var records = RecordStream.Of(track, survey.Crs, channels, survey.Metadata).Reporting(() => run.Begin("Writing"));
            XyzWriter.Write(run.Stage(output).Path, records, XyzLayout.Bgr, "PRIVTEXT", "Simulated by AeroGeo: these are not measurements");
        }
    }
}
