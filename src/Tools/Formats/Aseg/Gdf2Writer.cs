using System.Text;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Aseg;

/// <summary>Writes ASEG-GDF2: fixed-width records with true widths and a blank between values, their .dfn, and a .des.</summary>
internal static class Gdf2Writer
{
    private const string NoText = "*";

    /// <returns>The names of the columns as written.</returns>
    public static List<string> Write(string path, RecordStream stream)
    {
        var formats = ColumnFormat.Of(stream);
        var fields = Fields(stream, formats);
        var cells = fields.SelectMany(field => Enumerable.Repeat(field, field.Count)).ToArray();
        var dummies = Array.ConvertAll(cells, field => field.IsText ? 0 : double.Parse(field.Null!));
        File.WriteAllText(
            Path.ChangeExtension(path, ".dfn"),
            string.Concat([
                "DEFN   ST=RECD,RT=COMM;RT:A4;COMMENTS:A76\n",
                .. fields.Select((field, i) => $"DEFN {i + 1} ST=RECD,RT=;{field}\n"),
                $"DEFN {fields.Count + 1} ST=RECD,RT=;END DEFN\n",
            ])
        );
        File.WriteAllText(
            Path.ChangeExtension(path, ".des"),
            $"COMM Written by AeroGeo {Product.Version}\nCOMM Coordinates: {stream.Crs}\n"
        );

        using var file = TextTable.Create(path);
        stream.Scan(record =>
        {
            for (var i = 0; i < cells.Length; i++)
            {
                if (cells[i].IsText)
                {
                    var text = TextTable.OneLine(record.Texts[i] ?? NoText);
                    file.Write(new string(' ', cells[i].Width - Encoding.UTF8.GetByteCount(text)) + text);
                }
                else
                {
                    formats[i].Write(file, double.IsFinite(record.Numbers[i]) ? record.Numbers[i] : dummies[i], cells[i].Width);
                }
            }

            file.WriteLine();
        });
        return [.. fields.SelectMany(field => Enumerable.Range(0, field.Count).Select(field.NameOf))];
    }

    /// <summary>A field per column, or per run of columns that are an array's elements; those then share one format.</summary>
    private static List<Gdf2Field> Fields(RecordStream stream, ColumnFormat[] formats)
    {
        var fields = new List<Gdf2Field>();
        var names = new FreeNames(["RT"], []);
        for (var i = 0; i < formats.Length; i += fields[^1].Count)
        {
            var (channel, isText, info) = stream.Columns[i];
            var count = info.Array is null
                ? 1
                : stream.Columns.Skip(i).TakeWhile(column => column.Info.Array == info.Array && column.IsText == isText).Count();
            var format = ColumnFormat.Union(formats[i..(i + count)]);
            Array.Fill(formats, format, i, count);
            var dummy = ColumnFormat.DummyBelow(format.Lowest, 0);
            format.Admit(isText ? double.NaN : dummy);
            fields.Add(
                new(
                    names.For(Plain(count > 1 ? info.Array! : channel).Replace(' ', '_'), report: null),
                    isText ? 'A' : FortranLetter(format),
                    count,
                    format.Width + 1,
                    format.Decimals,
                    isText ? NoText : $"{dummy}",
                    info.Unit is null ? null : Plain(UnitNames.InAscii(info.Unit)),
                    info.Description is null ? null : Plain(info.Description)
                )
            );
        }

        return fields;
    }

    private static char FortranLetter(ColumnFormat format) =>
        format switch
        {
            { IsScientific: true } => 'E',
            { Decimals: > 0 } => 'F',
            _ => 'I',
        };

    /// <summary>The text with blanks for the marks that part a definition.</summary>
    private static string Plain(string text) =>
        string.Concat(text.Select(letter => letter is ':' or ';' or ',' or '=' || char.IsControl(letter) ? ' ' : letter));
}
