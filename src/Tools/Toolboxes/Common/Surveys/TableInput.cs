using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Import;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.Common.Surveys;

/// <summary>A tool's input that needs no positions, and so may be any table.</summary>
internal static class TableInput
{
    /// <summary>The table, which is empty at the masked records if it is a survey.</summary>
    public static SourceTable Read(InputFile file, ToolRun run)
    {
        var table = LineFiles.Read(file, run);
        if (table is { Geometry: not null, Exported: not null })
        {
            BlankMasked(table, file, run);
        }

        var numeric = table.Columns.FindAll(column => !column.IsText);
        DummyValues.Warn(table.Name, numeric.Select(column => column.Name), numeric.Select(column => column.ToNumbers()), run);
        return table;
    }

    private static void BlankMasked(SourceTable table, InputFile file, ToolRun run)
    {
        using var survey = SurveyInput.OpenOther(file, run);
        var recordOfRow = Enumerable.Range(0, survey.Count).OrderBy(record => survey.Ids[record]).ToList();
        foreach (var (index, column) in table.Columns.Index().ToList())
        {
            if (!column.IsText && survey.Find(column.Name) is { } channel && survey.Exclusions.Of(channel) is { } isLeftOut)
            {
                var values = recordOfRow.Select((record, row) => isLeftOut[record] ? double.NaN : column.Number(row));
                table.Columns[index] = Column.Of(column.Name, column.Unit, values);
            }
        }
    }
}
