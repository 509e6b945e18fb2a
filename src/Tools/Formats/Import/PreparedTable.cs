using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Formats.Import;

/// <summary>One or more files with their positions, lines and times worked out, and their records still in file order.</summary>
internal sealed record PreparedTable(
    Positions Positions,
    LineIndex Lines,
    bool FlagsTies,
    List<(string Name, Column Values)> Channels,
    SurveyMetadata Metadata
)
{
    public int Count => Positions.X.Length;

    /// <param name="target">The CRS to be in; null for the table's own.</param>
    /// <param name="prefix">Starts the names of lines that the file does not name.</param>
    public static PreparedTable Of(SourceTable table, Crs? target, string prefix, ImportOptions options, IReporter report)
    {
        Dummies.Report(table, report);
        TotalsRow.Remove(table, CoordinateColumns.Of(table, options), report);
        WrittenOnce.FillDown(table, options, report);
        var positions = Positions.Of(table, options, report);
        var times = RecordTimes.Of(table, options, report);
        GpsFixes.Interpolate(table, positions, times.Time, report);
        var lines = LineLabels.Of(table, positions, times, prefix, options, report);
        if (target is not null && !target.Matches(positions.Crs))
        {
            using var transformation = Transformation.Between(positions.Crs, target);
            transformation.Apply(positions.X, positions.Y);
            positions = positions with { Crs = target };
        }

        var names = new FreeNames([.. SurveyFormat.ReservedNames, SurveyFormat.Time, SurveyFormat.Date], table.Names);
        List<(string Name, Column Values)> channels =
        [
            .. times.Made.Select(column => (column.Name, column)),
            .. table.Columns.Except([.. lines.Replaced, .. times.Replaced]).Select(column => (names.For(column.Name, report), column)),
        ];
        return new(
            positions,
            lines.Index,
            lines.FlagsTies,
            channels,
            table.Exported ?? new() { System = table.System, SourceHeader = table.Header }
        );
    }

    /// <summary>Tables in one CRS, one after another. Channels match by name, and are NULL where a table lacks them.</summary>
    public static PreparedTable Join(List<PreparedTable> tables, IReporter report)
    {
        if (tables is [var only])
        {
            return only with { Lines = NamesakeLines.Parted(only.Lines, only.Positions, [], report) };
        }

        var lines = new LineIndex(tables.Sum(table => table.Count));
        tables.ForEach(table => lines.AddAll(table.Lines));
        var channels = JoinedChannels(tables, report);
        var metadata = tables[0].Metadata with { System = CommonSystem(tables, report) };
        var positions = new Positions(
            [.. tables.SelectMany(table => table.Positions.X)],
            [.. tables.SelectMany(table => table.Positions.Y)],
            tables[0].Positions.Crs
        );
        var starts = tables.Select((_, i) => tables.Take(i).Sum(table => table.Count));
        lines = NamesakeLines.Parted(lines, positions, [.. starts], report);
        return new(positions, lines, tables.Exists(table => table.FlagsTies), channels, metadata);
    }

    private static List<(string Name, Column Values)> JoinedChannels(List<PreparedTable> tables, IReporter report)
    {
        var groups = tables
            .SelectMany(table => table.Channels, (table, channel) => (Table: table, channel.Name, channel.Values))
            .GroupBy(item => item.Name, StringComparer.OrdinalIgnoreCase)
            .ToList();
        var channels = groups.ConvertAll(group =>
        {
            var column = JoinedColumn(group.Key, [.. group.Select(item => item.Values)], report);
            tables.ForEach(table => column.AddAll(group.FirstOrDefault(item => ReferenceEquals(item.Table, table)).Values, table.Count));
            return (group.Key, column);
        });
        if (groups.FindAll(group => group.Count() < tables.Count) is { Count: > 0 } partial)
        {
            report.Warn(
                $"Not every file has {Phrases.List(partial.Select(group => group.Key), 10)}; records of the others are NULL there."
            );
        }

        return channels;
    }

    /// <returns>Null if the tables state no system, or different ones.</returns>
    private static FdemSystem? CommonSystem(List<PreparedTable> tables, IReporter report)
    {
        var systems = tables
            .Select(table => table.Metadata.System)
            .OfType<FdemSystem>()
            .DistinctBy(system => string.Join(',', system.Coils.Select(coil => (coil, coil.Scale))))
            .ToList();
        if (systems.Count > 1)
        {
            report.Warn(
                $"The files are from different systems, so the survey states none: {Phrases.List(systems)}. Import and invert each system's files by themselves."
            );
        }

        return systems is [var same] ? same : null;
    }

    private static Column JoinedColumn(string name, List<Column> parts, IReporter report)
    {
        // Time is in seconds either way, and its description tells from when.
        var meanings = parts.Select(part => name == SurveyFormat.Time ? part.Description : part.Unit).OfType<string>().Distinct().ToList();
        if (meanings.Count > 1)
        {
            report.Warn($"{name} is {string.Join(" in one file and ", meanings)} in another, and was not converted.");
        }

        return new(
            name,
            meanings.Count > 1 ? null : parts.Select(part => part.Unit).FirstOrDefault(unit => unit is not null),
            parts.Exists(part => part.IsText)
        )
        {
            Description = meanings.Count > 1 ? null : parts[0].Description,
            ArrayName = parts[0].ArrayName,
        };
    }
}
