using System.Text;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Delimited;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Aseg;

/// <summary>Reads ASEG-GDF2: records in a .dat, their fields in a .dfn, and notes in a .des.</summary>
internal sealed class Gdf2Reader
{
    /// <summary>The most values in a record, those that the user leaves out included.</summary>
    private const int MostValues = 20_000;

    private readonly Gdf2Row cutter;
    private readonly List<byte[]> otherRecords;
    private readonly (int Cell, Column Column, RepeatedText Texts)[] kept;
    private readonly int values;
    private readonly List<string> projections = [];

    private Gdf2Reader(SourceFile file, ReadOptions options)
    {
        var definition = file.Beside(".dfn")!;
        var (fields, others) = Gdf2Field.Parse(file.TextBeside(".dfn")!, definition);
        if (fields.Sum(field => (long)field.Count) is < 2 or > MostValues)
        {
            throw new RefusalException(
                $"{definition} defines {fields.Sum(field => (long)field.Count):N0} values per record; AeroGeo reads 2 to {MostValues:N0}."
            );
        }

        var cells = fields
            .SelectMany(field => Enumerable.Range(0, field.Count), (field, element) => (Field: field, Name: field.NameOf(element)))
            .ToList();
        cutter = new([.. cells.Select(cell => cell.Field)]);
        otherRecords = others.ConvertAll(Encoding.UTF8.GetBytes);
        values = cells.Count(cell => cell.Field.Kind != 'X');
        kept =
        [
            .. cells
                .Index()
                .Where(cell => cell.Item.Field.Kind != 'X' && options.Keeps(cell.Item.Name))
                .Select(cell => ColumnFor(cell.Index, cell.Item.Name, cell.Item.Field, options)),
        ];
        SurveyFormat.CheckWidth(file.Name, kept.Length);
    }

    public static SourceTable Read(SourceFile file, ReadOptions options, IReporter report, Action<double> progress)
    {
        if (file.Extension == ".dfn")
        {
            var data = file.Beside(".dat")
                ?? throw new RefusalException($"{file.Name} only defines the fields; the .dat file with the records is not beside it.");
            file = new(data, data, data);
        }

        var reader = new Gdf2Reader(file, options);
        var table = new SourceTable(file.Name, [.. reader.kept.Select(item => item.Column)]);
        report.Note($"{file.Name}: ASEG-GDF2 with {Phrases.Count(reader.kept.Length, "column")}");
        using var lines = new TextLines(file.Name, File.OpenRead(file.Path), options.Encoding);
        reader.ReadRecords(lines, options.EnoughRecords, report, progress);
        var notes = file.TextBeside(".des")?.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];
        table.Header = [.. notes, .. reader.projections];
        if (table.Count == 0)
        {
            throw new RefusalException($"{file.Name} has no records.");
        }

        return table;
    }

    private static (int, Column, RepeatedText) ColumnFor(int cell, string name, Gdf2Field field, ReadOptions options)
    {
        var dummies = field.Dummies();
        var column = new Column(name, field.Unit, field.IsText || options.SpellsOut(name))
        {
            Description = field.Description,
            ArrayName = field.Count > 1 ? field.Name : null,
            Dummies = [.. dummies, .. options.Dummies],
        };
        string? Decode(ReadOnlySpan<byte> bytes)
        {
            var words = TextLines.Decode(bytes);
            var isNull = words == field.Null || (!field.IsText && double.TryParse(words, out var value) && dummies.Contains(value));
            return isNull ? null : words;
        }

        return (cell, column, new(Decode));
    }

    private void ReadRecords(TextLines lines, int enough, IReporter report, Action<double> progress)
    {
        // A faulty record is judged only once it is known whether it is the last.
        (byte[] Row, int Number, int Found)? faulty = null;
        Gdf2Row.Ending earlier = default;
        while ((lines.Number <= enough || earlier == default) && lines.Next(out var row))
        {
            if (row.StartsWith("PROJ"u8))
            {
                projections.Add(TextLines.Decode(row).Trim());
            }

            if (row.Trim(TextLines.Blanks).IsEmpty || (char.IsLetter((char)row[0]) && IsOtherRecord(row)))
            {
                continue;
            }

            if (faulty is { } before)
            {
                throw Refusal(lines.Name, before.Number, before.Found, "Mend that row or the .dfn.");
            }

            row = row.StartsWith("DATA"u8) ? row[4..] : row;
            if (cutter.TryCut(row))
            {
                var ending = cutter.EndingOf(row);
                if (!lines.Terminated && cutter.IsCutShort(ending, earlier))
                {
                    throw LastValue.Truncated(lines.Name, lines.Number);
                }

                earlier = ending;
                Add(row);
            }
            else
            {
                faulty = (row.ToArray(), lines.Number, cutter.Found);
            }

            progress(lines.Number % 1024 == 0 ? lines.FractionRead : 0);
        }

        if (faulty is { } last)
        {
            TakeLast(lines.Name, last.Row, last.Number, last.Found, report);
        }
    }

    /// <summary>Published files end in a stub, or lack their very last value. Anything between is a truncated file.</summary>
    private void TakeLast(string file, byte[] row, int number, int found, IReporter report)
    {
        if (found <= 1)
        {
            report.Warn(
                $"{file} ends in a stub, {Phrases.Quote(TextLines.Decode(row).Trim())} in row {number}, which is no record and was left out."
            );
        }
        else if (values > 20 && cutter.TryCut(row, mayLackLast: true))
        {
            Add(row);
            report.Warn($"{file} lacks the last value of its last row, {number}, which became NULL. Check that the file is whole.");
        }
        else
        {
            throw Refusal(file, number, found, "The file may be truncated: get a whole copy, or remove that row.");
        }
    }

    private RefusalException Refusal(string file, int row, int found, string remedy) =>
        new($"{file}, row {row} does not fit the {values:N0} values that its .dfn defines; it parts from them at value {found}. {remedy}");

    private bool IsOtherRecord(ReadOnlySpan<byte> row)
    {
        foreach (var tag in otherRecords)
        {
            if (row.StartsWith(tag))
            {
                return true;
            }
        }

        return false;
    }

    private void Add(ReadOnlySpan<byte> row)
    {
        foreach (var (cell, column, texts) in kept)
        {
            if (column.IsText)
            {
                column.Add(texts.Of(cutter.Cell(row, cell)));
            }
            else
            {
                column.Add(cutter.Numbers[cell]);
            }
        }
    }
}
