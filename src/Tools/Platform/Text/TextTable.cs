namespace AeroGeo.Tools.Platform.Text;

/// <summary>Rows of cells as text, for a terminal or as CSV.</summary>
internal static class TextTable
{
    /// <summary>Pads cells into columns: the first few to the left, and the rest, being numbers, to the right.</summary>
    public static string Align(IEnumerable<string[]> rows, int textColumns)
    {
        var all = rows.ToList();
        var widths = all[0].Select((_, column) => all.Max(row => row[column].Length)).ToList();
        return string.Join(
            '\n',
            all.Select(row =>
                string.Join(
                        "  ",
                        row.Select((cell, column) => column < textColumns ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column]))
                    )
                    .TrimEnd()
            )
        );
    }

    /// <summary>A file of UTF-8 text with Unix line ends.</summary>
    public static StreamWriter Create(string path) => new(path, append: false, encoding: null, bufferSize: 1 << 16) { NewLine = "\n" };

    public static string OneLine(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)) : text;

    /// <summary>
    /// A user's text as a cell: on one line, quoted where it must be, and with an apostrophe before what a spreadsheet would run as a
    /// formula.
    /// </summary>
    /// <param name="quoteBlanks">For a table whose cells are parted by blanks.</param>
    public static string Cell(string text, bool quoteBlanks = false)
    {
        var safe = OneLine(LooksLikeFormula(text) ? "'" + text : text);
        return
            safe.Any(letter => letter is ',' or ';' or '"' or '|' || (quoteBlanks && letter == ' '))
            || safe is ['/' or '#' or '%' or '!', ..]
            ? $"\"{safe.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : safe;
    }

    /// <summary>The inverse of <see cref="Cell"/>, for a cell that has lost its quotes.</summary>
    public static string Unguarded(string cell) => cell is ['\'', ..] && LooksLikeFormula(cell[1..]) ? cell[1..] : cell;

    private static bool LooksLikeFormula(string text) =>
        text.TrimStart('\'').TrimStart() is ['=' or '+' or '-' or '@', ..] && !NumberText.IsNumber(text);
}
