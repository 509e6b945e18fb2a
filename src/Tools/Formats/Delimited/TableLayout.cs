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
    private const char Blanks = ' ';

    /// <summary>In order of preference where two fit alike.</summary>
    private static readonly char[] Delimiters = ['\t', ';', ',', '|'];

    /// <summary>The rows that <see cref="Records"/> were cut from.</summary>
    public required List<TextRow> RecordRows { get; init; }

    /// <summary>The cells that a record must have: one for each column, but for a last one of remarks.</summary>
    public int FewestCells => Names.Length - (Delimiter != Blanks && TableHeading.IsNote(Names[^1]) ? 1 : 0);

    /// <summary>The layout that fits best. Records have two numbers as a rule, but one is enough below a row of names.</summary>
    /// <returns>Null if there are no such records.</returns>
    public static TableLayout? Detect(List<TextRow> sample)
    {
        if (Detect(sample, fewestNumbers: 2) is { } usual)
        {
            return usual;
        }

        return Detect(sample, fewestNumbers: 1) is { Header: not null } narrow ? narrow : null;
    }

    /// <summary>The number of cells, less the empty ones at the end.</summary>
    public static int FilledCount(string[] cells) => Array.FindLastIndex(cells, cell => cell != "") + 1;

    public static bool IsText(string cell) => !NumberText.TryParse(cell, DecimalMark.Auto, out _);

    /// <summary>Whether a column holds numbers, a stray word or two aside.</summary>
    public bool IsNumeric(int column) => IsNumeric(Records, column);

    /// <summary>Of the delimiters, the one that gives a row of names, and then the most numbers and the least other text.</summary>
    /// <remarks>Blanks are taken only where they fit better, since they lose empty cells and part words that belong together.</remarks>
    private static TableLayout? Detect(List<TextRow> sample, int fewestNumbers)
    {
        var delimited = Delimiters
            .Select(delimiter => With(delimiter, sample, fewestNumbers))
            .OfType<TableLayout>()
            .MaxBy(layout => (layout.Header is not null, layout.Records.Take(50).Average(NumbersLessTexts)));
        var spaced = With(Blanks, sample, fewestNumbers);
        if (delimited is null || spaced is null)
        {
            return delimited ?? spaced;
        }

        if ((delimited.Header is null) != (spaced.Header is null))
        {
            return delimited.Header is null ? spaced : delimited;
        }

        var holdsSeveral = 2 * delimited.Records.Count(cells => cells.Any(IsSeveralNumbers)) > delimited.Records.Count;
        return holdsSeveral || RowsThatFit(spaced, sample) > RowsThatFit(delimited, sample) ? spaced : delimited;
    }

    private static int RowsThatFit(TableLayout layout, List<TextRow> sample)
    {
        var splitter = new CellSplitter(layout.Delimiter);
        var fewest = layout.FewestCells;
        return sample
            .Where(row => row.Number >= layout.FirstRecord && !row.IsComment && !row.IsMarker)
            .Select(row => splitter.Texts(row.Bytes, partTouching: true))
            .Count(cells => cells.Length >= fewest && FilledCount(cells) <= layout.Names.Length);
    }

    private static bool IsSeveralNumbers(string cell) =>
        IsText(cell) && cell.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries).Count(NumberText.IsNumber) > 1;

    private static bool IsTime(string cell) =>
        cell.Contains(':') && char.IsAsciiDigit(cell[0]) && double.IsFinite(ClockTimes.Split(cell).Seconds);

    private static bool IsNumeric(List<string[]> records, int column) =>
        records.Count(cells => NumberText.IsNumber(cells[column])) >= records.Count(cells => IsText(cells[column]));

    private static int NumbersLessTexts(string[] cells) => cells.Count(NumberText.IsNumber) - cells.Count(IsText);

    private static bool LooksLikeRecord(string[] cells, int fewestNumbers)
    {
        var numbers = cells.Where(cell => NumberText.IsNumber(cell) || IsTime(cell) || Angles.Parse(cell) is not null);
        return cells.Length > 1 && !cells.All(cell => cell == "" || IsTime(cell)) && numbers.Skip(fewestNumbers - 1).Any();
    }

    /// <summary>The layout that one delimiter gives; null if it gives no records.</summary>
    private static TableLayout? With(char delimiter, List<TextRow> sample, int fewestNumbers)
    {
        var splitter = new CellSplitter(delimiter);
        var rows = CompleteRecords(sample, splitter, fewestNumbers);
        if (rows.Count == 0)
        {
            return null;
        }

        var records = rows.ConvertAll(row => row.Cells);
        var recordRows = rows.ConvertAll(row => row.Row);
        var firstComplete = rows[0].Row;
        var above = sample.TakeWhile(row => row != firstComplete).Where(row => !row.IsMarker).ToList();
        var heading = TableHeading.Find(above, delimiter, records);
        if (heading is null)
        {
            string[] names = [.. Enumerable.Range(0, records.Max(FilledCount)).Select(TableHeading.DefaultName)];
            return new(delimiter, null, names, new string?[names.Length], firstComplete.Number, records) { RecordRows = recordRows };
        }

        records = records.ConvertAll(cells => cells.Length < heading.Names.Length ? [.. cells, ""] : cells);

        // Below names that stand bare, every row is a record, so that a damaged one is refused and not taken for a title.
        bool MayBeRecord(string[] cells) => cells.Any(NumberText.IsNumber) || (delimiter != Blanks && IsSparseRecord(cells, records));
        var damaged = above.Find(row => row.Number > heading.LastRow && !row.IsComment && MayBeRecord(splitter.Texts(row.Bytes)));
        var firstRecord = (damaged ?? firstComplete).Number;
        return new(delimiter, heading.NameRow, heading.Names, heading.Units, firstRecord, records) { RecordRows = recordRows };
    }

    /// <summary>Whether a row without numbers has a word that the records have in the same column.</summary>
    private static bool IsSparseRecord(string[] cells, List<string[]> records) =>
        cells.Length == records[0].Length && cells.Where((cell, i) => cell != "" && records.Exists(record => record[i] == cell)).Any();

    /// <summary>The rows of numbers that have the prevailing width, without any row of names among them.</summary>
    private static List<(TextRow Row, string[] Cells)> CompleteRecords(List<TextRow> sample, CellSplitter splitter, int fewestNumbers)
    {
        var rows = sample
            .Where(row => !row.IsComment && !row.IsMarker)
            .Select(row => (Row: row, Cells: splitter.Texts(row.Bytes, partTouching: true)))
            .Where(row => LooksLikeRecord(row.Cells, fewestNumbers))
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
