using System.Text.RegularExpressions;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Data;

/// <summary>Finds columns by their names.</summary>
internal static class ChannelNames
{
    /// <summary>The columns in which an export gives the position, where channels with usual names hold other coordinates.</summary>
    public static string[] Geometry => ["geom_x", "geom_y"];

    /// <summary>A name in lower case, without punctuation or a unit in brackets: "Easting (m)" gives "easting".</summary>
    public static string Bare(string name) => string.Concat(UnitNames.Without(name).Where(char.IsLetterOrDigit)).ToLowerInvariant();

    public static bool IsWellKnown(string name) =>
        Geometry.Contains(name)
        || new[] { Roles.Easting, Roles.Northing, Roles.Longitude, Roles.Latitude, Roles.Line }.Any(role => role.In([name]) is not null);

    /// <summary>The pair of coordinate columns; projected ones if there are both kinds, unless degrees are preferred.</summary>
    public static (string East, string North)? Position(IEnumerable<string> names, bool preferDegrees = false)
    {
        if (Geometry.All(names.Contains))
        {
            return (Geometry[0], Geometry[1]);
        }

        var projected = Pair(Roles.Easting, Roles.Northing);
        var degrees = Pair(Roles.Longitude, Roles.Latitude);
        return preferDegrees ? degrees ?? projected : projected ?? degrees;

        (string, string)? Pair(Role east, Role north) => east.In(names) is { } x && north.In(names) is { } y ? (x, y) : null;
    }

    /// <summary>The channels that are a prefix, a number and perhaps a unit, by that number.</summary>
    public static List<(int Number, string Name)> Numbered(IEnumerable<string> names, string prefix)
    {
        var pattern = new Regex($@"^{Regex.Escape(prefix)}[_\[]?([0-9]{{1,5}})\]?[ _]*$", RegexOptions.IgnoreCase);
        return
        [
            .. names
                .Where(name => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))
                .Select(name => (Match: pattern.Match(UnitNames.Without(name)), Name: name))
                .Where(channel => channel.Match.Success)
                .Select(channel => (Number: int.Parse(channel.Match.Groups[1].Value), channel.Name))
                .OrderBy(channel => channel.Number),
        ];
    }

    /// <summary>The channels that are a prefix and consecutive numbers from 0 or 1, in order: RHO_I_1…, RHO_I[0]… or spc_ch001….</summary>
    public static List<string> Series(IEnumerable<string> names, string prefix)
    {
        var numbered = Numbered(names, prefix);
        if (numbered is [] || numbered[0].Number > 1)
        {
            return [];
        }

        var first = numbered[0].Number;
        return [.. numbered.TakeWhile((channel, i) => channel.Number == first + i).Select(channel => channel.Name)];
    }

    public static RefusalException Missing(string file, string channel, string option, IEnumerable<string> names) =>
        new($"{file} has no channel {Phrases.Quote(channel)} ({option}); it has {Phrases.List(names)}.{Phrases.Suggest(channel, names)}");
}
