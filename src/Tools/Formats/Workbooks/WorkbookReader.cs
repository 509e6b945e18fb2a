using System.Text;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Delimited;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;
using ExcelDataReader;

namespace AeroGeo.Tools.Formats.Workbooks;

/// <summary>Reads a sheet of an Excel workbook by way of text, so that titles, units and names are found as in any table.</summary>
internal static class WorkbookReader
{
    static WorkbookReader() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static SourceTable Read(SourceFile file, ReadOptions options, IReporter report, Action<double> progress)
    {
        using var text = new FileStream(
            Path.GetTempFileName(),
            FileMode.Create,
            FileAccess.ReadWrite,
            FileShare.None,
            1 << 16,
            FileOptions.DeleteOnClose
        );
        string sheet;
        try
        {
            sheet = CopySheet(file, text, options, report, progress);
        }
        catch (Exception error) when (Decoders.MeansDamage(error))
        {
            throw new RefusalException(
                $"{file.Name} cannot be read as a workbook: it is truncated, damaged or encrypted ({error.Message.TrimEnd('.')})."
            );
        }

        text.Position = 0;
        using var lines = new TextLines($"{file.Name}, sheet {Phrases.Quote(sheet)}", text);
        return TextTableReader.Read(lines, options with { Decimal = DecimalMark.Point, Encoding = null }, report, progress);
    }

    /// <summary>Copies the sheet that the user chose, or else the one with the most cells.</summary>
    private static string CopySheet(SourceFile file, Stream target, ReadOptions options, IReporter report, Action<double> progress)
    {
        if (file.StartsWith("PK"u8))
        {
            Archives.CheckExpansion(file);
        }

        var isShortened = options.EnoughRecords < int.MaxValue && file.StartsWith("PK"u8);
        using Stream stream = isShortened ? WorkbookStart.Of(file.Path) : File.OpenRead(file.Path);
        using var reader = ExcelReaderFactory.CreateReader(stream);
        var sheet = ChooseSheet(reader, file, report);
        var mark = options.Decimal == DecimalMark.Auto ? MarkInTexts(RowsOf(reader, sheet)) : options.Decimal;
        using var writer = new StreamWriter(target, leaveOpen: true);
        foreach (var (row, cells) in RowsOf(reader, sheet).Take(options.EnoughRecords).Index())
        {
            writer.WriteLine(string.Join('\t', cells.Select(cell => Spell(cell is string text ? WithPoint(text, mark, file) : cell))));
            progress((double)row / Math.Max(reader.RowCount, 1));
        }

        return reader.Name;
    }

    private static IEnumerable<IEnumerable<object?>> RowsOf(IExcelDataReader reader, int sheet)
    {
        reader.Reset();
        for (var skipped = 0; skipped < sheet; skipped++)
        {
            reader.NextResult();
        }

        while (reader.Read())
        {
            yield return Enumerable.Range(0, Math.Min(reader.FieldCount, 2 * SurveyFormat.MostChannels)).Select(reader.GetValue);
        }
    }

    /// <summary>The decimal mark of the numbers that are stored as text; null if they do not show it.</summary>
    private static DecimalMark? MarkInTexts(IEnumerable<IEnumerable<object?>> rows)
    {
        const int sampleRows = 1000;
        var texts = rows.Take(sampleRows).SelectMany(cells => cells.OfType<string>());
        return DecimalMarks.ProvedBy(texts.Select(text => text.Trim()).Where(NumberText.IsNumber));
    }

    /// <summary>Spells a text such as 450.001 as the sheet's own numbers are spelled, so that it can mean only one thing.</summary>
    private static string WithPoint(string text, DecimalMark? mark, SourceFile file)
    {
        if (!NumberText.Doubtful().IsMatch(text.Trim()))
        {
            return text;
        }

        if (mark is null)
        {
            DecimalMarks.RefuseIfDoubtful(text.Trim(), file.Name);
        }

        var grouping = mark switch
        {
            DecimalMark.Comma => ".",
            DecimalMark.Point => ",",
            _ => " ",
        };
        return text.Replace(grouping, "", StringComparison.Ordinal).Replace(',', '.');
    }

    /// <returns>Its place in the workbook.</returns>
    private static int ChooseSheet(IExcelDataReader reader, SourceFile file, IReporter report)
    {
        var sheets = new List<(string Name, long Cells)>();
        do
        {
            sheets.Add((reader.Name, (long)reader.RowCount * reader.FieldCount));
        } while (reader.NextResult());

        var names = Phrases.List(sheets.Select(sheet => Phrases.Quote(sheet.Name)));
        var index = file.Part is null
            ? sheets.IndexOf(sheets.MaxBy(sheet => sheet.Cells))
            : sheets.FindIndex(sheet => sheet.Name.Equals(file.Part, StringComparison.OrdinalIgnoreCase));
        if (index < 0)
        {
            throw new RefusalException($"{file.Name} has no sheet {Phrases.Quote(file.Part!)} (--part); it has {names}.");
        }

        if (file.Part is null && sheets.Count(sheet => sheet.Cells > 0) > 1)
        {
            report.Warn($"{file.Name} has the sheets {names}, and only the largest is read. --part chooses another.");
        }

        return index;
    }

    private static string Spell(object? cell) =>
        cell switch
        {
            // A time without a date lies on the calendar's day 0, which is in 1899 or in 1904.
            DateTime moment => moment.ToString(
                moment.Year < 1905 ? "HH:mm:ss.FFF"
                : moment.TimeOfDay == default ? "yyyy-MM-dd"
                : "yyyy-MM-ddTHH:mm:ss.FFF"
            ),
            TimeSpan span => $"{(int)span.TotalHours}:{span:mm\\:ss\\.fff}",
            string words when words.Contains('"') || words.Any(char.IsControl) =>
                $"\"{string.Concat(words.Select(letter => char.IsControl(letter) ? " " : letter == '"' ? "\"\"" : $"{letter}"))}\"",
            _ => $"{cell}",
        };
}
