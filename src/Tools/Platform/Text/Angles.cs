using System.Text.RegularExpressions;

namespace AeroGeo.Tools.Platform.Text;

/// <summary>Reads longitudes and latitudes that are written in degrees, minutes and seconds, or with a hemisphere's letter.</summary>
internal static partial class Angles
{
    /// <summary>Reads Geosoft's −35.14.30.25, and −35:14:30.25, 35°14'30.25"S, S 35 14.504, 35.2417S or NMEA's 3514.504S.</summary>
    /// <returns>Degrees toward east or north; null for other text.</returns>
    public static double? Parse(string text)
    {
        var match = Dotted().Match(text);
        match = match.Success ? match : Nmea().Match(text);
        match = match.Success ? match : Marked().Match(text);
        var letters = match.Groups["side"].Captures;
        var sign = match.Groups["sign"].Value;
        if (!match.Success || letters.Count + sign.Length > 1)
        {
            return null;
        }

        var parts = match.Groups["part"].Captures.Select(part => double.Parse(part.Value.Replace(',', '.'))).ToList();
        if (parts[0] > 360 || parts.Skip(1).Any(part => part > 60) || !parts.SkipLast(1).All(double.IsInteger))
        {
            return null;
        }

        var degrees = parts.Select((part, place) => part / Math.Pow(60, place)).Sum();
        var isNegative = sign is "-" or "−" || match.Groups["side"].Value.ToUpperInvariant() is "S" or "W";
        return isNegative ? -degrees : degrees;
    }

    [GeneratedRegex(@"^(?<sign>[-+−])?(?<part>[0-9]{1,3})\.(?<part>[0-9]{2})\.(?<part>[0-9]{2}(\.[0-9]+)?)(?<side>[NSEW])?$")]
    private static partial Regex Dotted();

    [GeneratedRegex(@"^(?<part>[0-9]{2,3})(?<part>[0-9]{2}\.[0-9]+) ?(?<side>[NSEW])$")]
    private static partial Regex Nmea();

    [GeneratedRegex(
        @"^(?<side>[NSEW])? *(?<sign>[-+−])?(?<part>[0-9]{1,3}([.,][0-9]+)?)"
            + @"([°º˚d:'′’m ]+(?<part>[0-9]{1,2}([.,][0-9]+)?)){0,2}[°º˚'′’""″” ]*(?<side>[NSEW])?$"
    )]
    private static partial Regex Marked();
}
