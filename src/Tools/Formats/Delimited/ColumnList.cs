using System.Text.RegularExpressions;
using AeroGeo.Tools.Formats.Tables;

namespace AeroGeo.Tools.Formats.Delimited;

/// <summary>The .hdr beside a table of ga-aem, which names its columns in rows such as "5 Easting" and "33-50 LMZ".</summary>
/// <param name="Columns">Each column's name, and that of the array which it is an element of.</param>
internal sealed partial record ColumnList(string File, List<(string Name, string? Array)> Columns)
{
    /// <returns>Null if there is no .hdr, or if it is something else than a list of columns from 1 up.</returns>
    public static ColumnList? Beside(SourceFile file)
    {
        var rows = file.TextBeside(".hdr")?.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];
        var columns = new List<(string Name, string? Array)>();
        foreach (var entry in rows.Select(row => Entry().Match(row)).SkipWhile(entry => !entry.Success))
        {
            if (!entry.Success || int.Parse(entry.Groups["first"].Value) != columns.Count + 1)
            {
                return null;
            }

            var name = entry.Groups["name"].Value.Trim();
            var count = entry.Groups["last"].Success ? int.Parse(entry.Groups["last"].Value) - columns.Count : 1;
            columns.AddRange(Enumerable.Range(0, Math.Max(count, 1)).Select(i => (ArrayNames.Of(name, i, count), count > 1 ? name : null)));
        }

        return columns.Count > 1 ? new(file.Beside(".hdr")!, columns) : null;
    }

    [GeneratedRegex(@"^(?<first>[0-9]{1,5})(\s*-\s*(?<last>[0-9]{1,5}))?\s+(?<name>\p{L}[^\t]*)")]
    private static partial Regex Entry();
}
