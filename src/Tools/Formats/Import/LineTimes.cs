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

    private readonly string path;
    private readonly List<(int Number, string Line, string? Type, string Start, string End)> rows = [];

    public LineTimes(string path)
    {
        this.path = path;
        var texts = TextLines.ReadAll(path, File.OpenRead(path), MostCharacters).Split('\n');
        if (FilePaths.Extension(path) == ".lin")
        {
            rows.AddRange(LineNumberFile.Read(path, texts));
            return;
        }

        var lines = texts.Select(System.Text.Encoding.UTF8.GetBytes).ToList();
        var (first, splitter) = lines
            .Index()
            .SelectMany(_ => "\t;, ", (line, delimiter) => (line.Index, Splitter: new CellSplitter(delimiter)))
            .FirstOrDefault(trial => ColumnsIn(trial.Splitter.Texts(lines[trial.Index])) is [>= 0, >= 0, >= 0, ..]);
        if (splitter is null)
        {
            throw new RefusalException($"{path} (--line-times) has no row that names the columns line, start and end.");
        }

        var columns = ColumnsIn(splitter.Texts(lines[first]));
        foreach (var (index, line) in lines.Index().Skip(first + 1).Where(line => !TextLines.IsComment(line.Item)))
        {
            var cells = splitter.Texts(line);
            string Cell(int column) => cells.ElementAtOrDefault(columns[column]) ?? "";
            if (splitter.Filled > 0)
            {
                rows.Add(
                    (index + 1, Cell(0), Cell(3) is "" ? null : Cell(3), $"{Cell(4)} {Cell(1)}".Trim(), $"{Cell(4)} {Cell(2)}".Trim())
                );
            }
        }
    }

    /// <summary>Tells the line of a time; null between lines.</summary>
    /// <param name="format">What plain numbers in the table mean: the same as in the line file.</param>
    /// <param name="dated">Whether the times that will be asked for count from 1970. Unless the table's do too, the time of day decides.</param>
    public Func<double, (string Line, string? Type)?> Lookup(TimeFormat format, DateOrder order, bool dated)
    {
        var parts = rows.SelectMany(row => new[] { row.Start, row.End })
            .Distinct()
            .ToDictionary(
                text => text,
                text =>
                    NumberText.TryParse(text.Split(' ')[^1], DecimalMark.Auto, out var number)
                        ? (Date: text.LastIndexOf(' ') is > 0 and var gap ? text[..gap] : null, Seconds: ClockTimes.Seconds(number, format))
                        : ClockTimes.Split(text)
            );
        var dates = CalendarDates.Read([.. parts.Values.Select(part => part.Date).OfType<string>().Distinct()], order, path);
        double Seconds(string text, int row) =>
            parts[text].Seconds
                + (
                    parts[text].Date is not { } date ? 0
                    : dates[date] is { } day ? ClockTimes.Midnight(day)
                    : double.NaN
                )
                is var seconds
            && double.IsFinite(seconds)
                ? seconds
                : throw new RefusalException($"{path}, row {row}: {Phrases.Quote(text)} is not a time.");

        var spans = rows.ConvertAll(row => (Row: row, Start: Seconds(row.Start, row.Number), End: Seconds(row.End, row.Number)));
        var byDay = !dated || spans.Exists(span => !ClockTimes.IsDated(span.Start));
        spans =
        [
            .. spans
                .Select(span => span with { End = span.End - span.Start < -ClockTimes.Day / 2 ? span.End + ClockTimes.Day : span.End })
                .Select(span =>
                    byDay ? (span.Row, ClockTimes.OfDay(span.Start), ClockTimes.OfDay(span.Start) + span.End - span.Start) : span
                )
                .OrderBy(span => span.Item2),
        ];
        if (
            spans
                .Where((span, i) => span.End < span.Start || (i > 0 && span.Start < spans[i - 1].End))
                .Select(span => span.Row)
                .FirstOrDefault() is
            { Number: > 0 } faulty
        )
        {
            throw new RefusalException(
                $"{path}, row {faulty.Number}: line {faulty.Line} ends before it starts, or overlaps another. Mend its times, or give dates."
            );
        }

        var starts = spans.ConvertAll(span => span.Start - 1e-4);
        (string, string?)? At(double time) =>
            (starts.BinarySearch(time) is var found && found >= 0 ? found : ~found - 1) is >= 0 and var i && time <= spans[i].End + 1e-4
                ? (spans[i].Row.Line, spans[i].Row.Type)
                : null;
        return time => byDay ? At(ClockTimes.OfDay(time)) ?? At(ClockTimes.OfDay(time) + ClockTimes.Day) : At(time);
    }

    private static int[] ColumnsIn(string[] names) =>
        Array.ConvertAll(
            [Role.Line, new("start(?:time)? from begin"), new("end(?:time)? to stop"), new("(?:line)?type"), Role.Date],
            role => Array.IndexOf(names, role.In(names))
        );
}
