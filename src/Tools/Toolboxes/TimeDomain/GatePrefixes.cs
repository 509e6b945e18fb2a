using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.TemSystems;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

/// <summary>Finds which of a survey's channels hold which of a system's gates. Their names are a prefix and a number.</summary>
internal static class GatePrefixes
{
    public static readonly TextsParameter Option = new(
        "gates",
        "Gate channels",
        "What the names of each moment's gate channels start with, such as LM_Data,HM_Data; detected if they are usual ones."
    );

    /// <summary>Last gates whose times differ by more than this factor are of different moments.</summary>
    private const double OtherMomentFactor = 1.5;

    /// <summary>The channels that are a prefix and a number, by that number.</summary>
    public static List<(int Number, string Name)> Numbered(Survey survey, string prefix) => ChannelNames.Numbered(survey.Names, prefix);

    /// <summary>Each of the system's channels that the survey has, with its prefix.</summary>
    public static List<(TemChannel Channel, string Prefix)> Match(Survey survey, TemSystem system, ToolRun run)
    {
        if (run.Arguments.Find(Option) is not { } given)
        {
            return Detect(survey, system, run);
        }

        var isOneForEach = given.Length == system.Channels.Length;
        var matches = given
            .Select((prefix, i) => (Channel: ChannelOf(survey, system, prefix, isOneForEach ? system.Channels[i] : null), prefix))
            .ToList();
        if (matches.DistinctBy(match => match.Channel.Name()).Count() < matches.Count)
        {
            throw new RefusalException($"{Option} needs one prefix for each of the system's {system}.");
        }

        foreach (var (channel, prefix) in matches.Where(match => !IsOfMoment(match.prefix, match.Channel)))
        {
            run.WarnOnce($"{prefix} is taken as the system's {channel.Name()}, though it is named as another moment. Check --system.");
        }

        return matches;
    }

    /// <summary>Whether a prefix names a channel's moment, or none.</summary>
    public static bool IsOfMoment(string prefix, TemChannel channel) =>
        MomentNames.MomentIn(prefix) is not { } moment || moment == MomentNames.MomentIn(channel.Moment);

    private static List<(TemChannel Channel, string Prefix)> Detect(Survey survey, TemSystem system, ToolRun run)
    {
        var matches = new List<(TemChannel Channel, string Prefix)>();
        var absent = new List<string>();
        foreach (var channel in system.Channels)
        {
            if (UsualPrefixes(survey, system, channel).FirstOrDefault(prefix => Numbered(survey, prefix).Count > 1) is { } found)
            {
                matches.Add((channel, found));
            }
            else if (channel.Component == 'z')
            {
                absent.Add(channel.Name());
            }
        }

        if (matches is [] || matches.DistinctBy(match => match.Prefix).Count() < matches.Count)
        {
            throw new RefusalException(
                $"{survey.Name} has no channels with usual names for the gates of {system}. "
                    + $"Give their prefixes with {Option}; it has {Phrases.List(survey.Names, 20)}."
            );
        }

        if (absent.Count > 0)
        {
            run.WarnOnce($"The system's {Phrases.List(absent)} is left out: no channels have usual names for it. {Option} names others.");
        }

        return matches;
    }

    /// <summary>The channel that a given prefix means: by its usual names, its moment, its place, or its number of gates.</summary>
    /// <param name="byPlace">The channel that has the prefix's place in the list; null if the list is not as long as the system.</param>
    private static TemChannel ChannelOf(Survey survey, TemSystem system, string prefix, TemChannel? byPlace)
    {
        var count = Numbered(survey, prefix).Count;
        if (count == 0)
        {
            throw ChannelNames.Missing(survey.Name, $"{prefix}_1", $"{Option}", survey.Names);
        }

        var component = MomentNames.ComponentIn(prefix);
        var channels = system.Channels.Where(channel => component is null || channel.Component == component).ToList();
        if (channels is [])
        {
            throw new RefusalException(
                $"{Option} {prefix} is the {component} component, but the system has only {system}. "
                    + $"Give a .gex file with ReceiverPolarizationXYZ={component}."
            );
        }

        var ofMoment = channels.FindAll(channel => IsOfMoment(prefix, channel)) is [_, ..] named ? named : channels;
        return ofMoment.Find(channel => UsualPrefixes(survey, system, channel).Contains(prefix, StringComparer.OrdinalIgnoreCase))
            ?? ofMoment.Find(channel => channel == byPlace)
            ?? ofMoment.Find(channel => prefix.Contains(channel.Moment, StringComparison.OrdinalIgnoreCase))
            ?? ofMoment.Find(channel => channel.Gates.Length == count)
            ?? (ofMoment is [var only] ? only : null)
            ?? throw new RefusalException($"{Option} {prefix} fits none of the system's {system}.");
    }

    private static IEnumerable<string> UsualPrefixes(Survey survey, TemSystem system, TemChannel channel)
    {
        var hasOneMoment = system.Channels.DistinctBy(other => other.Moment).Count() == 1;
        string?[] prefixes =
        [
            channel.Prefix,
            $"{channel.Name()}_dbdt",
            $"{channel.Name()}_Data",
            WorkbenchPrefix(survey, system, channel),
            $"{channel.Moment}_{channel.Component}",
            $"{channel.Moment}{channel.Component}",
            $"{channel.Moment}_{channel.Component}_G",
            $"{channel.Moment}_{channel.Component}_dBdt",
            channel.Name(),
            hasOneMoment ? $"{channel.Component}_Ch" : null,
        ];
        return prefixes.OfType<string>();
    }

    /// <summary>
    /// Aarhus Workbench numbers its channels as its .gex file does. Where the header's times show that the system has another order,
    /// as .stm files may, it is the channel whose last gate is at the right time.
    /// </summary>
    private static string WorkbenchPrefix(Survey survey, TemSystem system, TemChannel channel)
    {
        var byPlace = WorkbenchGateTimes.PrefixOf(Array.IndexOf(system.Channels, channel) + 1);
        var stated = WorkbenchGateTimes.ByPrefix(survey.Metadata.SourceHeader);
        if (channel.Component != 'z' || !stated.TryGetValue(byPlace, out var ownTimes))
        {
            return byPlace;
        }

        double Distance(double[] times) => Math.Abs(Math.Log(times[^1] / channel.Gates[^1].Centre()));
        var nearest = stated.MinBy(pair => Distance(pair.Value));
        return Distance(ownTimes) - Distance(nearest.Value) > Math.Log(OtherMomentFactor) ? nearest.Key : byPlace;
    }
}
