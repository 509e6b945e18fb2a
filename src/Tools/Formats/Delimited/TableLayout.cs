using AeroGeo.Tools.Data;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Delimited;

/// <summary>A row of a text file that is not blank.</summary>
internal sealed record TextRow(int Number, byte[] Bytes, bool Terminated)
{
    public bool IsComment { get; } = TextLines.IsComment(Bytes);

    public bool IsMarker { get; } = LineMarker.Line(Bytes) is not null;
}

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
            .MaxBy(layout =>
                (
                    layout.Header is not null,
                    layout
                        .Records.Take(50)
                        .Average(cells =>
                            cells.Sum(cell =>
                                NumberText.IsNumber(cell) ? 1
                                : IsText(cell) ? -1
                                : 0
                            )
                        )
                )
            );

    public static bool IsText(string cell) => !NumberText.TryParse(cell, DecimalMark.Auto, out _);

    /// <summary>Whether a column holds numbers, a stray word or two aside.</summary>
    public bool IsNumeric(int column) => IsNumeric(Records, column);

    private static bool IsTime(string cell) =>
        cell.Contains(':') && char.IsAsciiDigit(cell[0]) && double.IsFinite(ClockTimes.Split(cell).Seconds);

    private static bool IsNumeric(List<string[]> records, int column) =>
        records.Count(cells => NumberText.IsNumber(cells[column])) >= records.Count(cells => IsText(cells[column]));

    private static TableLayout? With(char delimiter, List<TextRow> sample)
    {
        var splitter = new CellSplitter(delimiter);
        var rows = sample
            .Where(row => !row.IsComment && !row.IsMarker)
            .Select(row => (Row: row, Cells: splitter.Texts(row.Bytes, partTouching: true)))
            .Where(row => row.Cells.Any(NumberText.IsNumber) && row.Cells.Where(cell => NumberText.IsNumber(cell) || IsTime(cell)).Take(2).Count() == 2)
            .ToList();
        if (rows.Count == 0)
        {
            return null;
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
        if (rows.Count == 0)
        {
            return null;
        }

        var records = rows.ConvertAll(row => row.Cells);
        var filled = records.Max(cells => Array.FindLastIndex(cells, cell => cell != "") + 1);
        var above = sample.TakeWhile(row => row != rows[0].Row).Where(row => !row.IsMarker).ToList();
        var candidates = above
            .Select(row => (Row: row, Names: NamesIn(row, delimiter, filled, width)))
            .Where(row => row.Names is not null)
            .ToList();
        if (candidates.Count == 0)
        {
            return new(
                delimiter,
                null,
                [.. Enumerable.Range(1, filled).Select(column => $"column_{column}")],
                new string?[filled],
                rows[0].Row.Number,
                records
            );
        }

        var (header, names) = candidates.MaxBy(row =>
            (row.Names!.Count(ChannelNames.IsWellKnown), !LooksLikeUnits(row.Names!), !row.Row.IsComment, row.Row.Number)
        );
        var unitRow = above
            .Where(row => row.Number > header.Number)
            .Take(2)
            .Select(row => (Row: row, Cells: splitter.Texts(Uncommented(row))))
            .FirstOrDefault(row => LooksLikeUnits(row.Cells) || (!row.Row.IsComment && !row.Cells.Any(NumberText.IsNumber)));
        var units = names!.Select(
            (name, column) =>
                (unitRow.Cells?.Length >= (delimiter == ' ' ? names!.Length : column + 1) ? UnitNames.Tidy(unitRow.Cells[column]) : null)
                ?? UnitNames.Within(name)
        );

        // Below names that stand bare, every row is a record, so that a damaged one is refused and not taken for a title.
        var lastTitle = Math.Max(header.Number, unitRow.Row?.Number ?? 0);
        var first = above.FirstOrDefault(row => row.Number > lastTitle && !row.IsComment && splitter.Texts(row.Bytes).Any(NumberText.IsNumber))
            ?? rows[0].Row;
        return new(
            delimiter,
            header,
            [.. names!.Select((name, column) => name == "" ? $"column_{column + 1}" : name)],
            [.. units],
            first.Number,
            records
        );
    }

    /// <summary>The row as names for the columns, if it can be that. A comment may use another delimiter than the records.</summary>
    private static string[]? NamesIn(TextRow row, char delimiter, int filled, int width) =>
        (row.IsComment ? [delimiter, ',', ' '] : new[] { delimiter })
            .Select(mark => new CellSplitter(mark).Texts(Uncommented(row)))
            .Select(cells => cells[..Math.Max(Array.FindLastIndex(cells, cell => cell != "") + 1, Math.Min(cells.Length, filled))])
            .FirstOrDefault(cells =>
                cells.Length >= filled && cells.Length <= width && cells.Count(cell => cell.Any(char.IsLetter) && IsText(cell)) >= 2
            );

    private static ReadOnlySpan<byte> Uncommented(TextRow row) => row.IsComment ? row.Bytes.AsSpan().TrimStart(" \t/#%!"u8) : row.Bytes;

    private static bool LooksLikeUnits(string[] cells) =>
        cells.Count(UnitNames.IsKnown) is var known && known >= 2 && 2 * known >= cells.Count(cell => cell != "");
}
