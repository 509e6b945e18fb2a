using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.Import;

/// <summary>Lines, flights and dates that a field sheet writes only where they change, or in merged cells.</summary>
internal static class WrittenOnce
{
    public static void FillDown(SourceTable table, ImportOptions options, IReporter report)
    {
        if (table.Exported is not null || table.Geometry is not null)
        {
            return;
        }

        Column?[] labels =
        [
            table.Choose(options.Line, "--line", Roles.Line),
            table.Choose(options.Flight, "--flight", Roles.Flight),
            table.Choose(options.Date, "--date", Roles.Date),
        ];
        foreach (var column in labels.OfType<Column>().Distinct().Where(IsWrittenOnce))
        {
            string? latest = null;
            var texts = Enumerable.Range(0, column.Count).Select(record => latest = column.Text(record) ?? latest);
            table.Columns[table.Columns.IndexOf(column)] = Column.Of(column.Name, texts);
            report.Warn($"{table.Name}: {column.Name} is mostly empty, so each value is taken to hold for the records below it.");
        }
    }

    /// <summary>Whether the first record has a value, most have none, and no value is written twice in a row.</summary>
    private static bool IsWrittenOnce(Column column)
    {
        var written = 0;
        string? above = null;
        for (var record = 0; record < column.Count; record++)
        {
            var text = column.Text(record);
            if (text is null ? record == 0 : text == above)
            {
                return false;
            }

            written += text is null ? 0 : 1;
            above = text;
        }

        return 2 * written <= column.Count;
    }
}
