using System.Text.RegularExpressions;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.Geosoft;

/// <summary>Gives a table the names, types, flights and dates of a database's lines, as an XYZ export of it would.</summary>
internal static partial class LineHeaders
{
    /// <summary>The column for dates of lines that may not be those of their flights.</summary>
    private const string DoubtfulDate = "line_date";

    /// <param name="lines">All lines that have values.</param>
    /// <param name="read">The lines that are in the table, in order, with their records.</param>
    public static void Apply(
        SourceTable table,
        List<DatabaseLine> lines,
        List<(DatabaseLine Line, Fiducials Records)> read,
        ReadOptions options,
        IReporter report
    )
    {
        // A table that was imported whole is one line, and has the real ones in a channel.
        var namesAreInChannel = lines.Count == 1 && (options.Line ?? Roles.Line.In(table.Names)) is not null;
        var areAllGroups = lines.TrueForAll(line => line.IsGroup);
        var namesakes = lines.ToLookup(line => (NumberOf(line), line.Type, line.Flight));
        var hasDates = Roles.Date.In(table.Names) is not null;
        var takesDates = !hasDates && AreDatedByFlight(lines);
        var start = 0;
        foreach (var (line, records) in read)
        {
            var name = namesakes[(NumberOf(line), line.Type, line.Flight)].Count() > 1 ? line.Name : NumberOf(line);
            var type = namesAreInChannel || areAllGroups ? LineType.Traverse : line.Type;
            var date = takesDates ? DateOf(line) : null;
            table.Sections.Add(new(start, namesAreInChannel ? null : name, type, line.Flight?.ToString(), date));
            start += records.Count;
        }

        var mayAdd = options.Keeps(DoubtfulDate) && table.Find(DoubtfulDate) is null;
        if (takesDates)
        {
            report.Note("Dates: from the headers of the lines");
        }
        else if (!hasDates && lines.Exists(line => line.Date is not null) && mayAdd)
        {
            table.Columns.Add(Column.Of(DoubtfulDate, read.SelectMany(item => Enumerable.Repeat(DateOf(item.Line), item.Records.Count))));
            report.Note(
                $"The lines' dates may be those on which the database was made, so they are only kept as {DoubtfulDate}; "
                    + $"--date {DoubtfulDate} takes them as the days of flying"
            );
        }
    }

    /// <summary>
    /// Oasis montaj dates a new line with the day on which it is made. Dates count as set if they differ, and each flight lies within
    /// two days.
    /// </summary>
    private static bool AreDatedByFlight(List<DatabaseLine> lines)
    {
        var flown = lines.FindAll(line => !line.IsGroup);
        return flown.TrueForAll(line => line is { Flight: not null, Date: not null })
            && flown.DistinctBy(line => line.Date).Count() > 1
            && flown
                .GroupBy(line => line.Flight, line => line.Date!.Value.DayNumber)
                .All(days => days.Max() - days.Min() <= 1);
    }

    private static string? DateOf(DatabaseLine line) => line.Date?.ToString("yyyy-MM-dd");

    /// <summary>The number and version, such as 9010.1 of T9010.1:12; the whole name if it has another form.</summary>
    private static string NumberOf(DatabaseLine line) =>
        !line.IsGroup && UsualName().Match(line.Name) is { Success: true } match ? match.Groups["number"].Value : line.Name;

    [GeneratedRegex(@"^[LBTSRPD](?<number>[0-9]+(\.[0-9]+)?)(:[0-9]+)?$", RegexOptions.IgnoreCase)]
    private static partial Regex UsualName();
}
