using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Surveys;

namespace AeroGeo.Tools.Import;

/// <summary>Tells the line of each record of a table, from marker rows or from columns.</summary>
internal static class LineLabels
{
    /// <returns>The lines, and those columns of the table that the survey's own line, line_type and flight replace.</returns>
    public static (LineIndex Lines, List<Column> Replaced) Of(SourceTable table, ImportOptions options, IReporter report)
    {
        var isMarked = options.Line is null && table.Sections.Exists(section => section.Line is not null);
        var names = isMarked ? null : table.Choose(options.Line, "--line", Role.Line);
        var flights = table.Choose(options.Flight, "--flight", Role.Flight);
        var types = table.Find(SurveyFormat.LineType);
        var index = new LineIndex(table.Count);
        foreach (var (section, records) in table.Stretches())
        {
            for (var record = records.Start; record < records.End; record++)
            {
                index.Add(names is null ? section.Line : names.Text(record), types?.Text(record), flights?.Text(record) ?? section.Flight, section.Type);
            }
        }

        report.Note(isMarked ? "Lines: from the Line and Tie rows" : names is null ? "Lines: no line column was found (--line names one)" : $"Lines: from {names.Name}");
        return (index, [.. new[] { names, flights, index.UnderstoodAllTypes ? types : null }.OfType<Column>().Where(column => SurveyFormat.IsReserved(column.Name))]);
    }
}
