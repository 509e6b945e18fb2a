using System.Text.RegularExpressions;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Formats.Import;

/// <summary>Finds a CRS in the words around a table: its header, its columns' descriptions, and a .prj or .met beside it.</summary>
internal static partial class StatedCrs
{
    /// <returns>Null if none is stated. Words that name several systems count as none.</returns>
    public static Crs? Of(SourceTable table, SourceFile file)
    {
        var words = string.Join('\n', table.Header.Concat(table.Columns.Select(column => column.Description)));
        var codes = CodesIn(words).Distinct().ToList();
        return (codes is [var code] ? Crs.TryParse(code) : null) ?? Beside(file) ?? FromRecord(words) ?? FromZone(words);
    }

    /// <summary>Refuses files that were joined end to end, if their headers name different systems or zones.</summary>
    public static void RefuseSecond(SourceTable table)
    {
        static IEnumerable<string> NamesIn(string row) =>
            CodesIn(row).Select(code => $"EPSG:{code}").Concat(Zone().Matches(row).Select(match => $"zone {match.Groups["zone"].Value}"));
        var first = table.Header.SelectMany(NamesIn).ToList();
        if (first is [var stated, ..] && table.LaterComments.SelectMany(NamesIn).Except(first).FirstOrDefault() is { } later)
        {
            throw new RefusalException($"{table.Name} starts in {stated}, and goes on in {later}. Make a file of each part.");
        }
    }

    /// <summary>Reads WKT, or the projection record of ASEG-GDF2.</summary>
    public static Crs? Beside(SourceFile file) =>
        new[] { file.TextBeside(".prj"), file.TextBeside(".met") }
            .OfType<string>()
            .Select(text => text.Contains('[') ? Crs.TryParse(text.Replace('\n', ' ')) : FromRecord(text))
            .FirstOrDefault(crs => crs is not null);

    private static IEnumerable<string> CodesIn(string words) => EpsgCode().Matches(words).Select(match => match.Groups[1].Value);

    /// <summary>Reads one zone, such as MGA55 or UTM zone 32N, with the datum that is named for it.</summary>
    private static Crs? FromZone(string words)
    {
        var systems = new HashSet<(string? Datum, int Zone, bool? South)>();
        foreach (var row in words.Split('\n'))
        {
            foreach (var groups in Zone().Matches(row).Select(match => match.Groups))
            {
                var grid = groups["grid"].Value.ToUpperInvariant();
                var family = grid switch
                {
                    "MGA" => "GDA" + groups["year"].Value,
                    "AMG" => "AGD" + groups["year"].Value,
                    _ => "",
                };
                var datum =
                    family == ""
                        ? DatumOfUtm(row, words)
                        : OnlyDatum(row, family) ?? OnlyDatum(words, family) ?? (groups["year"].Success ? family : null);
                systems.Add((datum, int.Parse(groups["zone"].Value), IsSouth(groups["half"].Value, datum)));
            }
        }

        systems.RemoveWhere(system => system.South is null && systems.Any(other => other.Zone == system.Zone && other.South is not null));
        return systems.ToList() is [({ } name, >= 1 and <= 60 and var zone, { } south)] ? KnownCrs.Utm(name, zone, south) : null;
    }

    /// <summary>The one in the zone's row, or else in a row such as "Datum: ED50". WGS 84 elsewhere may be that of the navigation.</summary>
    private static string? DatumOfUtm(string row, string words)
    {
        var stated = DatumRow().Matches(words).Select(match => match.Groups["name"].Value);
        var names = stated.Select(name => OnlyDatum(name, "") ?? name.Trim().ToUpperInvariant()).Distinct().ToList();
        if (Datum().IsMatch(row))
        {
            return OnlyDatum(row, "");
        }

        return names is [var only] ? only : null;
    }

    private static string? OnlyDatum(string words, string family)
    {
        var names = Datum().Matches(words).Select(match => string.Concat(match.Value.Where(char.IsLetterOrDigit)).ToUpperInvariant());
        return names.Where(name => name.StartsWith(family, StringComparison.Ordinal)).Distinct().ToList() is [var only] ? only : null;
    }

    /// <returns>Null if neither the words nor the datum show the hemisphere.</returns>
    private static bool? IsSouth(string half, string? datum) =>
        datum?.PadRight(3)[..3] switch
        {
            "GDA" or "AGD" => true,
            "NAD" or "ETR" => false,
            _ => half == "" ? null : half[0] is 'S' or 's',
        };

    private static Crs? FromRecord(string text)
    {
        if (ProjectionRecord().Match(text) is not { Success: true } record)
        {
            return null;
        }

        if (KnownCrs.Named(record.Groups["name"].Value) is { } named)
        {
            return named;
        }

        var parameters = record.Groups["value"].Captures.Select(value => double.Parse(value.Value)).ToArray();
        return parameters is [var latitude, var longitude, var scale, var east, var north]
            ? KnownCrs.TransverseMercator(record.Groups["datum"].Value, (latitude, longitude), scale, (east, north))
            : null;
    }

    [GeneratedRegex(@"EPSG[\s:=]*([0-9]{4,6})", RegexOptions.IgnoreCase)]
    private static partial Regex EpsgCode();

    [GeneratedRegex(
        @"(?<![a-z])(GDA[ _-]?(94|2020)|AGD[ _-]?(66|84)|WGS[ _-]?(84|72)|NAD[ _-]?(83|27)|ETRS[ _-]?89|ED[ _-]?50|SAD[ _-]?69"
            + @"|PSAD[ _-]?56|SIRGAS[ _-]?2000|Arc[ _-]?19[56]0|Corrego Alegre|Adindan|Minna|Indian[ _-]?19[0-9]{2})(?![0-9])",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Datum();

    [GeneratedRegex(@"(?<!(vertical|height|elevation|gravity|gps) )datum[ .:=]+(?<name>[a-z]{2}[^,;\n]*)", RegexOptions.IgnoreCase)]
    private static partial Regex DatumRow();

    [GeneratedRegex(
        @"(?<![a-z])(?<grid>MGA|AMG|UTM)( ?(?<year>94|2020|66|84))?[ ,/_(-]*(zone[ :=_]*|z)?(?<zone>[0-9]{1,2})(?![0-9]|[.,][0-9])"
            + @" ?(?<half>(N(orth(ern)?)?|S(outh(ern)?)?)\b)?",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Zone();

    [GeneratedRegex(
        @"^PROJ *(?<name>\S.*?)  +(?<datum>\S.*?)  +[0-9](.*Transverse Mercator( +(?<value>-?[0-9]+\.?[0-9]*))+)?",
        RegexOptions.Multiline
    )]
    private static partial Regex ProjectionRecord();
}
