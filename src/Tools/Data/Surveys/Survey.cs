using AeroGeo.Engine;
using AeroGeo.Engine.Heights;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Data.GeoPackage;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Sqlite;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Data.Surveys;

/// <summary>An open survey, or any point layer taken as one. Positions and lines are in memory; channels are read on demand.</summary>
/// <remarks>In memory the records are sorted by line, whatever their order in the file.</remarks>
internal sealed class Survey : IDisposable
{
    private const int PartRecords = 32_768;

    private readonly int[]? places;
    private readonly Workers workers;
    private readonly Lazy<double[]?> time;

    private Survey(string name, PointTable table, Crs crs, SurveyMetadata metadata, string? lineColumn, Workers workers)
    {
        (Name, Table, Crs, Metadata, this.workers) = (name, table, crs, metadata, workers);
        time = new(() =>
            Find(SurveyFormat.Time) is { } channel && Read(channel) is var seconds && seconds.Any(double.IsFinite) ? seconds : null
        );
        var names = table.Fields.ConvertAll(field => field.Name);
        string? Named(string column) => names.Find(other => other.Equals(column, StringComparison.OrdinalIgnoreCase));
        var line = lineColumn is null
            ? Role.Line.In(names)
            : Named(lineColumn) ?? throw ChannelNames.Missing(name, lineColumn, "--line", names);
        string?[] labels = [line, Named(SurveyFormat.LineType), Role.Flight.In(names)];

        var (ids, x, y, index) = (new long[table.Count], new double[table.Count], new double[table.Count], new LineIndex(table.Count));
        var z = new Lazy<double[]>(() => new double[table.Count]);
        var parts = table.Parts(PartRecords);
        workers.InOrder<LineIndex>(parts.Count, () => part => ReadPart(parts[part].Records, parts[part].FirstId), index.AddAll);
        (var lines, places) = index.Group();
        Track = new(LineIndex.Arrange(x, places), LineIndex.Arrange(y, places), lines);
        (Ids, Z) = (LineIndex.Arrange(ids, places), z.IsValueCreated ? LineIndex.Arrange(z.Value, places) : null);
        labels[1] = index.UnderstoodAllTypes ? labels[1] : null;
        Channels = table.Fields.FindAll(field => !(labels.Contains(field.Name) && SurveyFormat.IsReserved(field.Name)));

        LineIndex ReadPart(RecordRange records, long firstId)
        {
            var (own, texts) = (new LineIndex(records.Count), Array.ConvertAll(labels, _ => new RepeatedText()));
            table.ScanPart(
                [table.Layer.IdColumn, table.Layer.GeometryColumn, .. labels.Select(label => label ?? table.Layer.IdColumn)],
                records,
                firstId,
                Take,
                workers.Cancellation
            );
            return own;

            void Take(int record, Statement row)
            {
                string? Label(int i) => labels[i] is null ? null : texts[i].Of(row.Bytes(2 + i));
                ids[record] = row.Integer(0);
                (x[record], y[record], var height) = GeometryBlob.ReadPoint(row.Bytes(1)) ?? throw PointTable.NotAPoint(name, ids[record]);
                if (!double.IsNaN(height))
                {
                    z.Value[record] = height;
                }

                own.Add(Label(0), Label(1), Label(2));
            }
        }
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

    public int Count => Track.Count;

    public IEnumerable<string> Names => Channels.Select(channel => channel.Name);

    /// <param name="crs">Holds where the layer states none.</param>
    /// <param name="origin">The survey that a plain layer was made from, whose metadata then applies.</param>
    public static Survey Open(InputFile file, Workers workers, Crs? crs = null, string? lineColumn = null, InputFile? origin = null)
    {
        var table = new PointTable(file);
        try
        {
            if (table.Count == 0)
            {
                throw new RefusalException($"{file} has no records.");
            }

            if (crs is not null && table.Layer.Crs is { } stated && !stated.Matches(crs))
            {
                throw new RefusalException($"{file} states that it is in {stated}, but --crs gives {crs}. Leave --crs out.");
            }

            crs = table.Layer.Crs
                ?? crs
                ?? throw new RefusalException(
                    $"{file} has no coordinate reference system (CRS). Give it with --crs, such as --crs EPSG:25832."
                );
            var metadata = SurveyMetadata.Parse(
                origin is null ? table.Layer.Metadata : PointTable.Choose(origin).Layer.Metadata,
                (origin ?? file).Path
            );
            return new(file.Path, table, crs, metadata, lineColumn, workers);
        }
        catch
        {
            table.Dispose();
            throw;
        }
    }

    /// <summary>A channel's name as the survey spells it; null if it has no such channel.</summary>
    public string? Find(string? channel) => Channels.Find(field => field.Name.Equals(channel, StringComparison.OrdinalIgnoreCase))?.Name;

    /// <param name="source">The option or setting that named the channel, for the refusal.</param>
    public string Require(string channel, object source) => Find(channel) ?? throw ChannelNames.Missing(Name, channel, $"{source}", Names);

    public double[] Read(string channel) => Read([channel])[0];

    /// <summary>A channel that a tool is to compute with, refused if it has no number at all.</summary>
    public double[] ReadNumbers(string channel) =>
        Read(channel) is var values && values.Any(double.IsFinite)
            ? values
            : throw new RefusalException($"{Name} has no number in its channel {channel}.");

    /// <summary>Seconds; null if the survey has no time. It is read once, and must not be changed.</summary>
    public double[]? ReadTime() => time.Value;

    /// <summary>A length in metres, also if the channel is stated to be in feet.</summary>
    public double[] ReadMetres(string channel) =>
        Metadata.Of(channel).Unit == "ft" ? Array.ConvertAll(Read(channel), feet => feet * Altimetry.MetresPerFoot) : Read(channel);

    /// <summary>Channels as numbers, in one pass over the file; NaN where NULL, or where text is no number.</summary>
    public double[][] Read(IReadOnlyList<string> channels)
    {
        var values = channels.Select(_ => new double[Count]).ToArray();
        if (values is [])
        {
            return values;
        }

        var isText = channels.Select(channel => !Channels.Single(field => field.Name == channel).IsNumeric).ToArray();
        ScanInParallel(channels, () => (place, row) =>
            {
                for (var i = 0; i < values.Length; i++)
                {
                    values[i][place] =
                        !isText[i] ? row.Number(i)
                        : NumberText.TryParse(row.Bytes(i), DecimalMark.Auto, out var value) ? value
                        : double.NaN;
                }
            });
        return values;
    }

    /// <summary>Visits every record's place in memory with the given columns, in the order of the file.</summary>
    public void Scan(IEnumerable<string> channels, RowVisitor visit) =>
        Table.Scan(channels, (record, row) => visit(places?[record] ?? record, row), workers.Cancellation);

    /// <summary>The same in no order, on all workers.</summary>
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
        var parts = Array.ConvertAll(RecordRange.Cut(range.Count, PartRecords), part => part with { Start = range.Start + part.Start });
        workers.InOrder<RecordRange>(parts.Length, () => ScanPart, records => progress?.Invoke((double)records.End / Count));

        RecordRange ScanPart(int part)
        {
            var (records, visit) = (parts[part], startPart());
            var firstId = Ids[places?[records.Start] ?? records.Start];
            Table.ScanPart(channels, records, firstId, (record, row) => visit(places?[record] ?? record, row), workers.Cancellation);
            return records;
        }
    }

    public void Dispose() => Table.Dispose();
}
