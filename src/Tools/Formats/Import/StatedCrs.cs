using System.Text.RegularExpressions;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Formats.Import;

/// <summary>Finds a CRS in the words around a table: its header, its columns' descriptions, and a .prj or .met beside it.</summary>
internal static partial class StatedCrs
{
    /// <returns>Null if none is stated. Words that name several systems count as none.</returns>
    public static Crs? Of(SourceTable table, SourceFile file)
    {
        var words = string.Join('\n', table.Header.Concat(table.Columns.Select(column => column.Description)));
        static Crs? Only(IEnumerable<string> names, Func<string, Crs?> read) => names.Distinct().ToList() is [var only] ? read(only) : null;
        return Only(EpsgCode().Matches(words).Select(match => match.Groups[1].Value), Crs.TryParse)
            ?? Beside(file)
            ?? Only(
                ZoneName().Matches(words).Select(match => string.Concat(match.Value.Where(char.IsLetterOrDigit)).ToUpperInvariant()),
                KnownCrs.Named
            );
    }

    /// <summary>Reads WKT, or the projection record of ASEG-GDF2.</summary>
    public static Crs? Beside(SourceFile file) =>
        new[] { file.TextBeside(".prj"), file.TextBeside(".met") }
            .OfType<string>()
            .Select(text => text.Contains('[') ? Crs.TryParse(text.Replace('\n', ' ')) : FromRecord(text))
            .FirstOrDefault(crs => crs is not null);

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
        @"(?<datum>GDA ?(94|2020)|WGS ?84|NAD ?(83|27)|ETRS ?89)[ ,/]+(?<grid>MGA|UTM)[ ,]*zone *(?<zone>[0-9]{1,2}) ?(?<half>[NS]\b)?",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ZoneName();

    [GeneratedRegex(
        @"^PROJ *(?<name>\S.*?)  +(?<datum>\S.*?)  +[0-9](.*Transverse Mercator( +(?<value>-?[0-9]+\.?[0-9]*))+)?",
        RegexOptions.Multiline
    )]
    private static partial Regex ProjectionRecord();
}
