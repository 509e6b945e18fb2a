using System.Text.RegularExpressions;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Formats.Instruments;

/// <summary>What the rows above the readings of a GEM Systems GSM-19 say.</summary>
internal static partial class GemHeader
{
    private static readonly string[] RomanMonths = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII"];

    private static readonly string[] OwnNames =
        "X Y lat lon elevation nT nT/m sq cor-nT sat position-type time picket-x picket-y slope n*[kHz ip op h1 h2 pT]".Split(' ');

    /// <summary>Whether a row names columns just as the instrument does, so that a dump is known even without its banner.</summary>
    public static bool HasOwnNames(string row) => NamesIn(row)?.All(OwnNames.Contains) == true;

    public static bool IsBanner(string row) => Banner().IsMatch(row);

    /// <summary>Whether a row starts a base station's file, whose extension is .b.</summary>
    public static bool StartsBase(string row) => BaseName().IsMatch(row);

    /// <summary>The names in a row such as "/X Y nT sq cor-nT time"; null for any other row.</summary>
    public static string[]? NamesIn(string row)
    {
        var names = row.TrimStart('/', ' ').Split([' ', '\t', ',', ';'], StringSplitOptions.RemoveEmptyEntries);
        var hasReadings = names.Contains("sq") || names.Contains("n*[kHz");
        return row.TrimStart().StartsWith('/') && names.Contains("time") && hasReadings ? names : null;
    }

    /// <summary>The name in a row such as "/= time:time:ID", of which GEMLink writes one per column.</summary>
    public static string? ListedName(string row) => Listed().Match(row) is { Success: true } match ? match.Groups[1].Value : null;

    /// <summary>The day of a row such as "/ID 1 file 01survey.b 19 VI 21", as 2021-6-19. The banner's is the firmware's.</summary>
    public static string? DateIn(string row)
    {
        var match = FileDate().Match(row);
        var month = Array.IndexOf(RomanMonths, match.Groups["month"].Value) + 1;
        if (month == 0)
        {
            return null;
        }

        var year = int.Parse(match.Groups["year"].Value);
        var century = year > 99 ? 0 : year < 80 ? 2000 : 1900;
        return $"{century + year}-{month}-{match.Groups["day"].Value}";
    }

    /// <summary>The hours by which the instrument's clock is ahead of UTC; null if the header does not say.</summary>
    public static double? HoursAheadOfUtc(IEnumerable<string> header)
    {
        if (header.Select(row => Zone().Match(row)).FirstOrDefault(match => match.Success) is not { Groups: var zone })
        {
            return null;
        }

        double Number(string part) => zone[part].Success ? double.Parse(zone[part].Value) : 0;
        return (zone["sign"].Value == "-" ? -1 : 1) * (Number("hours") + (Number("minutes") / 60));
    }

    /// <summary>The GPS's datum; or with it the UTM zone of a row such as "/33T", whose letter is the band of latitude.</summary>
    public static Crs? CrsOf(IReadOnlyList<string> header, bool inDegrees)
    {
        var datum = header.Select(row => GpsDatum().Match(row)).FirstOrDefault(match => match.Success)?.Groups[1].Value ?? "WGS 84";
        if (inDegrees)
        {
            return KnownCrs.Named(datum);
        }

        var zones = header.Select(row => UtmZone().Match(row)).Where(match => match.Success);
        if (zones.DistinctBy(match => match.Groups["zone"].Value).ToList() is not [{ Groups: var only }])
        {
            return null;
        }

        return KnownCrs.Utm(datum, int.Parse(only["zone"].Value), south: only["band"].Value[0] < 'N');
    }

    [GeneratedRegex(@"^\W*Gem Systems[ ,]+GSM-?19", RegexOptions.IgnoreCase)]
    private static partial Regex Banner();

    [GeneratedRegex(@"^\W*ID\b.*\.b\b")]
    private static partial Regex BaseName();

    [GeneratedRegex(@"^\s*/=\s*([^:\s]+):")]
    private static partial Regex Listed();

    [GeneratedRegex(@"^\W*ID\b.*[\s,](?<day>[0-9]{1,2})[\s,]*(?<month>[IVX]+)[\s,]*(?<year>[0-9]{2}|[0-9]{4})[\s,]*$")]
    private static partial Regex FileDate();

    [GeneratedRegex(@"^/UTC ?((?<sign>[-+])(?<hours>[0-9]{1,2}(\.[0-9]+)?)(:(?<minutes>[0-9]{2}))?)?[\s,]*$")]
    private static partial Regex Zone();

    [GeneratedRegex(@"^/GPS datum\s+([^\s,]+)")]
    private static partial Regex GpsDatum();

    [GeneratedRegex(@"^/(?<zone>0?[1-9]|[1-5][0-9]|60)(?<band>[C-HJ-NP-X])[\s,]*$")]
    private static partial Regex UtmZone();
}
