using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Delimited;

/// <summary>Writes comma-separated UTF-8, with each number in the shortest spelling that reads back exactly.</summary>
internal static class CsvWriter
{
    /// <returns>The names of the columns as written.</returns>
    public static List<string> Write(string path, RecordStream stream)
    {
        using var file = TextTable.Create(path);
        var names = stream.Columns.ConvertAll(column => column.Channel);
        file.WriteLine(string.Join(',', names.Select(name => TextTable.Cell(name))));
        stream.Scan(record =>
        {
            for (var i = 0; i < names.Count; i++)
            {
                file.Write(
                    stream.Columns[i].IsText ? TextTable.Cell(record.Texts[i] ?? "")
                    : double.IsFinite(record.Numbers[i]) ? record.Numbers[i].ToString()
                    : ""
                );
                file.Write(i + 1 < names.Count ? ',' : '\n');
            }
        });
        return names;
    }
}
