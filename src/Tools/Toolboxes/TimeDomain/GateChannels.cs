using System.Numerics.Tensors;
using System.Text.RegularExpressions;
using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Formats.TemSystems;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Systems;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

/// <summary>One channel of a system with a survey's readings of it, in V/(A·m⁴) unless they are raw voltages.</summary>
/// <param name="Channel">With the gates that can be used and that the survey has.</param>
/// <param name="Names">The survey's channel for each of those gates.</param>
internal sealed record GateReadings(TemChannel Channel, string[] Names, double[][] Values)
{
    public bool Has(int record) => Array.Exists(Values, gate => double.IsFinite(gate[record]));

    public double[] At(int record) => Array.ConvertAll(Values, gate => gate[record]);
}

/// <summary>Finds the channels that hold a system's gates, and the options that name them.</summary>
internal static partial class GateChannels
{
    public static readonly TextsParameter Gates = new(
        "gates",
        "Gate channels",
        "What the names of each moment's channels start with, such as LM_Data,HM_Data; detected if they are usual ones."
    );

    public static readonly NumberParameter Scale = new(
        "scale",
        "Scale",
        "What turns the readings into V/(A·m⁴), such as 1e-12 for pV, or -1 if they are negative; from their unit if left out."
    )
    {
        Minimum = -1e12,
        Maximum = 1e12,
    };

    public static readonly ChannelParameter Height = new(
        "height",
        "Height above ground",
        "The channel with the frame's height above ground in m; detected if it has a usual name."
    );

    private static readonly ChoiceParameter<Answer> Calibrated = new(
        "calibrated",
        "Already calibrated",
        "Whether the system's gate factors and the tilt have been applied; auto takes that of exports of Aarhus Workbench."
    )
    {
        Default = "auto",
        Advanced = true,
    };

    private enum Answer
    {
        Auto,
        Yes,
        No,
    }

    public static Parameter[] Options => [.. TemSystemOptions.All, Gates, Scale, Calibrated, Height];

    public static bool IsCalibrated(Survey survey, Arguments arguments) =>
        arguments.Get(Calibrated) != Answer.Auto
            ? arguments.Get(Calibrated) == Answer.Yes
            : new KeywordHeader(survey.Metadata.SourceHeader).Text("WB VERSION") is not null
                || survey.Metadata.History.Any(step => step.Tool == "tem-process");

    public static string HeightOf(Survey survey, Arguments arguments) =>
        survey.Choose(arguments, Height, survey.Metadata.Height, Role.Height)
        ?? throw new RefusalException(
            $"{survey.Name} has no channel with a usual name for the height above ground. Name it with {Height}, or run tem-navigation."
        );

    /// <summary>The system as far as the header of a Workbench export tells it: by the middles of its gates.</summary>
    public static TemSystem? InHeader(Survey survey) =>
        survey
            .Metadata.SourceHeader.Select(row => GateTimes().Match(row))
            .Where(row => row.Success)
            .Select(row => SystemText.NumbersIn(row.Groups[1].Value))
            .Where(times => times.Length > 1 && times.All(double.IsFinite))
            .Take(2)
            .Select(
                (times, i) =>
                    new TemChannel(
                        i == 0 ? "LM" : "HM",
                        'z',
                        new(0, 0),
                        [],
                        [.. times.Select((time, gate) => new TemGate(gate + 1, 0.9 * time, 1.1 * time, 1, 0.03))]
                    )
            )
            .ToArray()
            is [_, ..] channels
            ? new(channels, [], [], [])
            : null;

    /// <summary>The channels that are a prefix and a number, by that number.</summary>
    public static List<(int Number, string Name)> Numbered(Survey survey, string prefix) =>
        [
            .. survey
                .Names.Select(name => Regex.Match(name, $@"^{Regex.Escape(prefix)}[_\[]?([0-9]{{1,3}})\]?$", RegexOptions.IgnoreCase))
                .Where(name => name.Success)
                .Select(name => (int.Parse(name.Groups[1].Value), name.Value))
                .Order(),
        ];

    public static List<GateReadings> Read(Survey survey, TemSystem system, ToolRun run)
    {
        var (arguments, found) = (run.Arguments, new List<GateReadings>());
        foreach (var (whole, prefix) in Match(survey, system, arguments.Find(Gates)))
        {
            var numbered = Numbered(survey, prefix);
            var shift =
                numbered.Count == whole.Gates.Length ? whole.Gates[0].Number - numbered[0].Number
                : numbered[0].Number == 0 ? 1
                : 0;
            if (numbered[^1].Number + shift > whole.Gates[^1].Number || numbered.DistinctBy(item => item.Number).Count() < numbered.Count)
            {
                throw new RefusalException(
                    $"{survey.Name} has {numbered.Count} channels {numbered[0].Name} to {numbered[^1].Name}, but the system's {whole.Name()} has {whole.Gates.Length} gates."
                );
            }

            var (byGate, channel) = (
                numbered.ToDictionary(item => item.Number + shift, item => item.Name),
                (IsCalibrated(survey, arguments) ? whole.Calibrated() : whole).Usable()
            );
            channel = channel with { Gates = Array.FindAll(channel.Gates, gate => byGate.ContainsKey(gate.Number)), Prefix = prefix };
            var names = channel.Gates is []
                ? throw new RefusalException($"{survey.Name} has none of the usable gates of {whole.Name()}.")
                : Array.ConvertAll(channel.Gates, gate => byGate[gate.Number]);
            var (values, scale) = (survey.Read(names), ScaleOf(survey, names[0], arguments));
            Array.ForEach(values, gate => TensorPrimitives.Multiply(gate, scale, gate));
            run.Report.Note(
                $"{channel.Name()}: gates {channel.Gates[0].Number} to {channel.Gates[^1].Number} in {names[0]} to {names[^1]}{(scale == 1 ? "" : $", times {scale}")}"
            );
            found.Add(new(channel, names, values));
        }

        return found;
    }

    public static double ScaleOf(Survey survey, string channel, Arguments arguments) =>
        arguments.Find(Scale)
        ?? survey.Metadata.Of(channel).Unit switch
        {
            ['f', 'V', ..] => 1e-15,
            ['p', 'V', ..] => 1e-12,
            ['n', 'V', ..] => 1e-9,
            ['µ' or 'u', 'V', ..] => 1e-6,
            _ => 1,
        };

    /// <summary>Refuses readings that no ground could give, as from a wrong unit or sign.</summary>
    public static void CheckSize(Survey survey, GateReadings readings)
    {
        var typical = readings
            .Values.Select(gate => gate.Where(double.IsFinite).Median())
            .Where(double.IsFinite)
            .DefaultIfEmpty(1e-10)
            .Median();
        if ((readings.Channel.Component == 'z' ? typical : Math.Abs(typical)) is not (> 1e-17 and < 3e-7))
        {
            throw new RefusalException(
                $"The gates of {readings.Channel.Name()} in {survey.Name} are typically {typical:G2}, but V/(A·m⁴) are positive and about 1e-11. Give {Scale}; raw voltages need tem-process --voltages first."
            );
        }
    }

    /// <summary>Each of the system's channels that the survey has, with its prefix.</summary>
    private static List<(TemChannel Channel, string Prefix)> Match(Survey survey, TemSystem system, string[]? given)
    {
        IEnumerable<string> Usual(TemChannel channel) =>
            new[]
            {
                channel.Prefix,
                $"{channel.Name()}_dbdt",
                $"{channel.Name()}_Data",
                $"DBDT_Ch{Array.IndexOf(system.Channels, channel) + 1}GT",
                $"{channel.Moment}_{channel.Component}",
                $"{channel.Moment}{channel.Component}",
                $"{channel.Moment}_{channel.Component}_G",
                $"{channel.Moment}_{channel.Component}_dBdt",
                channel.Name(),
                system.Channels.DistinctBy(other => other.Moment).Count() == 1 ? $"{channel.Component}_Ch" : null,
            }.OfType<string>();
        if (given is null)
        {
            return
                system
                    .Channels.SelectMany(
                        channel => Usual(channel).Where(prefix => Numbered(survey, prefix).Count > 1).Take(1),
                        (channel, prefix) => (channel, prefix)
                    )
                    .ToList()
                    is [_, ..] detected
                ? detected
                : throw new RefusalException(
                    $"{survey.Name} has no channels with usual names for the gates of {system}. Give their prefixes with {Gates}; it has {Phrases.List(survey.Names, 20)}."
                );
        }

        TemChannel Of(string prefix, int place) =>
            Numbered(survey, prefix) is []
                ? throw ChannelNames.Missing(survey.Name, $"{prefix}_1", $"{Gates}", survey.Names)
                : system
                    .Channels.Where(channel => Usual(channel).Contains(prefix, StringComparer.OrdinalIgnoreCase))
                    .Concat(system.Channels.Skip(place).Take(given.Length == system.Channels.Length ? 1 : 0))
                    .Concat(system.Channels.Where(channel => prefix.Contains(channel.Moment, StringComparison.OrdinalIgnoreCase)))
                    .Concat(system.Channels.Where(channel => channel.Gates.Length == Numbered(survey, prefix).Count))
                    .FirstOrDefault()
                    ?? throw new RefusalException($"{Gates} {prefix} fits none of the system's {system}.");
        var matched = given.Select((prefix, i) => (Channel: Of(prefix, i), prefix)).ToList();
        return matched.DistinctBy(item => item.Channel.Name()).Count() == matched.Count
            ? matched
            : throw new RefusalException($"{Gates} needs one prefix for each of the system's {system}.");
    }

    [GeneratedRegex(@"Gates for channel \d+ *:(.*)")]
    private static partial Regex GateTimes();
}
