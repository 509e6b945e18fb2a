using System.Numerics;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Systems;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

/// <summary>A survey's frequency-domain readings and heights, with the options that say where they are.</summary>
/// <param name="System">The whole system, with the channels that were found.</param>
/// <param name="Coils">The pairs in use.</param>
/// <param name="Readings">In-phase and quadrature of each pair in use, in ppm as measured.</param>
/// <param name="Heights">Metres above ground; NaN where missing or beyond the limits.</param>
internal sealed record Soundings(FdemSystem System, List<FdemCoil> Coils, double[][] Readings, double[] Heights, string HeightChannel)
{
    public static ChannelParameter Height { get; } =
        new("height", "Height above ground", "The channel with the coils' height above ground in m; detected if it has a usual name.");

    private static ChannelsParameter Inphase { get; } =
        new(
            "inphase",
            "In-phase channels",
            "The in-phase channels in ppm, in the order of the coil pairs; detected where the survey or their names tell."
        );

    private static ChannelsParameter Quadrature { get; } = new("quadrature", "Quadrature channels", "The quadrature channels likewise.");

    private static NumberParameter MaxHeight { get; } =
        new("max-height", "Greatest height", "Soundings flown higher get NULL.")
        {
            Unit = "m",
            Default = "200",
            Minimum = 1,
            Maximum = CoilPair.HighestHeight,
            Advanced = true,
        };

    public static Parameter[] Options =>
        [SystemOptions.System, SystemOptions.Coils, Inphase, Quadrature, Height, MaxHeight, SystemOptions.DisplacementCurrents];

    /// <summary>The options of a tool that takes all heights.</summary>
    public static Parameter[] Channel => [.. Options.Except([MaxHeight])];

    /// <summary>The names of <see cref="Readings"/>.</summary>
    public IEnumerable<string> Channels => Coils.SelectMany(coil => new[] { coil.Inphase!, coil.Quadrature! });

    public static IEnumerable<FdemCoil> WithoutCoaxial(FdemSystem system) =>
        system.Coils.Where(coil => coil.Geometry != CoilGeometry.Vcx).ToList() is { Count: > 0 } others ? others : system.Coils;

    public static string HeightOf(Survey survey, Arguments arguments) =>
        survey.Choose(arguments, Height, survey.Metadata.Height, Role.Height)
        ?? throw new RefusalException(
            $"{survey.Name} has no channel with a usual name for the height above ground. Name it with {Height}; it has {Phrases.List(survey.Names)}."
        );

    /// <summary>All pairs at all heights, for a tool that makes new readings of them.</summary>
    public static Soundings ReadAll(Survey survey, ToolRun run)
    {
        var soundings = Read(survey, run, null, system => system.Coils);
        return soundings.Channels.FirstOrDefault(name => survey.Metadata.Of(name).MadeBy == run.Step.Tool) is { } own
            ? throw new RefusalException(
                $"{own} in {survey.Name} has been through {run.Step.Tool} already. Use the survey from before, or name its channels with {Inphase} and {Quadrature}."
            )
            : soundings;
    }

    /// <param name="frequencies">The option by which the user chooses pairs.</param>
    /// <param name="usual">The pairs to use if that option is not given.</param>
    public static Soundings Read(Survey survey, ToolRun run, NumbersParameter? frequencies, Func<FdemSystem, IEnumerable<FdemCoil>> usual)
    {
        var arguments = run.Arguments;
        var system = SystemOptions.Given(arguments)
            ?? survey.Metadata.System
            ?? throw SystemOptions.Missing($"{survey.Name} does not say which system measured it");
        var chosen = (
            (frequencies is null ? null : arguments.Find(frequencies))?.SelectMany(hertz => PairsAt(system, hertz, frequencies!))
            ?? usual(system)
        )
            .Distinct()
            .ToList();
        var found = Locate(survey, system, chosen, run);
        var coils = chosen.ConvertAll(coil =>
            found.GetValueOrDefault(coil)
            ?? throw new RefusalException(
                $"{survey.Name} has no channels that are known to hold {coil}{(coil.Inphase is null ? "" : $", such as {coil.Inphase} and {coil.Quadrature}")}. "
                    + $"Name them with {Inphase} and {Quadrature}; it has {Phrases.List(survey.Names)}."
            )
        );
        var height = HeightOf(survey, arguments);

        coils.ForEach(coil =>
            run.Report.Note($"{coil}: {coil.Inphase}, {coil.Quadrature}{(coil.Scale == 1 ? "" : $", divided by {coil.Scale}")}")
        );
        run.Report.Note($"Height: {height}");
        return new(
            system with
            {
                Coils = [.. system.Coils.Select(coil => found.GetValueOrDefault(coil) ?? coil)],
            },
            coils,
            ReadAsMeasured(survey, coils),
            frequencies is null ? survey.ReadMetres(height) : ReadHeights(survey, height, coils, run),
            height
        );
    }

    /// <summary>The survey's metadata with what was found here, so that the next tool need not be told again.</summary>
    public SurveyMetadata Remembered(Survey survey) => survey.Metadata with { System = System, Height = HeightChannel };

    public Complex At(int pair, int record) => new(Readings[2 * pair][record], Readings[(2 * pair) + 1][record]);

    public string FlagChannel(FdemCoil coil) => $"flag_{System.Suffix(coil)}";

    public string NoiseChannel(FdemCoil coil) => $"noise_{System.Suffix(coil)}";

    public ReadingFlags[] Flags(Survey survey, FdemCoil coil) =>
        survey.Find(FlagChannel(coil)) is { } channel
            ? Array.ConvertAll(survey.Read(channel), flags => flags > 0 ? (ReadingFlags)(int)flags : default)
            : new ReadingFlags[survey.Count];

    /// <summary>Adds the readings of all pairs under new names, to which the system then points.</summary>
    public void AddTo(ChannelSet results, string suffix, string what)
    {
        string Renamed(string name) => (name.EndsWith("_cor", StringComparison.Ordinal) && suffix != "_cor" ? name[..^4] : name) + suffix;
        foreach (var (i, name) in Channels.Index())
        {
            results.Add(
                Renamed(name),
                "ppm",
                $"{name}, {what}",
                Array.ConvertAll(Readings[i], reading => Math.Round(reading * Coils[i / 2].Scale, 3))
            );
        }

        results.Metadata = results.Metadata with
        {
            Height = HeightChannel,
            System = System with
            {
                Coils = Coils.ConvertAll(coil => coil with { Inphase = Renamed(coil.Inphase!), Quadrature = Renamed(coil.Quadrature!) }),
            },
        };
    }

    private static List<FdemCoil> PairsAt(FdemSystem system, double hertz, Parameter option) =>
        system.Coils.GroupBy(coil => Math.Abs((coil.Frequency / hertz) - 1)).MinBy(group => group.Key)
            is { Key: < ReadingChannels.SameFrequency } nearest
            ? [.. nearest]
            : throw new RefusalException(
                $"{option} names {hertz} Hz, but the system has {Phrases.List(system.Coils.Select(coil => coil.Frequency))} Hz."
            );

    private static Dictionary<FdemCoil, FdemCoil?> Locate(Survey survey, FdemSystem system, List<FdemCoil> chosen, ToolRun run)
    {
        string[] inphase = run.Arguments.Find(Inphase) ?? [],
            quadrature = run.Arguments.Find(Quadrature) ?? [];
        if (inphase.Length + quadrature.Length == 0)
        {
            return system.Coils.ToDictionary(coil => coil, coil => ReadingChannels.Detect(survey, system, coil, run.Report));
        }

        var named = inphase.Length == system.Coils.Count ? system.Coils : chosen;
        if (
            inphase.Length != named.Count
            || quadrature.Length != named.Count
            || inphase.Union(quadrature, StringComparer.OrdinalIgnoreCase).Count() != 2 * named.Count
        )
        {
            throw new RefusalException(
                $"{Inphase} and {Quadrature} name {inphase.Length} and {quadrature.Length} channels. "
                    + $"Give each a channel of its own for each of the {system.Coils.Count} coil pairs, in the order {string.Join(',', system.Coils)}."
            );
        }

        return named
            .Index()
            .ToDictionary(
                pair => pair.Item,
                FdemCoil? (pair) =>
                    ReadingChannels.Named(
                        survey,
                        pair.Item,
                        survey.Require(inphase[pair.Index], Inphase),
                        survey.Require(quadrature[pair.Index], Quadrature)
                    )
            );
    }

    private static double[][] ReadAsMeasured(Survey survey, List<FdemCoil> coils)
    {
        var readings = survey.Read([.. coils.SelectMany(coil => new[] { coil.Inphase!, coil.Quadrature! })]);
        for (var i = 0; i < readings.Length; i++)
        {
            var scale = coils[i / 2].Scale;
            foreach (ref var reading in readings[i].AsSpan())
            {
                reading /= scale;
            }
        }

        return readings;
    }

    private static double[] ReadHeights(Survey survey, string channel, List<FdemCoil> coils, ToolRun run)
    {
        double lowest = coils.Max(coil => coil.Pair.LowestHeight),
            highest = run.Arguments.Get(MaxHeight);
        var heights = survey.ReadMetres(channel);
        run.WarnOf(heights.Count(height => height > highest), "record", $"flown above {highest} m ({MaxHeight}) left NULL.");
        run.WarnOf(heights.Count(height => !(height >= lowest)), "record", $"with {channel} missing or under {lowest:0.##} m left NULL.");
        return Array.ConvertAll(heights, height => height >= lowest && height <= highest ? height : double.NaN);
    }
}
