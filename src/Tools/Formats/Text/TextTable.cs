namespace AeroGeo.Tools.Formats.Text;

/// <summary>Rows of cells as text, for a terminal or as CSV.</summary>
internal static class TextTable
{
    /// <summary>Pads cells into columns: the first few to the left, and the rest, being numbers, to the right.</summary>
    public static string Align(IEnumerable<string[]> rows, int textColumns)
    {
        var all = rows.ToList();
        var widths = all[0].Select((_, column) => all.Max(row => row[column].Length)).ToList();
        return string.Join('\n', all.Select(row =>
            string.Join("  ", row.Select((cell, column) => column < textColumns ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column]))).TrimEnd()));
    }

    /// <summary>A user's text as a cell of CSV: quoted where it must be, and with an apostrophe before what a spreadsheet would run as a formula.</summary>
    public static string CsvCell(string text)
    {
        var safe = LooksLikeFormula(text) ? "'" + text : text;
        return safe.Any(letter => letter is ',' or ';' or '"' or < ' ') ? $"\"{safe.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : safe;
    }

    private static bool LooksLikeFormula(string text) => text.TrimStart('\'') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] && !TableLayout.IsNumber(text);
}
