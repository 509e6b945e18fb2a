using System.Buffers;
using System.Runtime.CompilerServices;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Delimited;

/// <summary>Reads Geosoft XYZ and delimited text, which differ only in whether lines are marked by rows of their own.</summary>
internal sealed class TextTableReader
{
    private const int SampleRecords = 300;
    private const int SampleCells = 30_000;
    private const int MostTitleRows = 5000;

    /// <summary>The most cells in a row, those that the user leaves out included.</summary>
    private const int MostCells = 20_000;

    private static readonly SearchValues<byte> Fillers = SearchValues.Create([.. TextLines.Blanks, .. ",;|\""u8]);

    private readonly TableLayout layout;
    private readonly SourceTable table;
    private readonly CellSplitter splitter;
    private readonly CellReader?[] columns;
    private readonly string[] lastSample;
    private Section section = new(0, null, LineType.Traverse, null, null);

    private TextTableReader(string name, List<TextRow> sample, ReadOptions options, IReporter report)
    {
        layout = TableLayout.Detect(sample)
            ?? throw new RefusalException(
                $"{name} has no records: no row holds two or more numbers. It may be truncated, or not be a line file."
            );
        SurveyFormat.CheckWidth(name, layout.Names.Count(options.Keeps));
        RefuseUnmatchedNames(name, sample);
        var mark =
            options.Decimal != DecimalMark.Auto ? options.Decimal
            : options.Exported is null ? DetectMark(name)
            : DecimalMark.Auto;
        List<string> titles =
        [
            .. sample
                .Where(row => row.Number < layout.FirstRecord && !row.IsMarker && row != layout.Header)
                .Select(row => TextLines.Decode(row.Bytes).Trim()),
        ];
        double[] dummies = [.. new KeywordHeader(titles).Numbers("DUMMY"), .. options.Dummies];
        splitter = new(layout.Delimiter);
        columns =
        [
            .. layout.Names.Select(
                (column, index) =>
                    !options.Keeps(column)
                        ? null
                        : new CellReader(
                            new(column, layout.Units[index], IsText(index, options)) { Dummies = dummies },
                            mark,
                            layout.Records.Exists(cells => NumberText.IsNumber(cells[index])),
                            options.IsLabel(column)
                        )
            ),
        ];
        lastSample = [.. layout.Records.SkipLast(1).Select(cells => cells[columns.Length - 1])];
        table = new(name, [.. columns.OfType<CellReader>().Select(reader => reader.Column)]) { Header = titles };
        var delimiter = layout.Delimiter switch
        {
            ' ' => "spaces",
            '\t' => "tabs",
            var other => $"'{other}'",
        };
        report.Note(
            $"{name}: {Phrases.Count(columns.Length, "column")} separated by {delimiter}{(mark == DecimalMark.Comma ? ", with decimal commas" : "")}; "
                + (layout.Header is null ? "no names, so they are column_1, column_2, …" : $"names from row {layout.Header.Number}")
        );
    }

    public static SourceTable Read(TextLines lines, ReadOptions options, IReporter report, Action<double> progress)
    {
        var sample = Sample(lines);
        SurveyFormat.CheckWidth(
            lines.Name,
            sample.Count == 0 ? 0 : ",;\t ".Max(delimiter => new CellSplitter(delimiter).Texts(sample[^1].Bytes).Length),
            MostCells
        );
        var reader = new TextTableReader(lines.Name, sample, options, report);
        sample.ForEach(row => reader.Take(row.Bytes, row.Number, row.Terminated));
        while (lines.NextRow(out var row))
        {
            reader.Take(row, lines.Number, lines.Terminated);
            if (lines.Number % 4096 == 0)
            {
                progress(lines.FractionRead);
            }
        }

        Array.ForEach(reader.columns, column => column?.WarnOfStrayText(lines.Name, report));
        if (lines.AssumedWindows1252 is { } example)
        {
            report.Note($"{lines.Name} is not UTF-8, and was read as Windows-1252. If {Phrases.Quote(example)} is wrong, give --encoding.");
        }

        // A table need not start in a sheet's first column.
        reader.table.Columns.RemoveAll(column =>
            reader.layout.Header is not null
            && column.Name.StartsWith("column_", StringComparison.Ordinal)
            && Enumerable.Range(0, column.Count).All(record => column.Text(record) is null)
        );
        return reader.table;
    }

    private static List<TextRow> Sample(TextLines lines)
    {
        var rows = new List<TextRow>();
        for (
            int records = 0, bytes = 0;
            rows.Count < MostTitleRows && records < SampleRecords && (bytes < 8 * SampleCells || records < 8) && lines.NextRow(out var row);

        )
        {
            if (!IsBlank(row))
            {
                rows.Add(new(lines.Number, row.ToArray(), lines.Terminated));
                (records, bytes) = rows[^1].IsComment || rows[^1].IsMarker ? (records, bytes) : (records + 1, bytes + row.Length);
            }
        }

        return rows;
    }

    private static bool IsBlank(ReadOnlySpan<byte> row) => !row.ContainsAnyExcept(Fillers);

    /// <summary>Labels stay as written, and so do whole numbers too long for a double.</summary>
    private bool IsText(int column, ReadOptions options) =>
        options.IsLabel(layout.Names[column])
        || options.Exported?.TextColumns.Contains(layout.Names[column]) == true
        || !layout.IsNumeric(column)
        || (options.Exported is null && layout.Records.Any(cells => cells[column].Length > 15 && cells[column].All(char.IsAsciiDigit)));

    private DecimalMark DetectMark(string name)
    {
        var numbers = layout.Records.SelectMany(cells => cells).Where(NumberText.IsNumber).ToList();
        var proved = numbers.Select(NumberText.MarkProvedBy).OfType<DecimalMark>().Distinct().ToList();
        if (proved.Count > 0)
        {
            return proved is [var only] ? only : DecimalMark.Auto;
        }

        return numbers.Find(number => number.Contains(',')) is not { } doubtful ? DecimalMark.Point
            : layout.Delimiter == ';' ? DecimalMark.Comma
            : throw new RefusalException(
                $"{name}: the comma in {doubtful} may mark decimals or thousands. Give --decimal comma or --decimal point."
            );
    }

    private void RefuseUnmatchedNames(string name, List<TextRow> sample)
    {
        foreach (var row in sample.Where(row => layout.Header is null && row.Number < layout.FirstRecord))
        {
            var cells = new CellSplitter(layout.Delimiter).Texts(row.Bytes.AsSpan().TrimStart(" /#"u8));
            if (ChannelNames.Position(cells) is not null)
            {
                throw new RefusalException(
                    $"{name}, row {row.Number} names {cells.Length} columns, but row {layout.FirstRecord} has {layout.Names.Length} values. "
                        + "The file may be truncated; otherwise give each column one name, in quotes if it has spaces."
                );
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Take(ReadOnlySpan<byte> row, int number, bool terminated)
    {
        if (
            row.TrimStart(TextLines.Blanks) is not [(>= (byte)'0' and <= (byte)'9') or (byte)'-', ..] && TakeOther(row, number)
            || number < layout.FirstRecord
        )
        {
            return;
        }

        splitter.Split(row);
        if (splitter.Count < columns.Length && layout.Delimiter == ' ')
        {
            splitter.Split(row, partTouching: true);
        }

        if (splitter.Count < columns.Length || splitter.Filled > columns.Length || splitter.QuoteLeftOpen)
        {
            throw new RefusalException(
                $"{table.Name}, row {number} has {Phrases.Count(splitter.Count, "value")} for {columns.Length} columns"
                    + (splitter.QuoteLeftOpen ? " and leaves a quote open. " : ". ")
                    + (terminated ? "Mend or remove that row." : "The file is truncated: get a whole copy, or remove that row.")
            );
        }

        if (!terminated && IsCutShort(CellSplitter.Text(splitter.Cell(row, columns.Length - 1))))
        {
            throw new RefusalException(
                $"{table.Name} ends inside the last value of row {number}, so it is truncated. Get a whole copy, or remove that row."
            );
        }

        for (var i = 0; i < columns.Length; i++)
        {
            columns[i]?.Add(splitter.Cell(row, i), number);
        }
    }

    /// <summary>Takes a row that is blank, a comment, a marker or a repeat of the names.</summary>
    private bool TakeOther(ReadOnlySpan<byte> row, int number)
    {
        var next = section with { Start = table.Count };
        if (TextLines.IsComment(row))
        {
            var text = TextLines.Decode(row);
            next = next with
            {
                Flight = (LineMarker.Value(text, "flight") ?? next.Flight) is not "*" and var flight ? flight : null,
                Date = LineMarker.Value(text, "date") ?? next.Date,
            };
        }
        else if (LineMarker.Line(row) is var (line, type) && number != layout.Header?.Number)
        {
            next = next with { Line = line, Type = type };
        }
        else
        {
            return IsBlank(row) || row.SequenceEqual(layout.Header?.Bytes);
        }

        if (next with { Start = section.Start } != section)
        {
            table.Sections.Add(section = next);
        }

        return true;
    }

    /// <summary>Whether a file's very last value has fewer decimals than all others of its column.</summary>
    private bool IsCutShort(string cell)
    {
        static int Decimals(string text) => text.AsSpan().LastIndexOfAny('.', ',') is >= 0 and var mark ? text.Length - mark - 1 : 0;
        return columns[^1] is { Column.IsText: false }
            && !(NumberText.IsMissing(cell) && cell is not ("" or "-"))
            && lastSample.Length >= 10
            && lastSample.Select(Decimals).Distinct().ToList() is [var usual]
            && Decimals(cell) < usual;
    }
}
