using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Import;

/// <summary>Whether a flight is cut into lines where its heading changes.</summary>
internal enum Splitting
{
    Auto,
    Heading,
    None,
}

/// <summary>The line of each record of a table: from a time table, marker rows, a column, or the heading.</summary>
/// <param name="Replaced">The columns that the survey's own line, line_type and flight make redundant.</param>
/// <param name="FlagsTies">Whether the file itself tells ties from traverses.</param>
internal sealed record LineLabels(LineIndex Index, List<Column> Replaced, bool FlagsTies)
{
    /// <param name="prefix">Starts the names of lines that the file does not name, to tell them from another file's; may be empty.</param>
    public static LineLabels Of(
        SourceTable table,
        Positions positions,
        RecordTimes times,
        string prefix,
        ImportOptions options,
        IReporter report
    )
    {
        var isMarked = options.Line is null && table.Sections.Exists(section => section.Line is not null);
        var names = isMarked ? null : table.Choose(options.Line, "--line", Roles.Line);
        names ??= isMarked ? null : table.Columns.Find(column => SpeaksOfLines(column.Name) && LooksLikeLabels(column));
        var flights = table.Choose(options.Flight, "--flight", Roles.Flight);
        var types = table.Find(SurveyFormat.LineType);
        var index = AsStated(table, names, types, flights, unnamed: prefix == "" ? null : prefix);
        types = index.UnderstoodAllTypes ? types : null;
        if (options.LineTimes is { } timetable)
        {
            var timed = ByTime(table, index, times, timetable, options, report);
            return new(timed, Reserved(flights), HasTies(timed));
        }

        var mayCut = options.Split == Splitting.Heading || (options.Split == Splitting.Auto && !isMarked && names is null);
        if (mayCut && ByHeading(positions, index, prefix, always: options.Split == Splitting.Heading, report) is { } cut)
        {
            return new(cut, Reserved(flights), false);
        }

        if (options.Split == Splitting.Heading)
        {
            report.Warn($"{table.Name}: no straight lines were found by heading, so the flights stay whole.");
        }

        if (!isMarked && names is null && !table.IsGpsLog && table.Columns.Find(LooksLikeLabels) is { } likely)
        {
            report.Warn($"{table.Name} has no column with a usual name for its lines. If {likely.Name} names them, give it to --line.");
        }

        report.Note(
            isMarked ? $"Lines: from {table.SectionSource}"
            : names is null ? "Lines: none were found (--line names their column)"
            : $"Lines: from {names.Name}"
        );
        return new(index, Reserved(names, flights, types), types is not null || table.Exported is not null || HasTies(index));
    }

    /// <summary>Whether a name such as line_code has the word at its start or end, and says nothing else of the line.</summary>
    private static bool SpeaksOfLines(string name)
    {
        var words = name.ToLowerInvariant().Split('_', ' ', '-', '.');
        string[] others = ["type", "kind", "dir", "direction", "heading", "bearing", "date", "power", "base", "length", "spacing", "index"];
        return words is ["line", ..] or [.., "line"] && !words.Intersect(others).Any();
    }

    /// <summary>Whether a column is in several runs of equal words or whole numbers, none of which comes back.</summary>
    private static bool LooksLikeLabels(Column column)
    {
        const int fewestPerRun = 3;
        bool AreEqual(int one, int other) =>
            column.IsText ? column.Text(one) == column.Text(other) : column.Number(one) == column.Number(other);
        var seen = new HashSet<string?>();
        for (var record = 0; record < column.Count; record++)
        {
            var goesOn = record > 0 && AreEqual(record, record - 1);
            var isLabel = column.IsText || double.IsInteger(column.Number(record));
            if (!goesOn && !(isLabel && seen.Add(column.Text(record))))
            {
                return false;
            }
        }

        var hasOtherRole = ChannelNames.IsWellKnown(column.Name) || Roles.Flight.Fits(column.Name) || Roles.Date.Fits(column.Name);
        return seen.Count > 1 && fewestPerRun * seen.Count <= column.Count && !hasOtherRole;
    }

    private static List<Column> Reserved(params Column?[] columns) =>
        [.. columns.OfType<Column>().Where(column => SurveyFormat.IsReserved(column.Name))];

    private static bool HasTies(LineIndex index) => index.Labels.Any(label => label.Type == LineType.Tie);

    /// <summary>The lines as the file's columns give them, or else its marker rows.</summary>
    /// <param name="unnamed">The line of records for which the file names none.</param>
    private static LineIndex AsStated(SourceTable table, Column? names, Column? types, Column? flights, string? unnamed)
    {
        var index = new LineIndex(table.Count);
        foreach (var (section, records) in table.Stretches())
        {
            for (var record = records.Start; record < records.End; record++)
            {
                var name = names is null ? section.Line : names.Text(record);
                index.Add(name ?? unnamed, types?.Text(record), flights?.Text(record) ?? section.Flight, section.Type);
            }
        }

        return index;
    }

    private static LineIndex ByTime(
        SourceTable table,
        LineIndex flights,
        RecordTimes times,
        LineTimes timetable,
        ImportOptions options,
        IReporter report
    )
    {
        var time = times.Time
            ?? throw new RefusalException($"{table.Name} has no time, which --line-times needs. Name its column with --time.");
        var lineAt = timetable.Lookup(
            times.Format,
            options.DateOrder,
            dated: Enumerable.Range(0, table.Count).Any(record => ClockTimes.IsDated(time.Number(record)))
        );
        var index = new LineIndex(table.Count);
        var between = "before";
        var outside = 0;
        for (var record = 0; record < table.Count; record++)
        {
            var found = lineAt(time.Number(record));
            if (found is { } line && (record == 0 || lineAt(time.Number(record - 1)) != found))
            {
                between = $"after-{line.Line}";
            }

            index.Add(found?.Line ?? between, found?.Type, flights[record].Flight, found is null ? LineType.Other : LineType.Traverse);
            outside += found is null ? 1 : 0;
        }

        if (!index.UnderstoodAllTypes)
        {
            throw new RefusalException("The types in --line-times must be traverse, tie or other.");
        }

        report.Note($"Lines: from the time table; {Phrases.Count(outside, "record")} between them kept as type other");
        if (outside == table.Count)
        {
            report.Warn($"No record of {table.Name} falls within the times of --line-times. Check that both are UTC, and of the same day.");
        }

        return index;
    }

    /// <returns>Null if the records are not along a path, or there is no straight part.</returns>
    private static LineIndex? ByHeading(Positions positions, LineIndex flights, string prefix, bool always, IReporter report)
    {
        var track = MetricCrs.Project(new(positions.X, positions.Y, []), positions.Crs).Track;
        var lines = flights
            .Labels.Select(label => label.Flight)
            .Distinct()
            .SelectMany(flight => Runs.Where(track.Count, record => flights[record].Flight == flight))
            .OrderBy(flight => flight.Start)
            .Where(flight => always || StraightRuns.IsPath(track, flight))
            .SelectMany(flight => StraightRuns.FindLines(track, flight))
            .ToList();
        if (lines.Count == 0)
        {
            return null;
        }

        var index = new LineIndex(track.Count);
        prefix += prefix == "" ? "" : "-";
        void Add(int from, int to, string name, LineType type)
        {
            for (var record = from; record < to; record++)
            {
                index.Add(name, null, flights[record].Flight, type);
            }
        }

        Add(0, lines[0].Start, $"{prefix}before", LineType.Other);
        foreach (var (i, line) in lines.Index())
        {
            Add(line.Start, line.End, $"{prefix}{i + 1}", LineType.Traverse);
            Add(line.End, i + 1 < lines.Count ? lines[i + 1].Start : track.Count, $"{prefix}after-{i + 1}", LineType.Other);
        }

        var inTurns = Phrases.Count(track.Count - lines.Sum(line => line.Count), "record");
        report.Note($"Lines: {lines.Count:N0} found by heading; {inTurns} in turns kept as type other (--split none keeps flights whole)");
        return index;
    }
}
