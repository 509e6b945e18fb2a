using System.Text.Json.Nodes;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Import;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Toolboxes.Lines;

/// <summary>What the import detects in the first records of a file.</summary>
internal sealed class ImportPreview : IReporter
{
    private const int Records = 1000;
    private const int ShownValues = 3;
    private const int ShownColumns = 60;

    private readonly List<string> notes = [];
    private readonly List<string> warnings = [];
    private SourceTable table = null!;
    private CoordinateColumns? coordinates;
    private PreparedTable? prepared;
    private string? refusal;

    /// <summary>An unreadable file is refused. What stops the import later, such as a missing CRS, is part of the preview.</summary>
    public static ImportPreview Of(InputFile input, ImportOptions options, RunContext run)
    {
        var preview = new ImportPreview();
        options = options with { EnoughRecords = Records };
        using var archives = new Archives(preview, run.Workers.Cancellation) { OnlyTheStart = true };
        preview.table = LineFiles.Read(archives.Open(input)[0], options, new RunContext(run.Workers, preview));
        try
        {
            preview.coordinates = CoordinateColumns.Of(preview.table, options);
            preview.prepared = PreparedTable.Of(preview.table, options.TargetCrs, "", options, preview);
        }
        catch (RefusalException refused)
        {
            preview.refusal = refused.Message;
        }

        return preview;
    }

    public string AsText()
    {
        var width = table.Names.Take(ShownColumns).Select(name => name.Length).DefaultIfEmpty().Max();
        string Row(Column column) =>
            $"  {column.Name.PadRight(width)}  {KindOf(column),-6}  {column.Unit,-6}  "
            + string.Join(", ", FirstRecords(column).Select(record => column.Text(record) ?? "NULL"));
        var hidden = table.Columns.Count - ShownColumns;
        string?[] rows =
        [
            $"{table.Name}: {table.Format}. This is what its first {Phrases.Count(table.Count, "record")} show; nothing is written.",
            .. table.Columns.Take(ShownColumns).Select(Row),
            hidden > 0 ? $"  and {hidden:N0} more, up to {table.Columns[^1].Name}" : null,
            .. notes,
            prepared is { Count: > 0 } ? $"First record: at {prepared.Positions.X[0]}, {prepared.Positions.Y[0]}{FirstMoment()}" : null,
            prepared is null ? null : $"First lines: {Phrases.List(prepared.Lines.Labels.Select(label => label.Name), 10)}",
            prepared?.Metadata.System is { } system ? $"System: {system}" : null,
            .. warnings.Select(warning => $"Warning: {warning}"),
            refusal is null ? null : $"The import would stop: {refusal}",
        ];
        return string.Join('\n', rows.OfType<string>());
    }

    public JsonObject AsJson()
    {
        var crs = prepared?.Positions.Crs ?? table.Crs;
        var time = Channel(SurveyFormat.Time);
        return new()
        {
            ["file"] = table.Name,
            ["format"] = table.Format,
            ["records_read"] = table.Count,
            ["columns"] = new JsonArray([.. table.Columns.Select(Describe)]),
            ["x"] = coordinates?.East.Name,
            ["y"] = coordinates?.North.Name,
            ["crs"] = crs?.Code ?? crs?.Wkt(),
            ["lines"] = new JsonArray([.. prepared?.Lines.Labels.Select(Describe) ?? []]),
            ["first_time"] = time is { Count: > 0 } ? ValueOf(time, 0) : null,
            ["first_date"] = Channel(SurveyFormat.Date) is { Count: > 0 } date ? date.Text(0) : null,
            ["system"] = (prepared?.Metadata.System ?? table.System)?.ToString(),
            ["notes"] = new JsonArray([.. notes.Select(note => (JsonNode)note)]),
            ["warnings"] = new JsonArray([.. warnings.Select(warning => (JsonNode)warning)]),
            ["refusal"] = refusal,
        };
    }

    public void Progress(string stage, double fraction)
    {
        // A preview is over before a bar could show.
    }

    public void Note(string message) => notes.Add(message);

    public void Warn(string message) => warnings.Add(message);

    public void Print(string text) => notes.Add(text);

    private Column? Channel(string name) => prepared?.Channels.Find(channel => channel.Name == name).Values;

    private string FirstMoment()
    {
        const double farthestSeconds = 5e10;
        var seconds = Channel(SurveyFormat.Time)?.Number(0) ?? double.NaN;
        var format = ClockTimes.IsDated(seconds) ? "yyyy-MM-dd HH:mm:ss.FFF" : "HH:mm:ss.FFF";
        return Math.Abs(seconds) < farthestSeconds ? $"; {DateTime.UnixEpoch.AddSeconds(seconds).ToString(format)}" : "";
    }

    private static string KindOf(Column column) => column.IsText ? "text" : "number";

    private static IEnumerable<int> FirstRecords(Column column) => Enumerable.Range(0, Math.Min(column.Count, ShownValues));

    private static JsonNode? ValueOf(Column column, int record) =>
        column.IsText ? column.Text(record)
        : double.IsFinite(column.Number(record)) ? column.Number(record)
        : null;

    private static JsonNode Describe(Column column) =>
        new JsonObject
        {
            ["name"] = column.Name,
            ["kind"] = KindOf(column),
            ["unit"] = column.Unit,
            ["first_values"] = new JsonArray([.. FirstRecords(column).Select(record => ValueOf(column, record))]),
        };

    private static JsonNode Describe(LineLabel line) =>
        new JsonObject
        {
            ["name"] = line.Name,
            ["type"] = $"{line.Type}".ToLowerInvariant(),
            ["flight"] = line.Flight,
        };
}
