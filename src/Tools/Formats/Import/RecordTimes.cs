using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Import;

/// <summary>Makes a survey's <c>time</c> and <c>date</c> from whatever a table has: columns of either or both, or date markers.</summary>
/// <param name="Made">The new columns.</param>
/// <param name="Replaced">The columns of the table that the new ones make redundant.</param>
/// <param name="Format">What numbers mean as times in this table.</param>
internal sealed record RecordTimes(List<Column> Made, List<Column> Replaced, TimeFormat Format)
{
    /// <summary>Beside such a column, one that is just called time is often local.</summary>
    private static readonly Role UtcTime = new("utctime timeutc");

    /// <summary>A clock that falls back to within so many seconds of where it was has passed midnight.</summary>
    private const double LongestBreak = 1200;

    /// <summary>Whether the file says which zone its times are in, so that they are known to be UTC now.</summary>
    public bool StatesZone { get; init; }

    public Column? Time => Made.Find(column => column.Name == SurveyFormat.Time);

    public static RecordTimes Of(SourceTable table, ImportOptions options, IReporter report)
    {
        if (table.Exported is not null && (options.Time ?? options.Date) is null)
        {
            List<Column> own = [.. new[] { table.Find(SurveyFormat.Time), table.Find(SurveyFormat.Date) }.OfType<Column>()];
            return new(own, own, TimeFormat.Seconds);
        }

        var clock = options.Time is null ? table.Clock ?? table.Find(UtcTime.In(table.Names)) : null;
        clock ??= table.Choose(options.Time, "--time", Roles.Time);
        var calendar = table.Choose(options.Date, "--date", Roles.Date);
        clock ??= calendar is { IsText: true } && calendar.Text(0)?.Contains(':') == true ? calendar : null;
        var format = clock is { IsText: false } ? NumberFormat(clock, table, options, report) : null;
        if (clock is { IsText: false } && format is null)
        {
            report.Warn(
                $"{table.Name}: the numbers in {clock.Name} are no usual kind of time, so the survey has none. Give --time-format or --time."
            );
            clock = null;
        }

        var spellings = RecordDates.Spellings(table, calendar);
        var seconds = clock is null ? null : Seconds(clock, format, ref spellings);
        var order = options.DateOrder == DateOrder.Auto ? RecordDates.OrderInName(calendar) : options.DateOrder;
        var dates = RecordDates.Read(spellings, order, table.Name, report);
        List<Column> made = [];
        if (seconds is not null)
        {
            ClockZones.ApplyHalves(seconds, clock!, table, report);
            TakeOffDaysOfWeek(seconds, spellings, dates, $"{table.Name}: {clock!.Name}", report);
            AddDates(seconds, spellings, dates, FlightStarts(table, options), table.Name, report);
            ClockZones.BringToUtc(seconds, clock, table, report);
            WarnOfOtherDates(seconds, spellings, dates, $"{table.Name}: {clock.Name}", report);
            var time = TimeColumn(seconds, table.ClockZone);
            made.Add(time);
            var readAs = format is null || clock == table.Clock ? "" : $" (as {format})";
            report.Note($"Time: {clock.Name}{readAs}, stored as {time.Description}");
        }

        if (dates is not null)
        {
            made.Add(RecordDates.ColumnOf(spellings!, dates));
        }

        var replaced = new[] { clock, calendar }.OfType<Column>().Where(source => made.Exists(copy => Replaces(copy, source)));
        return new(made, [.. replaced], format?.Format ?? TimeFormat.Seconds)
        {
            StatesZone = format?.Format == TimeFormat.Unix || (clock is not null && ClockZones.IsStated(clock)),
        };
    }

    /// <summary>What the numbers of a time column mean: as the user says, as the file's format implies, or as detected.</summary>
    private static TimeNumbers? NumberFormat(Column clock, SourceTable table, ImportOptions options, IReporter report)
    {
        if (clock == table.Clock)
        {
            return new(TimeFormat.Seconds);
        }

        var stated = new[] { options.TimeFormat, clock.TimeFormat, table.TimeFormat }.FirstOrDefault(format => format != TimeFormat.Auto);
        if (stated != TimeFormat.Auto)
        {
            return new(stated);
        }

        var numbers = Enumerable.Range(0, clock.Count).Select(clock.Number);
        var unit = clock.Unit ?? UnitNames.InBrackets(clock.Name) ?? clock.Name.Split('_').Skip(1).LastOrDefault();
        var detected = TimeNumbers.Detect(clock.Name, unit, numbers);
        if (detected?.Rival is { } other)
        {
            report.Warn(
                $"{table.Name}: {numbers.First(double.IsFinite)} in {clock.Name} is taken as {detected}, but may be {other}. "
                    + "Give --time-format to settle it."
            );
        }

        return detected;
    }

    /// <summary>Seconds of the GPS week hold the days since Sunday, which the date holds too.</summary>
    private static void TakeOffDaysOfWeek(
        double[] seconds,
        string?[]? spellings,
        Dictionary<string, DateOnly?>? dates,
        string source,
        IReporter report
    )
    {
        DateOnly? DateOf(int record) => dates is not null && spellings![record] is { } text ? dates[text] : null;
        bool IsPastDay(int record) => seconds[record] >= ClockTimes.Day && !ClockTimes.IsDated(seconds[record]);
        var starts = Enumerable.Range(0, seconds.Length).Where(i => DateOf(i) is not null && (i == 0 || DateOf(i) != DateOf(i - 1)));
        var late = starts.Where(IsPastDay).ToList();
        var fitWeek = late.TrueForAll(record => (int)(seconds[record] / ClockTimes.Day) == (int)DateOf(record)!.Value.DayOfWeek);

        // The clock of a flight may go on past midnight while its date stays; only on a Monday is that like seconds of the week.
        var isSecondDay = late.TrueForAll(record => seconds[record] < 2 * ClockTimes.Day);
        if (late is [] || (isSecondDay && !fitWeek))
        {
            return;
        }

        if (isSecondDay || !fitWeek)
        {
            report.Warn($"{source} is {seconds[late[0]]:0} s on {DateOf(late[0]):yyyy-MM-dd}, so it is timed on a later day. Check both.");
            return;
        }

        report.Warn($"{source} is taken as seconds of the GPS week, as it fits the dates. GPS time is up to 18 s ahead of UTC.");
        for (var record = 0; record < seconds.Length; record++)
        {
            seconds[record] -= ClockTimes.Day * (int)(DateOf(record)?.DayOfWeek ?? 0);
        }
    }

    private static Column TimeColumn(double[] seconds, string? zone)
    {
        var column = Column.Of(SurveyFormat.Time, "s", seconds.Select(value => Math.Round(value, 4)));
        column.Description = $"{zone ?? "UTC"} seconds since {(seconds.Any(ClockTimes.IsDated) ? "1970-01-01" : "midnight")}";
        return column;
    }

    /// <summary>Whether a new column takes a source column's name, and holds all that it said.</summary>
    private static bool Replaces(Column made, Column source) =>
        source.Name.Equals(made.Name, StringComparison.OrdinalIgnoreCase)
        && Enumerable
            .Range(0, source.Count)
            .All(record =>
                made.IsText ? source.Text(record) is not { } text || (made.Text(record) is not null && !text.Contains(':'))
                : source.IsText ? source.Text(record) is null || !double.IsNaN(made.Number(record))
                : source.Number(record).Equals(made.Number(record))
            );

    private static double[] Seconds(Column clock, TimeNumbers? format, ref string?[]? spellings)
    {
        var seconds = new double[clock.Count];
        for (var record = 0; record < seconds.Length; record++)
        {
            (var date, seconds[record]) =
                format is { } numeric ? (null, numeric.Seconds(clock.Number(record)))
                : clock.Text(record) is { } text ? ClockTimes.Split(text)
                : (null, double.NaN);

            // A spreadsheet shows a bare time on the first day of its calendar.
            var isPlaceholder = spellings?[record] is not null && date?[..Math.Min(4, date.Length)] is "1899" or "1900" or "1904" or "1970";
            if (date is not null && !isPlaceholder)
            {
                spellings ??= new string?[seconds.Length];
                spellings[record] = record > 0 && spellings[record - 1] == date ? spellings[record - 1] : date;
            }
        }

        return seconds;
    }

    /// <summary>Tells whether a record is of another flight than the one before it.</summary>
    private static Func<int, bool> FlightStarts(SourceTable table, ImportOptions options)
    {
        var flights = table.Choose(options.Flight, "--flight", Roles.Flight);
        var marked = table.Sections.Where((section, i) => i > 0 && section.Flight != table.Sections[i - 1].Flight);
        var starts = marked.Select(section => section.Start).ToHashSet();
        return record => starts.Contains(record) || (record > 0 && flights?.Text(record) != flights?.Text(record - 1));
    }

    /// <summary>Times that hold a date of their own should agree with the table's dates.</summary>
    private static void WarnOfOtherDates(
        double[] seconds,
        string?[]? spellings,
        Dictionary<string, DateOnly?>? dates,
        string source,
        IReporter report
    )
    {
        var record = Array.FindIndex(seconds, ClockTimes.IsDated);
        if (record >= 0 && spellings?[record] is { } text && dates?[text] is { } date)
        {
            var days = (seconds[record] - ClockTimes.Midnight(date)) / ClockTimes.Day;
            if (Math.Abs(days) > 8)
            {
                report.Warn($"{source} is {Math.Abs(days):N0} days from the date {text} of the same record. Check --time-format.");
            }
        }
    }

    /// <summary>Adds each record's date, and a day wherever the clock passes midnight while the date stands still.</summary>
    private static void AddDates(
        double[] seconds,
        string?[]? spellings,
        Dictionary<string, DateOnly?>? dates,
        Func<int, bool> startsFlight,
        string file,
        IReporter report
    )
    {
        var undated = 0;
        var doubtful = new List<int>();
        double previous = double.NaN,
            start = 0,
            carried = 0;
        string? current = "";
        for (var record = 0; record < seconds.Length; record++)
        {
            if (double.IsNaN(seconds[record]) || ClockTimes.IsDated(seconds[record]))
            {
                continue;
            }

            if (dates is not null && spellings![record] != current)
            {
                current = spellings[record];
                var midnight = current is not null && dates[current] is { } date ? ClockTimes.Midnight(date) : double.NaN;

                // If the clock counts on past midnight and the date turns too, the day is not added twice.
                var countsOn = seconds[record] >= ClockTimes.Day && seconds[record] - previous is >= 0 and < 3600;
                start = countsOn && midnight - start == ClockTimes.Day ? start : midnight;
                previous = double.NaN;
                carried = 0;
            }

            var leap = seconds[record] - previous;
            var passesMidnight = leap < -0.9 * ClockTimes.Day;
            if (passesMidnight && dates is not null && leap + ClockTimes.Day > LongestBreak)
            {
                passesMidnight = !startsFlight(record);
                doubtful.AddRange(passesMidnight ? [record + 1] : []);
            }

            carried =
                passesMidnight ? ClockTimes.Day
                : leap > ClockTimes.Day / 4 ? 0
                : carried;
            previous = seconds[record];
            seconds[record] += start + carried;
            undated += double.IsNaN(start) ? 1 : 0;
        }

        if (doubtful.Count > 0)
        {
            report.Warn($"{file}: at record {Phrases.List(doubtful, 3)} the clock falls back, which is taken for the next day.");
        }

        if (undated > 0)
        {
            report.Warn($"{file}: {Phrases.Count(undated, "record")} without a date got no time.");
        }
    }
}
