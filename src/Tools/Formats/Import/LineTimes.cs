using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Delimited;
using AeroGeo.Tools.Formats.SkyTem;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Import;

/// <summary>A table of when each line was flown: columns line, start and end, and optionally type and date.</summary>
internal sealed class LineTimes
{
    private const int MostCharacters = 16 << 20;

    /// <summary>Record times are rounded to this many seconds, so a line reaches that far beyond its start and end.</summary>
    private const double Tolerance = 1e-4;

    private readonly string path;
    private readonly List<Row> rows;

    public LineTimes(string path)
    {
        this.path = path;
        var texts = TextLines.ReadAll(path, File.OpenRead(path), MostCharacters).Split('\n');
        rows =
            FilePaths.Extension(path) == ".lin"
                ? [.. LineNumberFile.Read(path, texts).Select(row => new Row(row.Row, row.Line, row.Type, row.Start, row.End))]
                : ReadTable(path, [.. texts.Select(System.Text.Encoding.UTF8.GetBytes)]);
    }

    /// <summary>Tells the line of a time; null between lines.</summary>
    /// <param name="format">What plain numbers in the table mean: the same as in the line file.</param>
    /// <param name="dated">Whether the times asked for count from 1970. Unless the table's do too, the time of day decides.</param>
    public Func<double, (string Line, string? Type)?> Lookup(TimeFormat format, DateOrder order, bool dated)
    {
        var stated = ReadPeriods(format, order);
        var byDay = !dated || stated.Exists(period => !ClockTimes.IsDated(period.Start));
        var periods = stated
            .Select(period => period.AcrossMidnight())
            .Select(period => byDay ? period.WithoutDate() : period)
            .OrderBy(period => period.Start)
            .ToList();
        RefuseOverlaps(periods);

        var starts = periods.ConvertAll(period => period.Start - Tolerance);
        (string, string?)? At(double time)
        {
            var found = starts.BinarySearch(time);
            var latest = found >= 0 ? found : ~found - 1;
            return latest >= 0 && time <= periods[latest].End + Tolerance ? (periods[latest].Row.Line, periods[latest].Row.Type) : null;
        }

        return time => byDay ? At(ClockTimes.OfDay(time)) ?? At(ClockTimes.OfDay(time) + ClockTimes.Day) : At(time);
    }

    private static List<Row> ReadTable(string path, List<byte[]> lines)
    {
        var (nameRow, splitter, columns) = FindNames(path, lines);
        var rows = new List<Row>();
        foreach (var (index, line) in lines.Index().Skip(nameRow + 1).Where(line => !TextLines.IsComment(line.Item)))
        {
            var cells = splitter.Texts(line);
            string Cell(int column) => cells.ElementAtOrDefault(column) ?? "";
            string Time(int column) => $"{Cell(columns.Date)} {Cell(column)}".Trim();
            if (splitter.Filled > 0)
            {
                var type = Cell(columns.Type);
                rows.Add(new(index + 1, Cell(columns.Line), type == "" ? null : type, Time(columns.Start), Time(columns.End)));
            }
        }

        return rows;
    }

    private static (int Row, CellSplitter Splitter, ColumnPlaces Columns) FindNames(string path, List<byte[]> lines)
    {
        foreach (var (index, line) in lines.Index())
        {
            foreach (var delimiter in "\t;, ")
            {
                var splitter = new CellSplitter(delimiter);
                if (ColumnsIn(splitter.Texts(line)) is { Line: >= 0, Start: >= 0, End: >= 0 } columns)
                {
                    return (index, splitter, columns);
                }
            }
        }

        throw new RefusalException($"{path} (--line-times) has no row that names the columns line, start and end.");
    }

    private static ColumnPlaces ColumnsIn(string[] names)
    {
        int PlaceOf(Role role) => Array.IndexOf(names, role.In(names));
        return new(
            Line: PlaceOf(Roles.Line),
            Start: PlaceOf(new("start(?:time)? from begin")),
            End: PlaceOf(new("end(?:time)? to stop")),
            Type: PlaceOf(new("(?:line)?type")),
            Date: PlaceOf(Roles.Date)
        );
    }

    /// <summary>Parts a time into its date, if any, and its seconds. It may end in a plain number instead of a clock time.</summary>
    private static (string? Date, double Seconds) Split(string text, TimeFormat format)
    {
        var gap = text.LastIndexOf(' ');
        return NumberText.TryParse(text[(gap + 1)..], DecimalMark.Auto, out var number)
            ? (gap > 0 ? text[..gap] : null, ClockTimes.Seconds(number, format))
            : ClockTimes.Split(text);
    }

    private List<Period> ReadPeriods(TimeFormat format, DateOrder order)
    {
        var parts = rows.SelectMany(row => new[] { row.Start, row.End }).Distinct().ToDictionary(text => text, text => Split(text, format));
        var dates = CalendarDates.Read([.. parts.Values.Select(part => part.Date).OfType<string>().Distinct()], order, path);
        double Midnight(string date) => dates[date] is { } day ? ClockTimes.Midnight(day) : double.NaN;
        double Seconds(string text, int row)
        {
            var (date, sinceMidnight) = parts[text];
            var seconds = sinceMidnight + (date is null ? 0 : Midnight(date));
            if (!double.IsFinite(seconds))
            {
                throw new RefusalException($"{path}, row {row}: {Phrases.Quote(text)} is not a time.");
            }

            return seconds;
        }

        return rows.ConvertAll(row => new Period(row, Seconds(row.Start, row.Number), Seconds(row.End, row.Number)));
    }

    /// <param name="periods">In order of their start.</param>
    private void RefuseOverlaps(List<Period> periods)
    {
        foreach (var (i, (row, start, end)) in periods.Index())
        {
            if (end < start || (i > 0 && start < periods[i - 1].End))
            {
                throw new RefusalException(
                    $"{path}, row {row.Number}: line {row.Line} ends before it starts, or overlaps another. Mend its times, or give dates."
                );
            }
        }
    }

    /// <summary>The index of each column of the table; −1 for one that it lacks.</summary>
    private sealed record ColumnPlaces(int Line, int Start, int End, int Type, int Date);

    /// <summary>A row of the table, with its times as written.</summary>
    private sealed record Row(int Number, string Line, string? Type, string Start, string End);

    /// <summary>When the line of a row was flown, in seconds.</summary>
    private readonly record struct Period(Row Row, double Start, double End)
    {
        /// <summary>An end more than half a day before the start belongs to the next day.</summary>
        public Period AcrossMidnight() => End - Start < -ClockTimes.Day / 2 ? this with { End = End + ClockTimes.Day } : this;

        public Period WithoutDate() => new(Row, ClockTimes.OfDay(Start), ClockTimes.OfDay(Start) + End - Start);
    }
}
