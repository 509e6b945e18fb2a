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
    private readonly AlignedColumns? aligned;
    private readonly SummaryRows summaries;
    private readonly LaterRows later;
    private readonly int firstNumeric;
    private readonly int fewestCells;
    private readonly IReporter report;
    private readonly DecimalMark decimalMark;
    private readonly bool hasWords;
    private readonly bool hasLineColumn;
    private int placedByAlignment;
    private Section section = new(0, null, LineType.Traverse, null, null);

    private TextTableReader(string name, List<TextRow> sample, ColumnList? listed, ReadOptions options, IReporter report)
    {
        this.report = report;
        var detected = TableLayout.Detect(sample)
            ?? throw new RefusalException(
                $"{name} has no records: no row holds two or more numbers. It may be truncated, or not be a line file."
            );
        listed = detected.Header is null ? listed : null;
        layout = listed is null ? detected : NamedBy(listed, detected, name);
        SurveyFormat.CheckWidth(name, layout.Names.Count(options.Keeps));
        RefuseUnmatchedNames(name, sample);
        var mark = options.Decimal == DecimalMark.Auto && options.Exported is null ? DetectMark(name) : options.Decimal;
        List<string> titles =
        [
            .. sample
                .Where(row => row.Number < layout.FirstRecord && !row.IsMarker && row != layout.Header)
                .Select(row => TextLines.Decode(row.Bytes).Trim()),
        ];
        options = options with { Dummies = [.. new KeywordHeader(titles).Numbers("DUMMY"), .. options.Dummies] };
        decimalMark = mark ?? DecimalMark.Point;
        splitter = new(layout.Delimiter);
        summaries = new(layout);
        columns = [.. layout.Names.Select((_, index) => ReaderFor(index, name, mark, listed?.Columns[index].Array, options))];
        bool[] isNumeric = [.. layout.Names.Select((_, index) => layout.IsNumeric(index))];
        hasWords = isNumeric.Contains(false);
        firstNumeric = Array.IndexOf(isNumeric, true);
        fewestCells = layout.FewestCells;
        later = new(layout, name);
        hasLineColumn = layout.Header is not null && (options.Line ?? Roles.Line.In(layout.Names)) is not null;
        aligned = layout.Delimiter == ' ' && options.Exported is null ? AlignedColumns.Of(layout.RecordRows, isNumeric) : null;
        table = new(name, [.. columns.OfType<CellReader>().Select(reader => reader.Column)]) { Header = titles };
        report.Note($"{name}: {DescribeLayout(mark, listed)}");
    }

    /// <param name="listed">Names the columns, if the table itself does not.</param>
    public static SourceTable Read(
        TextLines lines,
        ReadOptions options,
        IReporter report,
        Action<double> progress,
        ColumnList? listed = null
    )
    {
        var sample = Sample(lines);
        SurveyFormat.CheckWidth(
            lines.Name,
            sample.Count == 0 ? 0 : ",;\t ".Max(delimiter => new CellSplitter(delimiter).Texts(sample[^1].Bytes).Length),
            MostCells
        );
        var reader = new TextTableReader(lines.Name, sample, listed, options, report);
        sample.ForEach(row => reader.Take(row.Bytes, row.Number, row.Terminated));
        while (lines.Number <= options.EnoughRecords && lines.NextRow(out var row))
        {
            reader.Take(row, lines.Number, lines.Terminated);
            if (lines.Number % 4096 == 0)
            {
                progress(lines.FractionRead);
            }
        }

        Array.ForEach(reader.columns, column => column?.WarnOfStrayText(lines.Name, report));
        reader.summaries.Warn(lines.Name, report);
        reader.later.Warn(report);
        reader.table.LaterComments = reader.later.Comments;
        if (reader.placedByAlignment > 0)
        {
            var rows = Phrases.Count(reader.placedByAlignment, "row");
            report.Warn($"{lines.Name}: in {rows} with a blank cell or a cell of several words, the values' places gave their columns.");
        }

        if (lines.AssumedWindows1252 is { } example)
        {
            var word = Phrases.Quote(example);
            report.Note($"{lines.Name}: what is not UTF-8 was read as Windows-1252. If {word} is wrong, give --encoding.");
        }

        reader.RemoveEmptyUnnamedColumns();
        reader.RestoreStationNumbers(options);
        return reader.table;
    }

    private static TableLayout NamedBy(ColumnList listed, TableLayout layout, string file)
    {
        if (listed.Columns.Count != layout.Names.Length)
        {
            throw new RefusalException(
                $"{listed.File} names {listed.Columns.Count} columns, but {file} has {layout.Names.Length}. Mend the list, or remove it."
            );
        }

        string[] names = [.. listed.Columns.Select(column => column.Name)];
        return layout with { Names = names, Units = Array.ConvertAll(names, UnitNames.Within) };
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

    /// <param name="mark">Null if the sample does not show it.</param>
    /// <returns>Null for a column that the user leaves out.</returns>
    private CellReader? ReaderFor(int index, string file, DecimalMark? mark, string? array, ReadOptions options)
    {
        var name = layout.Names[index];
        if (!options.Keeps(name))
        {
            return null;
        }

        var column = new Column(name, layout.Units[index], IsText(index, options)) { Dummies = options.Dummies, ArrayName = array };
        var hasNumbers = layout.Records.Exists(cells => NumberText.IsNumber(cells[index]));
        return new(column, mark ?? DecimalMark.Point, hasNumbers, options.IsLabel(name)) { FileWithoutMark = mark is null ? file : null };
    }

    private string DescribeLayout(DecimalMark? mark, ColumnList? listed)
    {
        var delimiter = layout.Delimiter switch
        {
            ' ' => "spaces",
            '\t' => "tabs",
            var other => $"'{other}'",
        };
        var decimals = mark == DecimalMark.Comma ? ", with decimal commas" : "";
        var names =
            layout.Header is not null ? $"names from row {layout.Header.Number}"
            : listed is not null ? $"names from {Path.GetFileName(listed.File)}"
            : "no names, so they are column_1, column_2, …";
        return $"{Phrases.Count(columns.Length, "column")} separated by {delimiter}{decimals}; {names}";
    }

    private void RestoreStationNumbers(ReadOptions options)
    {
        bool NamesStations(Column column) => options.IsLabel(column.Name) && !options.NamesLines(column.Name);
        foreach (var column in table.Columns.FindAll(column => options.StationsMayBeNumbers && NamesStations(column)))
        {
            StationNumbers.Restore(table, column, decimalMark);
        }
    }

    /// <summary>A table need not start in a sheet's first column.</summary>
    private void RemoveEmptyUnnamedColumns() =>
        table.Columns.RemoveAll(column =>
            layout.Header is not null
            && column.Name.StartsWith("column_", StringComparison.Ordinal)
            && Enumerable.Range(0, column.Count).All(record => column.Text(record) is null)
        );

    /// <summary>Labels stay as written, and so do dates such as 030714, and whole numbers too long for a double.</summary>
    private bool IsText(int column, ReadOptions options) =>
        options.IsLabel(layout.Names[column])
        || options.Exported?.TextColumns.Contains(layout.Names[column]) == true
        || !layout.IsNumeric(column)
        || (Roles.Date.Fits(layout.Names[column]) && layout.Records.Any(cells => cells[column] is ['0', _, _, _, _, _, ..]))
        || (options.Exported is null && layout.Records.Any(cells => cells[column].Length > 15 && cells[column].All(char.IsAsciiDigit)));

    /// <returns>Null if the sample does not show it.</returns>
    private DecimalMark? DetectMark(string name)
    {
        var numbers = layout.Records.SelectMany(cells => cells).Where(NumberText.IsNumber).ToList();
        if (DecimalMarks.ProvedBy(numbers) is { } proved)
        {
            return proved;
        }

        if (layout.Delimiter == ';' && numbers.Exists(number => number.Contains(',')))
        {
            return DecimalMark.Comma;
        }

        numbers.ForEach(number => DecimalMarks.RefuseIfDoubtful(number, name));
        return null;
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
        if (summaries.Take(row, number, splitter))
        {
            return;
        }

        if (splitter.Count < columns.Length && layout.Delimiter == ' ')
        {
            splitter.Split(row, partTouching: true);
        }

        if (firstNumeric >= 0 && firstNumeric < splitter.Count && splitter.Cell(row, firstNumeric) is [>= (byte)'A', ..])
        {
            later.RefuseOtherNames(row, number);
        }

        var fits = splitter.Count >= fewestCells && splitter.Filled <= columns.Length && !splitter.QuoteLeftOpen;
        var byAlignment = (!fits || hasWords) && IsReadByAlignment(row, fits, terminated);
        if (!fits && !byAlignment)
        {
            throw Misfit(number, terminated);
        }

        for (var i = 0; i < columns.Length; i++)
        {
            columns[i]?.Add(byAlignment ? aligned!.Cell(row, i) : i < splitter.Count ? splitter.Cell(row, i) : [], number);
        }

        var last = Math.Min(splitter.Count, columns.Length) - 1;
        if (!terminated && !byAlignment && columns[last] is { Column.IsText: false })
        {
            var earlier = layout.Records.Where((_, i) => layout.RecordRows[i].Number < number).Select(cells => cells[last]);
            LastValue.Check(CellSplitter.Text(splitter.Cell(row, last)), earlier, table.Name, number, report);
        }
    }

    /// <summary>Whether the places of a row's words show other cells than their number does.</summary>
    /// <param name="fits">Whether it has a word for each column.</param>
    private bool IsReadByAlignment(ReadOnlySpan<byte> row, bool fits, bool terminated)
    {
        if (aligned is null || splitter.QuoteLeftOpen || !aligned.TryPlace(splitter, row.Length))
        {
            return false;
        }

        if (fits ? !aligned.HasBlankCell : !terminated && aligned.Cell(row, columns.Length - 1).IsEmpty)
        {
            return false;
        }

        placedByAlignment++;
        return true;
    }

    private RefusalException Misfit(int number, bool terminated) =>
        new(
            $"{table.Name}, row {number} has {Phrases.Count(splitter.Count, "value")} for {columns.Length} columns"
                + (splitter.QuoteLeftOpen ? " and leaves a quote open. " : ". ")
                + (terminated ? "Mend or remove that row." : "The file is truncated: get a whole copy, or remove that row.")
        );

    /// <summary>Takes a row that is blank, a comment, a marker or a repeat of the names.</summary>
    private bool TakeOther(ReadOnlySpan<byte> row, int number)
    {
        var next = section with { Start = table.Count };
        if (TextLines.IsComment(row))
        {
            if (number > layout.FirstRecord)
            {
                later.TakeComment(row, number);
            }

            var text = TextLines.Decode(row);
            var flight = LineMarker.Value(text, "flight") ?? next.Flight;
            next = next with { Flight = flight == "*" ? null : flight, Date = LineMarker.Value(text, "date") ?? next.Date };
        }
        else if ((LineMarker.Line(row) ?? ShortMarker(row)) is { } marker && number != layout.Header?.Number)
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

    /// <summary>In a table with a column of lines, L10 before empty cells is a record.</summary>
    private (string Name, LineType Type)? ShortMarker(ReadOnlySpan<byte> row) =>
        hasLineColumn && layout.Delimiter != ' ' && row.Contains((byte)layout.Delimiter) ? null : LineMarker.ShortLine(row);
}
