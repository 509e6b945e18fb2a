using System.Text.RegularExpressions;
using AeroGeo.Tools.Data;

namespace AeroGeo.Tools.Formats.Gravimeters;

/// <summary>Tells heights above the ellipsoid from those above sea level, by their channel's name and description.</summary>
internal static class HeightDatums
{
    /// <summary>The description that keeps the datum of a channel whose name does not tell it.</summary>
    public const string EllipsoidalDescription = "The height above the ellipsoid";

    private const string EllipsoidalName =
        $"^{Roles.HeightWord}?ell|ellip|(?<![a-z])(?:ell|hae)(?![a-z])|grs_?80|wgs_?84|etrs_?89|gps|gnss";
    private const string Orthometric = "msl|asl|ortho|geoid|egm|navd|ahd|nhn|sea.?level";

    /// <summary>Whether a name such as h_ell, HAE or gps_z, or a description, says that heights count from the ellipsoid.</summary>
    public static bool IsEllipsoidal(string channel, string? description = null) =>
        !Says(channel, Orthometric)
        && (Says(channel, EllipsoidalName) || (Says(description, "ellipsoid") && !Says(description, Orthometric)));

    private static bool Says(string? text, string pattern) => Regex.IsMatch(text ?? "", pattern, RegexOptions.IgnoreCase);
}
