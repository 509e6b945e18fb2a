using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Import;

/// <summary>The dates of a table's records: from a column, from a year and its day, or from marker rows.</summary>
internal static class RecordDates
{
    /// <summary>The order that a name or unit such as mm/dd/yyyy shows.</summary>
    public static DateOrder OrderInName(Column? calendar)
    {
        var letters = string.Concat($"{calendar?.Name}{calendar?.Unit}".Where(char.IsLetter));
        bool Has(string part) => letters.Contains(part, StringComparison.OrdinalIgnoreCase);
        return Has("yymmdd") ? DateOrder.Ymd
            : Has("ddmmyy") ? DateOrder.Dmy
            : Has("mmddyy") ? DateOrder.Mdy
            : DateOrder.Auto;
    }

    /// <returns>The date of each spelling; null if none is a date.</returns>
    public static Dictionary<string, DateOnly?>? Read(string?[]? spellings, DateOrder order, string file, IReporter report)
    {
        List<string> distinct = [.. (spellings ?? []).OfType<string>().Distinct()];
        var dates = CalendarDates.Read(distinct, order, file);
        if (CalendarDates.RivalOfSpreadsheetDays(distinct, order) is var (text, rival, rivalOrder))
        {
            report.Warn(
                $"{file}: the date {text} is taken as a spreadsheet's day, {dates[text]:d MMMM yyyy}. "
                    + $"If it is {rival:d MMMM yyyy}, give --date-order {$"{rivalOrder}".ToLowerInvariant()}."
            );
        }

        if (dates.FirstOrDefault(pair => pair.Value is null).Key is { } unread)
        {
            report.Warn($"{file}: {Phrases.Quote(unread)} is not a date or time that AeroGeo reads; such records have none.");
        }

        return dates.Values.Any(date => date is not null) ? dates : null;
    }

    public static Column ColumnOf(string?[] spellings, Dictionary<string, DateOnly?> dates)
    {
        var iso = dates.ToDictionary(pair => pair.Key, pair => pair.Value?.ToString("yyyy-MM-dd"));
        var column = new Column(SurveyFormat.Date, null, isText: true);
        foreach (var text in spellings)
        {
            column.Add(text is null ? null : iso[text]);
        }

        return column;
    }

    /// <summary>Each record's date as written; null if the table has no dates.</summary>
    public static string?[]? Spellings(SourceTable table, Column? calendar)
    {
        var year = table.Find(Roles.Year.In(table.Names));
        var day = table.Find(Roles.DayOfYear.In(table.Names));
        if (calendar is null && (year is null || day is null) && !table.Sections.Exists(section => section.Date is not null))
        {
            return null;
        }

        var spellings = new string?[table.Count];
        foreach (var (section, records) in table.Stretches())
        {
            for (var record = records.Start; record < records.End; record++)
            {
                if (record > records.Start && Repeats(calendar, record) && Repeats(year, record) && Repeats(day, record))
                {
                    spellings[record] = spellings[record - 1];
                }
                else if (calendar?.Text(record) is { } text)
                {
                    spellings[record] = ClockTimes.Split(text).Date;
                }
                else
                {
                    spellings[record] = FromDayOfYear(year?.Number(record), day?.Number(record)) ?? section.Date;
                }
            }
        }

        return spellings;
    }

    /// <summary>Whether a record has the value of the one before it. A column that is absent always repeats.</summary>
    private static bool Repeats(Column? column, int record) =>
        column is null
        || (column.IsText ? column.Text(record) == column.Text(record - 1) : column.Number(record) == column.Number(record - 1));

    private static string? FromDayOfYear(double? year, double? day) =>
        year is >= 1900 and <= 2100 && day is >= 1 and < 367 ? $"{new DateOnly((int)year, 1, 1).AddDays((int)day - 1):yyyy-MM-dd}" : null;
}
