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
    private const int FewestSampleRecords = 8;
    private const int SampleBytes = 240_000;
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
        var mark = options.Decimal == DecimalMark.Auto && options.Exported is null ? DetectMark(name) : options.Decimal;
        List<string> titles =
        [
            .. sample
                .Where(row => row.Number < layout.FirstRecord && !row.IsMarker && row != layout.Header)
                .Select(row => TextLines.Decode(row.Bytes).Trim()),
        ];
        double[] dummies = [.. new KeywordHeader(titles).Numbers("DUMMY"), .. options.Dummies];
        splitter = new(layout.Delimiter);
        columns = [.. Enumerable.Range(0, layout.Names.Length).Select(column => ReaderFor(column, mark, dummies, options))];
        lastSample = [.. layout.Records.SkipLast(1).Select(cells => cells[columns.Length - 1])];
        table = new(name, [.. columns.OfType<CellReader>().Select(reader => reader.Column)]) { Header = titles };
        report.Note($"{name}: {DescribeLayout(mark)}");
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

        reader.RemoveEmptyUnnamedColumns();
        return reader.table;
    }

    private static List<TextRow> Sample(TextLines lines)
    {
        var rows = new List<TextRow>();
        var records = 0;
        var bytes = 0;
        bool NeedsMore() => rows.Count < MostTitleRows && records < SampleRecords && (bytes < SampleBytes || records < FewestSampleRecords);
        while (NeedsMore() && lines.NextRow(out var row))
        {
            if (IsBlank(row))
            {
                continue;
            }

            var sampled = new TextRow(lines.Number, row.ToArray(), lines.Terminated);
            rows.Add(sampled);
            if (!sampled.IsComment && !sampled.IsMarker)
            {
                records++;
                bytes += row.Length;
            }
        }

        return rows;
    }

    private static bool IsBlank(ReadOnlySpan<byte> row) => !row.ContainsAnyExcept(Fillers);

    /// <returns>Null for a column that the user leaves out.</returns>
    private CellReader? ReaderFor(int index, DecimalMark mark, double[] dummies, ReadOptions options)
    {
        var name = layout.Names[index];
        if (!options.Keeps(name))
        {
            return null;
        }

        var column = new Column(name, layout.Units[index], IsText(index, options)) { Dummies = dummies };
        var hasNumbers = layout.Records.Exists(cells => NumberText.IsNumber(cells[index]));
        return new(column, mark, hasNumbers, options.IsLabel(name));
    }

    private string DescribeLayout(DecimalMark mark)
    {
        var delimiter = layout.Delimiter switch
        {
            ' ' => "spaces",
            '\t' => "tabs",
            var other => $"'{other}'",
        };
        var decimals = mark == DecimalMark.Comma ? ", with decimal commas" : "";
        var names = layout.Header is null ? "no names, so they are column_1, column_2, …" : $"names from row {layout.Header.Number}";
        return $"{Phrases.Count(columns.Length, "column")} separated by {delimiter}{decimals}; {names}";
    }

    /// <summary>A table need not start in a sheet's first column.</summary>
    private void RemoveEmptyUnnamedColumns() =>
        table.Columns.RemoveAll(column =>
            layout.Header is not null
            && column.Name.StartsWith("column_", StringComparison.Ordinal)
            && Enumerable.Range(0, column.Count).All(record => column.Text(record) is null)
        );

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

        if (numbers.Find(number => number.Contains(',')) is not { } doubtful)
        {
            return DecimalMark.Point;
        }

        if (layout.Delimiter == ';')
        {
            return DecimalMark.Comma;
        }

        throw new RefusalException(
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
        var startsLikeNumber = row.TrimStart(TextLines.Blanks) is [(>= (byte)'0' and <= (byte)'9') or (byte)'-', ..];
        if ((!startsLikeNumber && TakeOther(row, number)) || number < layout.FirstRecord)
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
            var flight = LineMarker.Value(text, "flight") ?? next.Flight;
            next = next with { Flight = flight == "*" ? null : flight, Date = LineMarker.Value(text, "date") ?? next.Date };
        }
        else if (LineMarker.Line(row) is { } marker && number != layout.Header?.Number)
        {
            next = next with { Line = marker.Name, Type = marker.Type };
        }
        else
        {
            return IsBlank(row) || row.SequenceEqual(layout.Header?.Bytes);
        }

        if (next with { Start = section.Start } != section)
        {
            section = next;
            table.Sections.Add(section);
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
