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
            sheet = CopySheet(file, text, report, progress);
        }
        catch (Exception error) when (Decoders.MeansDamage(error))
        {
            throw new RefusalException(
                $"{file.Name} cannot be read as a workbook: it is truncated, damaged or encrypted ({error.Message.TrimEnd('.')})."
            );
        }

        text.Position = 0;
        using var lines = new TextLines($"{file.Name}, sheet {Phrases.Quote(sheet)}", text);
        return TextTableReader.Read(
            lines,
            options with
            {
                Decimal = options.Decimal == DecimalMark.Auto ? DecimalMark.Point : options.Decimal,
            },
            report,
            progress
        );
    }

    /// <summary>Copies the sheet that the user chose, or else the one with the most cells.</summary>
    private static string CopySheet(SourceFile file, Stream target, IReporter report, Action<double> progress)
    {
        if (file.StartsWith("PK"u8))
        {
            Archives.CheckExpansion(file);
        }

        using var stream = File.OpenRead(file.Path);
        using var reader = ExcelReaderFactory.CreateReader(stream);
        var name = MoveToSheet(reader, file, report);
        var width = 2 * SurveyFormat.MostChannels;
        using var writer = new StreamWriter(target, leaveOpen: true);
        for (double row = 0; reader.Read(); row++)
        {
            var cells = Enumerable.Range(0, Math.Min(reader.FieldCount, width)).Select(column => Spell(reader.GetValue(column)));
            writer.WriteLine(string.Join('\t', cells));
            progress(row / Math.Max(reader.RowCount, 1));
        }

        return name;
    }

    /// <returns>The name of the sheet that the reader is now at.</returns>
    private static string MoveToSheet(IExcelDataReader reader, SourceFile file, IReporter report)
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

        reader.Reset();
        for (var skipped = 0; skipped < index; skipped++)
        {
            reader.NextResult();
        }

        return sheets[index].Name;
    }

    private static string Spell(object? cell) =>
        cell switch
        {
            // A time without a date lies on the calendar's day 0.
            DateTime moment => moment.ToString(
                moment.Year < 1901 ? "HH:mm:ss.FFF"
                : moment.TimeOfDay == default ? "yyyy-MM-dd"
                : "yyyy-MM-ddTHH:mm:ss.FFF"
            ),
            TimeSpan span => $"{(int)span.TotalHours}:{span:mm\\:ss\\.fff}",
            string words when words.Contains('"') || words.Any(char.IsControl) =>
                $"\"{string.Concat(words.Select(letter => char.IsControl(letter) ? " " : letter == '"' ? "\"\"" : $"{letter}"))}\"",
            _ => $"{cell}",
        };
}
