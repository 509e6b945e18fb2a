using System.Collections.Concurrent;
using AeroGeo.Engine;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Data.GeoPackage;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Sqlite;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Data.Surveys;

/// <summary>An open survey, or any point layer taken as one. Positions and lines are in memory; channels are read on demand.</summary>
/// <remarks>In memory the records are sorted by line, whatever the file's order. Tools read through the <see cref="Door"/>.</remarks>
internal sealed class Survey : IDisposable
{
    /// <summary>For each record of the file, its place in memory; null if the two orders agree.</summary>
    private readonly int[]? places;
    private readonly Workers workers;
    private readonly Lazy<double[]?> time;
    private readonly ConcurrentDictionary<string, double[]> readAhead = [];

    /// <summary>Holds the file of a survey that exists only while it is open.</summary>
    private ScratchFolder? scratch;

    private Survey(string name, PointTable table, Crs crs, SurveyMetadata metadata, SurveyPoints points, Workers workers, DoorRules? rules)
    {
        Name = name;
        Table = table;
        Crs = crs;
        Metadata = metadata;
        Track = points.Track;
        Ids = points.Ids;
        Z = points.Z;
        Channels = points.Channels;
        places = points.Places;
        this.workers = workers;
        time = new(LoadTime);
        NamesItsLines = points.HasLineColumn;
        Run = rules?.Run;
        Lineage = new(metadata, [.. Names]);
        Masks = new(this);
        Exclusions = new(this, rules);
    }

    /// <summary>The file, for messages.</summary>
    public string Name { get; }

    public PointTable Table { get; }

    public Crs Crs { get; }

    public SurveyMetadata Metadata { get; }

    public Track Track { get; }

    /// <summary>The feature id of each record.</summary>
    public long[] Ids { get; }

    /// <summary>The points' third coordinate, which is only passed on; null if they have none.</summary>
    public double[]? Z { get; }

    /// <summary>All columns but those that label lines.</summary>
    public List<Field> Channels { get; }

    /// <summary>False if no column names the lines, so that all records count as one.</summary>
    public bool NamesItsLines { get; }

    /// <summary>The run whose log hears of what is read; null if the survey is only passed on.</summary>
    public RunContext? Run { get; }

    public Lineage Lineage { get; }

    public StoredMasks Masks { get; }

    public Exclusions Exclusions { get; }

    public int Count => Track.Count;

    public IEnumerable<string> Names => Channels.Select(channel => channel.Name);

    /// <summary>Opens a file, and reads its positions and lines.</summary>
    /// <param name="crs">Holds where the layer states none.</param>
    /// <param name="origin">The survey that a plain layer was made from, whose metadata then applies.</param>
    /// <param name="rules">Null to read every record as it is stored, and say nothing.</param>
    public static Survey Open(
        InputFile file,
        Workers workers,
        Crs? crs = null,
        string? lineColumn = null,
        InputFile? origin = null,
        DoorRules? rules = null
    )
    {
        var table = new PointTable(file);
        try
        {
            if (table.Count == 0)
            {
                throw new RefusalException($"{file} has no records.");
            }

            var settledCrs = CrsOf(file, table.Layer.Crs, crs);
            var json = origin is null ? table.Layer.Metadata : PointTable.Choose(origin).Layer.Metadata;
            var metadata = SurveyMetadata.Parse(json, (origin ?? file).Path);
            var points = new SurveyPointReader(table, file.Path, lineColumn).Read(workers);
            return new(file.Path, table, settledCrs, metadata, points, workers, rules);
        }
        catch
        {
            table.Dispose();
            throw;
        }
    }

    /// <summary>Opens a survey that is stored only until it is disposed of.</summary>
    /// <param name="name">What messages call it.</param>
    /// <param name="store">Writes it to a path, as one more step of its history; that step is dropped again.</param>
    /// <param name="origin">The survey whose metadata applies in place of its own.</param>
    public static Survey OpenTemporary(string name, Action<string> store, Workers workers, InputFile? origin, DoorRules? rules)
    {
        var scratch = new ScratchFolder();
        PointTable? table = null;
        try
        {
            var path = scratch.PathFor("survey.gpkg");
            store(path);
            table = new PointTable(new(path));
            var own = SurveyMetadata.Parse(table.Layer.Metadata, name);
            var metadata = origin is null
                ? own with { History = [.. own.History.SkipLast(1)] }
                : SurveyMetadata.Parse(PointTable.Choose(origin).Layer.Metadata, origin.Path);
            var points = new SurveyPointReader(table, name, lineColumn: null).Read(workers);
            points = points with { HasLineColumn = points.Track.Lines.Any(line => line.Label.Name != LineIndex.Unnamed) };
            return new(name, table, table.Layer.Crs!, metadata, points, workers, rules) { scratch = scratch };
        }
        catch
        {
            table?.Dispose();
            scratch.Dispose();
            throw;
        }
    }

    /// <summary>A channel's name as the survey spells it; null if it has no such channel.</summary>
    public string? Find(string? channel) => Channels.Find(field => field.Name.Equals(channel, StringComparison.OrdinalIgnoreCase))?.Name;

    /// <summary>A channel's name as the survey spells it; refused if it has no such channel.</summary>
    /// <param name="source">The option or setting that named the channel, for the refusal.</param>
    public string Require(string channel, object source) => Find(channel) ?? throw ChannelNames.Missing(Name, channel, $"{source}", Names);

    /// <summary>Seconds; null if the survey has no time. It is read once, and must not be changed.</summary>
    public double[]? ReadTime() => time.Value;

    public double[] ReadStored(string channel) => ReadStored([channel])[0];

    /// <summary>Channels as they are stored, whatever their masks and units; NaN where NULL, or where text is no number.</summary>
    public double[][] ReadStored(IReadOnlyList<string> channels)
    {
        var waiting = channels.Select(channel => readAhead.TryRemove(channel, out var values) ? values : null).ToList();
        var fresh = new Queue<double[]>(ReadFromFile([.. channels.Where((_, i) => waiting[i] is null)]));
        return [.. waiting.Select(values => values ?? fresh.Dequeue())];
    }

    /// <summary>Reads in one pass over the file some channels that will each be asked for once. Null stands for no channel.</summary>
    public void ReadAhead(IEnumerable<string?> channels)
    {
        string[] names = [.. channels.OfType<string>().Distinct()];
        foreach (var (name, values) in names.Zip(ReadFromFile(names)))
        {
            readAhead[name] = values;
        }
    }

    /// <summary>Visits every record's place in memory with the given columns, in the order of the file.</summary>
    public void Scan(IEnumerable<string> channels, RowVisitor visit) =>
        Table.Scan(channels, (record, row) => visit(PlaceOf(record), row), workers.Cancellation);

    /// <summary>Visits every record's place in memory with the given columns, in no order and on all workers.</summary>
    /// <param name="startPart">Called for each part of the file; the visitor that it returns may keep scratch space.</param>
    /// <param name="needed">Records outside these may be passed over.</param>
    public void ScanInParallel(
        IReadOnlyList<string> channels,
        Func<RowVisitor> startPart,
        Action<double>? progress = null,
        RecordRange? needed = null
    )
    {
        var range = places is null && needed is { } some ? some : new(0, Count);
        var parts = RecordRange.Cut(range.Count, PointTable.PartRecords);
        workers.InOrder<RecordRange>(parts.Length, () => ScanPart, records => progress?.Invoke((double)records.End / Count));

        RecordRange ScanPart(int part)
        {
            var records = parts[part] with { Start = range.Start + parts[part].Start };
            var visit = startPart();
            var firstId = Ids[PlaceOf(records.Start)];
            Table.ScanPart(channels, records, firstId, (record, row) => visit(PlaceOf(record), row), workers.Cancellation);
            return records;
        }
    }

    public void Dispose()
    {
        Table.Dispose();
        scratch?.Dispose();
    }

    /// <summary>The CRS that a layer states, or else the one that the user gives; refused if there is none, or if they differ.</summary>
    private static Crs CrsOf(InputFile file, Crs? stated, Crs? given)
    {
        if (stated is not null && given is not null && !stated.Matches(given))
        {
            throw new RefusalException($"{file} states that it is in {stated}, but --crs gives {given}. Leave --crs out.");
        }

        return stated
            ?? given
            ?? throw new RefusalException(
                $"{file} has no coordinate reference system (CRS). Give it with --crs, such as --crs EPSG:25832."
            );
    }

    private static double NumberIn(ReadOnlySpan<byte> text) =>
        NumberText.TryParse(text, DecimalMark.Auto, out var value) ? value : double.NaN;

    private int PlaceOf(int record) => places?[record] ?? record;

    private double[][] ReadFromFile(string[] channels)
    {
        var values = Array.ConvertAll(channels, _ => new double[Count]);
        if (values is [])
        {
            return values;
        }

        var isText = Array.ConvertAll(channels, channel => !Channels.Single(field => field.Name == channel).IsNumeric);
        ScanInParallel(channels, () => Take);
        return values;

        void Take(int place, Statement row)
        {
            for (var i = 0; i < values.Length; i++)
            {
                values[i][place] = isText[i] ? NumberIn(row.Bytes(i)) : row.Number(i);
            }
        }
    }

    private double[]? LoadTime()
    {
        if (Find(SurveyFormat.Time) is not { } channel)
        {
            return null;
        }

        var seconds = ReadStored(channel);
        return seconds.Any(double.IsFinite) ? seconds : null;
    }
}
