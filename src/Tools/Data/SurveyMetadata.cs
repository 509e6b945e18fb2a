using System.Text.Json;
using System.Text.Json.Serialization;
using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Data;

/// <summary>What a survey or grid says beyond its values. It is stored as JSON in GDAL's metadata item AEROGEO.</summary>
/// <remarks>Stored files must open in every later release: add properties, and never rename one.</remarks>
internal sealed record SurveyMetadata
{
    public int Format { get; set; } = SurveyFormat.Version;

    public IReadOnlyDictionary<string, ChannelInfo> Channels { get; set; } = new Dictionary<string, ChannelInfo>();

    [JsonPropertyName("fdem_system")]
    public FdemSystem? System { get; set; }

    public TemSystem? TemSystem { get; set; }

    /// <summary>The channel with the sensor's height above ground, once a tool has used it.</summary>
    public string? Height { get; set; }

    /// <summary>The channel with the ground's elevation, once a tool has been told it.</summary>
    public string? Elevation { get; set; }

    /// <summary>The runs of mask-lines whose flags the channel mask holds.</summary>
    public IReadOnlyList<MaskScope>? Masks { get; set; }

    /// <summary>The channels that steps have computed from, by each step's place in the history.</summary>
    public IReadOnlyDictionary<int, IReadOnlyList<string>>? Sources { get; set; }

    /// <summary>For a grid: the entry of styles/quantities.yaml that colours it.</summary>
    public string? Quantity { get; set; }

    /// <summary>For a grid: whether its logarithm was interpolated, which its colours then follow.</summary>
    public bool? Logarithmic { get; set; }

    /// <summary>For a grid: whether its colours are histogram-equalised.</summary>
    public bool? Equalised { get; set; }

    /// <summary>For a grid: the ramp of styles/ramps.yaml that was chosen for it.</summary>
    public string? Ramp { get; set; }

    /// <summary>For a grid: whether it is shown hill-shaded.</summary>
    public bool? Shaded { get; set; }

    /// <summary>For a grid: whether its last band is the standard deviation of the first.</summary>
    public bool? HasErrorBand { get; set; }

    /// <summary>For a ternary image: what its red, green and blue stand for.</summary>
    public IReadOnlyList<TernaryBand>? Ternary { get; set; }

    /// <summary>The middle day of a magnetic survey, which tells the main field's direction.</summary>
    public DateOnly? Date { get; set; }

    /// <summary>Set in a part of a job, until merge has joined them.</summary>
    public Shard? Shard { get; set; }

    public IReadOnlyList<string> SourceHeader { get; set; } = [];

    public IReadOnlyList<HistoryEntry> History { get; set; } = [];

    /// <param name="json">Null for a file that has none.</param>
    public static SurveyMetadata Parse(string? json, string file)
    {
        try
        {
            if (string.IsNullOrEmpty(json))
            {
                return new();
            }

            using var document = JsonDocument.Parse(json);
            var format = document.RootElement.GetProperty("format").GetInt32();
            if (format > SurveyFormat.Version)
            {
                throw new RefusalException(
                    $"{file} is in format {format} of a later AeroGeo; this one reads up to {SurveyFormat.Version}. Update AeroGeo."
                );
            }

            return document.Deserialize(MetadataJson.Default.SurveyMetadata)!;
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new RefusalException($"{file} has damaged AeroGeo metadata. Export its layer from QGIS to a new file, and use that.");
        }
    }

    /// <summary>What is known of a channel, in any letter case; all is null if nothing is.</summary>
    public ChannelInfo Of(string channel) =>
        Channels.GetValueOrDefault(channel)
        ?? Channels.FirstOrDefault(pair => pair.Key.Equals(channel, StringComparison.OrdinalIgnoreCase)).Value
        ?? new();

    /// <summary>The metadata after a step that added channels.</summary>
    /// <param name="computed">Whether the step made the channels, rather than imported them.</param>
    public SurveyMetadata With(HistoryEntry step, IEnumerable<NewChannel> added, bool computed)
    {
        var channels = new Dictionary<string, ChannelInfo>(Channels);
        foreach (var channel in added.Where(channel => computed || (channel.Unit ?? channel.Description ?? channel.Array) is not null))
        {
            var origin = computed
                ? new ChannelInfo(MadeBy: step.Tool) { Step = History.Count, Parent = channel.Parent, SoughtWhere = channel.SoughtWhere }
                : Channels.GetValueOrDefault(channel.Name) ?? new();
            channels[channel.Name] = origin with { Unit = channel.Unit, Description = channel.Description, Array = channel.Array };
        }

        return this with
        {
            Format = SurveyFormat.Version,
            Channels = channels,
            History = [.. History, step],
        };
    }

    /// <summary>The metadata of a grid that a step made from this survey.</summary>
    public SurveyMetadata ForGrid(HistoryEntry step, string quantity, bool logarithmic) =>
        new()
        {
            Quantity = quantity,
            Logarithmic = logarithmic ? true : null,
            Date = Date,
            History = [.. History, step],
        };

    public string ToJson() => JsonSerializer.Serialize(this, MetadataJson.Default.SurveyMetadata);
}
