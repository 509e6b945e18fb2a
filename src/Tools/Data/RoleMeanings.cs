namespace AeroGeo.Tools.Data;

/// <summary>Roles that are easily given each other's channel, and whose usual names tell them apart.</summary>
internal static class RoleMeanings
{
    /// <summary>Contractors give these names to heights above ground and above sea level alike.</summary>
    private static readonly Role AnyHeight = new("(?:alt|altitude|height)m?");

    private static readonly (Role Role, string Meaning)[] All =
    [
        (Roles.Height, "a height above ground"),
        (Roles.DetectorHeight, "a height above ground"),
        (Roles.Elevation, "the ground's elevation"),
        (Roles.CanopyHeight, "the vegetation's height"),
        (Roles.AirTemperature, "a temperature"),
        (Roles.AirPressure, "a pressure"),
        .. Roles.Windows.Zip(["the total count", "the potassium window", "the uranium window", "the thorium window"]),
        (Roles.CosmicWindow, "the cosmic window"),
        (Roles.Pitch, "an angle"),
        (Roles.Roll, "an angle"),
    ];

    /// <summary>What a role means, and what a channel's name says instead; null unless the two contradict each other.</summary>
    public static (string Wanted, string Named)? Conflict(Role role, string channel)
    {
        if (All.FirstOrDefault(known => known.Role == role).Meaning is not { } wanted)
        {
            return null;
        }

        var named = All.Where(known => known.Role.Fits(channel)).Select(known => known.Meaning).ToList();
        if (Roles.Altitude.Fits(channel) && !AnyHeight.Fits(channel))
        {
            named.Add("the sensor's elevation");
        }

        return named is [] || named.Contains(wanted) ? null : (wanted, named[0]);
    }

    /// <summary>Whether a name may be that of a height above ground, or of one above sea level.</summary>
    public static bool IsVague(string channel) => AnyHeight.Fits(channel);

    /// <summary>Whether a name can only be that of a height above ground.</summary>
    public static bool IsAboveGround(string channel) =>
        (Roles.Height.Fits(channel) || Roles.DetectorHeight.Fits(channel)) && !AnyHeight.Fits(channel);
}
