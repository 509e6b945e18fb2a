using AeroGeo.Tools.Data;

namespace AeroGeo.Tools.Formats.Geosoft;

/// <summary>The channels of a database that say where a sample was taken, and not what was measured.</summary>
/// <param name="East">The one that is most likely to give the position; null if there is none.</param>
internal sealed record Coordinates(string? East, HashSet<string> Names)
{
    public static Coordinates Among(List<string> names, (string East, string North)? stated)
    {
        Role[] roles = [Roles.Easting, Roles.Northing, Roles.Longitude, Roles.Latitude];
        var position = stated ?? ChannelNames.Position(names);
        bool IsCoordinate(string name) => name == position?.East || name == position?.North || roles.Any(role => role.Fits(name));
        return new(position?.East, [.. names.Where(IsCoordinate)]);
    }
}
