using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Formats.Geosoft;

/// <summary>Reads a Geosoft database (.gdb), which keeps a series of samples for each channel on each line.</summary>
internal sealed class DatabaseReader
{
    /// <summary>The most values in a record, counted before --skip leaves out single elements of arrays.</summary>
    private const int MostValues = 1 << 20;

    private const string FiducialColumn = "fiducial";

    private readonly DatabaseFile file;
    private readonly ReadOptions options;
    private readonly IReporter report;
    private readonly DatabaseSettings settings;
    private readonly List<DatabaseLine> lines;
    private readonly List<ChannelColumns> channels;
    private readonly (string East, string North)? statedPosition;
    private readonly Coordinates coordinates;

    private DatabaseReader(DatabaseFile file, ReadOptions options, IReporter report)
    {
        this.file = file;
        this.options = options;
        this.report = report;
        settings = new(file);
        var contents = DatabaseContents.Read(file, report);
        lines = contents.Lines;
        var kept = KeptOf(contents.Channels);
        var names = kept.Where(channel => channel.Elements == 1).Select(channel => channel.Name).ToList();
        statedPosition = StatedPosition(kept, names);
        coordinates = Coordinates.Among(names, statedPosition);
        channels = kept.ConvertAll(channel =>
            new ChannelColumns(file, channel, settings.Of(channel), options, coordinates.Names.Contains(channel.Name))
        );
    }

    public static bool Claims(SourceFile file) => file.StartsWith("!CBD"u8);

    public static SourceTable Read(SourceFile file, ReadOptions options, RunContext run, Action<double> progress)
    {
        using var database = DatabaseFile.Open(file, options.Encoding);
        return new DatabaseReader(database, options, run.Report).ReadTable(progress);
    }

    private List<DatabaseChannel> KeptOf(List<DatabaseChannel> all)
    {
        var kept = all.FindAll(channel => options.Keeps(channel.Name));
        var values = kept.Sum(channel => (long)channel.Elements);
        if (values > MostValues)
        {
            throw new RefusalException($"{file.Name} has {values:N0} values per record. Leave out its largest arrays with --skip.");
        }

        SurveyFormat.CheckWidth(file.Name, kept.Sum(channel => ChannelColumns.ElementsKept(channel, options).Count()));
        return kept.FindAll(channel => ChannelColumns.ElementsKept(channel, options).Any());
    }

    /// <summary>The pair that was chosen in Oasis montaj; else, unless one has usual names, the first with a projection.</summary>
    private (string East, string North)? StatedPosition(List<DatabaseChannel> kept, List<string> names)
    {
        string? Find(string? name) => names.Find(other => other.Equals(name, StringComparison.OrdinalIgnoreCase));
        (string, string)? Present((string East, string North)? pair) =>
            Find(pair?.East) is { } east && Find(pair?.North) is { } north ? (east, north) : null;
        var projected = ChannelNames.Position(names) is null ? kept.Select(settings.PairOf) : [];
        return projected.Prepend(settings.Position).Select(Present).FirstOrDefault(pair => pair is not null);
    }

    private SourceTable ReadTable(Action<double> progress)
    {
        var size = $"{Phrases.Count(channels.Count, "channel")} on {Phrases.Count(lines.Count, "line")}";
        report.Note($"{file.Name}: Geosoft database with {size}");
        var read = ReadLines(progress);
        if (read.Count == 0)
        {
            throw new RefusalException($"{file.Name} has no records.");
        }

        var projections = channels.ToDictionary(columns => columns.Columns.First(), columns => settings.ProjectionOf(columns.Channel));
        var table = new SourceTable(file.Name, [.. channels.SelectMany(columns => columns.Columns)])
        {
            SectionSource = "the database",
            Position = statedPosition,
            CrsOf = east => CrsOf(east, projections.GetValueOrDefault(east)),
        };
        AddFiducials(table, read.ConvertAll(item => item.Records));
        LineHeaders.Apply(table, lines, read, options, report);
        if (channels.FindAll(columns => columns.LostDigits) is { Count: > 0 } rounded)
        {
            var names = Phrases.List(rounded.Select(columns => columns.Channel.Name), 10);
            report.Warn($"{file.Name}: whole numbers in {names} have over 15 digits, and were rounded.");
        }

        return table;
    }

    /// <returns>The lines that were added to the columns, with the fiducials of their records.</returns>
    private List<(DatabaseLine Line, Fiducials Records)> ReadLines(Action<double> progress)
    {
        var read = new List<(DatabaseLine, Fiducials)>();
        var samplings = new SamplingReport();
        var count = 0L;
        foreach (var (index, line) in lines.Index().TakeWhile(_ => count < options.EnoughRecords))
        {
            var slots = file.ChannelsOn(line.Slot);
            var series = channels.ConvertAll(columns =>
                slots.BinarySearch(columns.Channel.Slot) >= 0 ? Series.Read(file, line, columns.Channel) : null
            );
            if (series.OfType<Series>().ToList() is not { Count: > 0 } present)
            {
                continue;
            }

            var sampling = LineSampling.Of(file.Name, line, present, coordinates);
            var records = sampling.Records with { Count = (int)Math.Min(sampling.Records.Count, options.EnoughRecords - count) };
            count += records.Count;
            if (count > Array.MaxLength)
            {
                throw new RefusalException($"{file.Name} has over {Array.MaxLength:N0} records, more than a survey holds.");
            }

            foreach (var (i, columns) in channels.Index())
            {
                void Advance(double share) => progress((index + ((i + share) / channels.Count)) / lines.Count);
                Add(columns, line, sampling.Strays.Contains(series[i]!) ? null : series[i], records, Advance);
                Advance(1);
            }

            samplings.Add(line, sampling, present);
            read.Add((line, records));
        }

        samplings.Say(file.Name, channels, report);
        return read;
    }

    private void Add(ChannelColumns columns, DatabaseLine line, Series? series, Fiducials records, Action<double> progress)
    {
        try
        {
            columns.Add(series, records, progress);
        }
        catch (Exception error) when (error is InvalidDataException or IOException && Decoders.MeansDamage(error))
        {
            throw file.Damaged($"the values of {columns.Channel.Name} on line {line.Name} cannot be unpacked");
        }
    }

    /// <summary>Keeps fiducials that are more than a count of each line's records, unless a channel has their name.</summary>
    private void AddFiducials(SourceTable table, List<Fiducials> all)
    {
        var areCounts = all.TrueForAll(fiducials => fiducials is { Start: 0, Step: 1 });
        if (!areCounts && options.Keeps(FiducialColumn) && (table.Find(FiducialColumn) ?? table.Find("fid")) is null)
        {
            var values = all.SelectMany(fiducials => Enumerable.Range(0, fiducials.Count).Select(i => Math.Round(fiducials[i], 9)));
            table.Columns.Add(Column.Of(FiducialColumn, null, values));
        }
    }

    private Crs? CrsOf(Column east, DatabaseProjection? projection)
    {
        if (projection is not { IsStated: true })
        {
            return null;
        }

        return projection.ToCrs()
            ?? throw new RefusalException(
                $"{file.Name} has {east.Name} in the system {Phrases.Quote(projection.Name)}, whose projection, datum, unit or "
                    + "orientation AeroGeo cannot be sure of. Give it with --crs."
            );
    }
}
