using AeroGeo.Engine;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Tables;

/// <summary>What marker rows say about the records from <paramref name="Start"/> up to the next section.</summary>
internal sealed record Section(int Start, string? Line, LineType Type, string? Flight, string? Date);

/// <summary>A file as it was read: its columns, and whatever its format states about them.</summary>
internal sealed class SourceTable(string name, List<Column> columns)
{
    public string Name => name;

    public List<Column> Columns => columns;

    public int Count => (Geometry?.East ?? columns.FirstOrDefault())?.Count ?? 0;

    /// <summary>In order of their start; empty where the file has no marker rows.</summary>
    public List<Section> Sections { get; } = [];

    /// <summary>What the log calls the source of the sections.</summary>
    public string SectionSource { get; init; } = "the Line and Tie rows";

    /// <summary>The comments and titles above the first record.</summary>
    public IReadOnlyList<string> Header { get; set; } = [];

    /// <summary>The different comments below the first record, such as the header of a second file that was joined on.</summary>
    public IReadOnlyCollection<string> LaterComments { get; set; } = [];

    public Crs? Crs { get; set; }

    /// <summary>The CRS of a column of eastings, in a format where each pair of coordinates has its own.</summary>
    public Func<Column, Crs?>? CrsOf { get; init; }

    /// <summary>The names of the columns that the file itself takes for its position.</summary>
    public (string East, string North)? Position { get; init; }

    /// <summary>The coordinates of a point layer's geometry, which are not among its columns.</summary>
    public (Column East, Column North)? Geometry { get; init; }

    /// <summary>The metadata of the survey that AeroGeo made the file from. Its times and line types are then taken as they are.</summary>
    public SurveyMetadata? Exported { get; private set; }

    public FdemSystem? System { get; set; }

    public TimeFormat TimeFormat { get; set; }

    /// <summary>The name of the file's format, for a preview.</summary>
    public string Format { get; set; } = "";

    /// <summary>The times in seconds, if the format has worked them out from several columns. It is not among the columns.</summary>
    public Column? Clock { get; set; }

    /// <summary>The zone of the instrument's clock, such as UTC+02; null for UTC.</summary>
    public string? ClockZone { get; set; }

    /// <summary>Whether an instrument logged it, whose readings may come faster than its GPS fixes.</summary>
    public bool IsGpsLog { get; set; }

    public IEnumerable<string> Names => columns.Select(column => column.Name);

    public void Adopt(SurveyMetadata metadata)
    {
        Exported = metadata;
        columns.ForEach(column => (column.Unit, column.Description, _, column.ArrayName) = metadata.Of(column.Name));
    }

    /// <summary>Gives a column of numbers other values.</summary>
    public void Refill(Column column, IEnumerable<double> values)
    {
        var refilled = Column.Of(column.Name, column.Unit, values);
        refilled.Description = column.Description;
        refilled.ArrayName = column.ArrayName;
        columns[columns.IndexOf(column)] = refilled;
    }

    /// <summary>Keeps some records in a new order. The sections and the geometry stay as they are.</summary>
    public void Keep(IReadOnlyList<int> records)
    {
        foreach (var column in columns.ToList())
        {
            if (column.IsText)
            {
                columns[columns.IndexOf(column)] = Column.Of(column.Name, records.Select(column.Text));
            }
            else
            {
                Refill(column, records.Select(column.Number));
            }
        }
    }

    public Column? Find(string? column) =>
        column is null ? null : columns.Find(other => other.Name.Equals(column, StringComparison.OrdinalIgnoreCase));

    /// <summary>The column that an option names, or else the one that has a usual name for its role.</summary>
    public Column? Choose(string? given, string option, Role role) =>
        given is null ? Find(role.In(Names)) : Find(given) ?? throw ChannelNames.Missing(name, given, option, Names);

    /// <param name="usual">The name to suggest.</param>
    public Column Require(Role role, string usual) =>
        Find(role.In(Names)) ?? throw new RefusalException($"{name} needs a column '{usual}'; it has {Phrases.List(Names)}.");

    /// <summary>The sections with the records that each holds, from the first record to the last.</summary>
    public IEnumerable<(Section Section, RecordRange Records)> Stretches()
    {
        List<Section> all = [new(0, null, LineType.Traverse, null, null), .. Sections];
        for (var i = 0; i < all.Count; i++)
        {
            var start = all[i].Start;
            var end = i + 1 < all.Count ? all[i + 1].Start : Count;
            if (end > start)
            {
                yield return (all[i], new RecordRange(start, end - start));
            }
        }
    }
}
