using System.Text.RegularExpressions;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Delimited;

/// <summary>The names and units of a text table's columns, as found among the rows above its records.</summary>
/// <param name="LastRow">The number of the row of units, or else of the row of names.</param>
internal sealed partial record TableHeading(TextRow NameRow, string[] Names, string?[] Units, int LastRow)
{
    /// <summary>Takes the row with the most well-known names; among equals, the last that is neither units nor a comment.</summary>
    /// <param name="records">The cells of some records, all of one width.</param>
    /// <returns>Null if no row can be the names.</returns>
    public static TableHeading? Find(List<TextRow> above, char delimiter, List<string[]> records)
    {
        var filled = records.Max(TableLayout.FilledCount);
        var width = records[0].Length;
        var candidates = new List<(TextRow Row, string[] Names)>();
        foreach (var row in above)
        {
            if (NamesIn(row, delimiter, filled, width) is { } cells)
            {
                candidates.Add((row, cells));
            }
        }

        if (candidates.Count == 0)
        {
            return null;
        }

        var (nameRow, names) = candidates.MaxBy(row =>
            (row.Names.Count(ChannelNames.IsWellKnown), !LooksLikeUnits(row.Names), !row.Row.IsComment, row.Row.Number)
        );
        var (unitRow, unitCells) = UnitsBelow(nameRow, above, delimiter, records);
        string? UnitOf(string name, int column)
        {
            // Between blanks, a row with too few units does not show which column each belongs to.
            var cellsNeeded = delimiter == ' ' ? names.Length : column + 1;
            var stated = unitCells.Length >= cellsNeeded ? UnitNames.Tidy(unitCells[column]) : null;
            return stated ?? UnitNames.Within(name);
        }

        return new(
            nameRow,
            [.. names.Select((name, column) => name == "" ? DefaultName(column) : name)],
            [.. names.Select(UnitOf)],
            (unitRow ?? nameRow).Number
        );
    }

    /// <summary>The name of a column that the file leaves unnamed: column_1 for index 0.</summary>
    public static string DefaultName(int column) => $"column_{column + 1}";

    /// <summary>Whether a column holds remarks. If it is the last, loggers leave it off the rows that have none.</summary>
    public static bool IsNote(string name) => name.ToLowerInvariant().TrimEnd('s') is "note" or "comment" or "remark";

    /// <summary>The ways in which a row may be cut into names. It need not use the delimiter of the records.</summary>
    private static IEnumerable<string[]> WaysToCut(TextRow row, char delimiter)
    {
        char[] delimiters =
            row.IsComment ? [delimiter, ',', ' ']
            : delimiter == '\t' && !row.Bytes.Contains((byte)'\t') ? [' ']
            : [delimiter];
        foreach (var mark in delimiters)
        {
            yield return new CellSplitter(mark).Texts(row.Uncommented());
        }

        if (delimiters.Contains(' '))
        {
            var text = TextLines.Decode(row.Uncommented()).Trim();
            yield return WideGap().Split(text);
            yield return GapBeforeName().Split(text);
        }
    }

    /// <summary>The row as names for the columns, if it can be that.</summary>
    /// <param name="filled">The number of cells in a record, less those at its end that are always empty.</param>
    private static string[]? NamesIn(TextRow row, char delimiter, int filled, int width)
    {
        foreach (var cells in WaysToCut(row, delimiter))
        {
            var names = cells[..Math.Max(TableLayout.FilledCount(cells), Math.Min(cells.Length, filled))];
            var endsInNote = delimiter != ' ' && names is [.., var last] && IsNote(last);
            var fitsRecords = names.Length >= filled && names.Length <= width + (endsInNote ? 1 : 0);
            if (fitsRecords && names.Count(name => name.Any(char.IsLetter) && TableLayout.IsText(name)) >= 2)
            {
                return names;
            }
        }

        return null;
    }

    /// <summary>Units stand in one of the two rows below the names.</summary>
    private static (TextRow? Row, string[] Cells) UnitsBelow(TextRow nameRow, List<TextRow> above, char delimiter, List<string[]> records)
    {
        bool IsAValue(string cell, int column) =>
            NumberText.IsNumber(cell) || (cell != "" && records.Exists(record => record.ElementAtOrDefault(column) == cell));
        var splitter = new CellSplitter(delimiter);
        foreach (var row in above.Where(row => row.Number > nameRow.Number).Take(2))
        {
            var cells = splitter.Texts(row.Uncommented());
            if (LooksLikeUnits(cells) || (!row.IsComment && !cells.Where(IsAValue).Any()))
            {
                return (row, cells);
            }
        }

        return (null, []);
    }

    private static bool LooksLikeUnits(string[] cells)
    {
        var known = cells.Count(UnitNames.IsKnown);
        return known >= 2 && 2 * known >= cells.Count(cell => cell != "");
    }

    /// <summary>Parts names that have single spaces within them.</summary>
    [GeneratedRegex(@"\s{2,}|\t")]
    private static partial Regex WideGap();

    /// <summary>Keeps a unit in brackets with the name before it.</summary>
    [GeneratedRegex(@"\s+(?![\s(\[])")]
    private static partial Regex GapBeforeName();
}
