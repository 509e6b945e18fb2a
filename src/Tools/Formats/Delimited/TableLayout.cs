using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Delimited;

/// <summary>How a text table is laid out, as told from its first rows.</summary>
/// <param name="Header">The row of names; null if there is none.</param>
/// <param name="FirstRecord">The number of the row after titles, names and units.</param>
/// <param name="Records">The cells of the sample's complete records.</param>
internal sealed record TableLayout(
    char Delimiter,
    TextRow? Header,
    string[] Names,
    string?[] Units,
    int FirstRecord,
    List<string[]> Records
)
{
    /// <summary>In order of preference where two fit alike.</summary>
    private static readonly char[] Delimiters = ['\t', ';', ',', '|', ' '];

    /// <summary>The delimiter that fits best: one that gives a row of names, and then the most numbers and the least other text.</summary>
    /// <returns>Null if no row holds two numbers, or a time and a number.</returns>
    public static TableLayout? Detect(List<TextRow> sample) =>
        Delimiters
            .Select(delimiter => With(delimiter, sample))
            .OfType<TableLayout>()
            .MaxBy(layout => (layout.Header is not null, layout.Records.Take(50).Average(NumbersLessTexts)));

    /// <summary>The number of cells, less the empty ones at the end.</summary>
    public static int FilledCount(string[] cells) => Array.FindLastIndex(cells, cell => cell != "") + 1;

    public static bool IsText(string cell) => !NumberText.TryParse(cell, DecimalMark.Auto, out _);

    /// <summary>Whether a column holds numbers, a stray word or two aside.</summary>
    public bool IsNumeric(int column) => IsNumeric(Records, column);

    private static bool IsTime(string cell) =>
        cell.Contains(':') && char.IsAsciiDigit(cell[0]) && double.IsFinite(ClockTimes.Split(cell).Seconds);

    private static bool IsNumeric(List<string[]> records, int column) =>
        records.Count(cells => NumberText.IsNumber(cells[column])) >= records.Count(cells => IsText(cells[column]));

    private static int NumbersLessTexts(string[] cells) => cells.Count(NumberText.IsNumber) - cells.Count(IsText);

    private static bool LooksLikeRecord(string[] cells) =>
        cells.Any(NumberText.IsNumber) && cells.Where(cell => NumberText.IsNumber(cell) || IsTime(cell)).Take(2).Count() == 2;

    /// <summary>The layout that one delimiter gives; null if it gives no records.</summary>
    private static TableLayout? With(char delimiter, List<TextRow> sample)
    {
        var splitter = new CellSplitter(delimiter);
        var rows = CompleteRecords(sample, splitter);
        if (rows.Count == 0)
        {
            return null;
        }

        var records = rows.ConvertAll(row => row.Cells);
        var filled = records.Max(FilledCount);
        var firstComplete = rows[0].Row;
        var above = sample.TakeWhile(row => row != firstComplete).Where(row => !row.IsMarker).ToList();
        if (TableHeading.Find(above, delimiter, filled, width: records[0].Length) is not { } heading)
        {
            string[] names = [.. Enumerable.Range(0, filled).Select(TableHeading.DefaultName)];
            return new(delimiter, null, names, new string?[filled], firstComplete.Number, records);
        }

        // Below names that stand bare, every row is a record, so that a damaged one is refused and not taken for a title.
        var damaged = above.Find(row =>
            row.Number > heading.LastRow && !row.IsComment && splitter.Texts(row.Bytes).Any(NumberText.IsNumber)
        );
        return new(delimiter, heading.NameRow, heading.Names, heading.Units, (damaged ?? firstComplete).Number, records);
    }

    /// <summary>The rows of numbers that have the prevailing width, without any row of names among them.</summary>
    private static List<(TextRow Row, string[] Cells)> CompleteRecords(List<TextRow> sample, CellSplitter splitter)
    {
        var rows = sample
            .Where(row => !row.IsComment && !row.IsMarker)
            .Select(row => (Row: row, Cells: splitter.Texts(row.Bytes, partTouching: true)))
            .Where(row => LooksLikeRecord(row.Cells))
            .ToList();
        if (rows.Count == 0)
        {
            return rows;
        }

        var width = rows.CountBy(row => row.Cells.Length).MaxBy(group => (long)group.Value * group.Key).Key;
        rows.RemoveAll(row => row.Cells.Length != width);

        // Names may be numbers too, but those of the two coordinates are not.
        var later = rows.Skip(rows.Count / 2).Take(20).Select(row => row.Cells).ToList();
        var numeric = Enumerable
            .Range(0, width)
            .Where(column => later.Any(cells => NumberText.IsNumber(cells[column])) && IsNumeric(later, column))
            .ToList();
        rows.RemoveAll(row => numeric.Count(column => IsText(row.Cells[column])) >= 2);
        return rows;
    }
}
