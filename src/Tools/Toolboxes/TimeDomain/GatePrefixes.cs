using System.Text.RegularExpressions;
using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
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

    /// <summary>The channels that are a prefix and a number, by that number.</summary>
    public static List<(int Number, string Name)> Numbered(Survey survey, string prefix) =>
        [
            .. survey
                .Names.Select(name => Regex.Match(name, $@"^{Regex.Escape(prefix)}[_\[]?([0-9]{{1,3}})\]?$", RegexOptions.IgnoreCase))
                .Where(name => name.Success)
                .Select(name => (int.Parse(name.Groups[1].Value), name.Value))
                .Order(),
        ];

    /// <summary>Each of the system's channels that the survey has, with its prefix.</summary>
    public static List<(TemChannel Channel, string Prefix)> Match(Survey survey, TemSystem system, Arguments arguments)
    {
        if (arguments.Find(Option) is not { } given)
        {
            return Detect(survey, system);
        }

        var isOneForEach = given.Length == system.Channels.Length;
        var matches = given
            .Select((prefix, i) => (Channel: ChannelOf(survey, system, prefix, isOneForEach ? system.Channels[i] : null), prefix))
            .ToList();
        if (matches.DistinctBy(match => match.Channel.Name()).Count() < matches.Count)
        {
            throw new RefusalException($"{Option} needs one prefix for each of the system's {system}.");
        }

        return matches;
    }

    /// <summary>The survey's channel for each gate's number.</summary>
    /// <remarks>A full set of channels may be numbered from anywhere. Any other has the gates' numbers, or counts from 0.</remarks>
    public static Dictionary<int, string> NamesByGate(Survey survey, TemChannel channel, string prefix)
    {
        var numbered = Numbered(survey, prefix);
        var first = numbered[0];
        var last = numbered[^1];
        var firstGate = numbered.Count == channel.Gates.Length ? channel.Gates[0].Number : Math.Max(first.Number, 1);
        var shift = firstGate - first.Number;
        if (last.Number + shift > channel.Gates[^1].Number || numbered.DistinctBy(item => item.Number).Count() < numbered.Count)
        {
            throw new RefusalException(
                $"{survey.Name} has {numbered.Count} channels {first.Name} to {last.Name}, "
                    + $"but the system's {channel.Name()} has {channel.Gates.Length} gates."
            );
        }

        return numbered.ToDictionary(item => item.Number + shift, item => item.Name);
    }

    private static List<(TemChannel Channel, string Prefix)> Detect(Survey survey, TemSystem system)
    {
        var matches = new List<(TemChannel Channel, string Prefix)>();
        foreach (var channel in system.Channels)
        {
            if (UsualPrefixes(system, channel).FirstOrDefault(prefix => Numbered(survey, prefix).Count > 1) is { } found)
            {
                matches.Add((channel, found));
            }
        }

        if (matches is [])
        {
            throw new RefusalException(
                $"{survey.Name} has no channels with usual names for the gates of {system}. "
                    + $"Give their prefixes with {Option}; it has {Phrases.List(survey.Names, 20)}."
            );
        }

        return matches;
    }

    /// <summary>The channel that a given prefix means: by its usual names, its place, its moment, or its number of gates.</summary>
    /// <param name="byPlace">The channel that has the prefix's place in the list; null if the list is not as long as the system.</param>
    private static TemChannel ChannelOf(Survey survey, TemSystem system, string prefix, TemChannel? byPlace)
    {
        var count = Numbered(survey, prefix).Count;
        if (count == 0)
        {
            throw ChannelNames.Missing(survey.Name, $"{prefix}_1", $"{Option}", survey.Names);
        }

        return Array.Find(system.Channels, channel => UsualPrefixes(system, channel).Contains(prefix, StringComparer.OrdinalIgnoreCase))
            ?? byPlace
            ?? Array.Find(system.Channels, channel => prefix.Contains(channel.Moment, StringComparison.OrdinalIgnoreCase))
            ?? Array.Find(system.Channels, channel => channel.Gates.Length == count)
            ?? throw new RefusalException($"{Option} {prefix} fits none of the system's {system}.");
    }

    private static IEnumerable<string> UsualPrefixes(TemSystem system, TemChannel channel)
    {
        var hasOneMoment = system.Channels.DistinctBy(other => other.Moment).Count() == 1;
        string?[] prefixes =
        [
            channel.Prefix,
            $"{channel.Name()}_dbdt",
            $"{channel.Name()}_Data",
            $"DBDT_Ch{Array.IndexOf(system.Channels, channel) + 1}GT",
            $"{channel.Moment}_{channel.Component}",
            $"{channel.Moment}{channel.Component}",
            $"{channel.Moment}_{channel.Component}_G",
            $"{channel.Moment}_{channel.Component}_dBdt",
            channel.Name(),
            hasOneMoment ? $"{channel.Component}_Ch" : null,
        ];
        return prefixes.OfType<string>();
    }
}
