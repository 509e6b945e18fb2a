namespace AeroGeo.Tools.Surveys;

/// <summary>Finds columns by their names.</summary>
internal static class ChannelNames
{
    /// <summary>A name in lower case, without punctuation or a unit in brackets: "Easting (m)" gives "easting".</summary>
    public static string Bare(string name) => string.Concat(UnitNames.Without(name).Where(char.IsLetterOrDigit)).ToLowerInvariant();

    public static bool IsWellKnown(string name) =>
        new[] { Role.Easting, Role.Northing, Role.Longitude, Role.Latitude, Role.Line }.Any(role => role.In([name]) is not null);

    /// <summary>The pair of coordinate columns; projected ones if there are both kinds, unless degrees are preferred.</summary>
    public static (string East, string North)? Position(IEnumerable<string> names, bool preferDegrees = false)
    {
        (string, string)? Pair(Role east, Role north) => (east.In(names), north.In(names)) is ({ } x, { } y) ? (x, y) : null;
        var (projected, degrees) = (Pair(Role.Easting, Role.Northing), Pair(Role.Longitude, Role.Latitude));
        return preferDegrees ? degrees ?? projected : projected ?? degrees;
    }

    public static RefusalException Missing(string file, string channel, string option, IEnumerable<string> names) =>
        new($"{file} has no channel {Phrases.Quote(channel)} ({option}); it has {Phrases.List(names)}.{Phrases.Suggest(channel, names)}");
}
