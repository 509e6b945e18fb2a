using AeroGeo.Engine;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.Common.Surveys;

/// <summary>Whole channels that a tool has computed, to be written with its input.</summary>
internal sealed class ChannelSet(Survey survey)
{
    private readonly List<(NewChannel Channel, double[] Values)> channels = [];

    public SurveyMetadata Metadata { get; set; } = survey.Metadata;

    /// <summary>The first new channel if null.</summary>
    public Theme? Theme { get; set; }

    /// <summary>New positions for the records; null to keep theirs.</summary>
    public Track? Track { get; set; }

    public int Count => channels.Count;

    /// <param name="replaces">Whether it carries on a channel of that name which another tool made.</param>
    public void Add(string name, string? unit, string description, double[] values, bool replaces = false) =>
        channels.Add((new(name, unit, description, Replaces: replaces), values));

    public void Add(NewChannel channel, double[] values) => channels.Add((channel, values));

    /// <summary>Adds a filtered, masked or levelled copy of a channel, in its unit. Later tools take the newest copy.</summary>
    public void AddCopy(string parent, string name, string description, double[] values) =>
        Add(new(name, survey.UnitOf(parent), description) { Parent = parent }, values);

    /// <param name="kept">The records to write, in order; null for all.</param>
    public void Write(ToolRun run, OutputParameter output, int[]? kept = null)
    {
        if (channels.Select(item => item.Channel.Name).FirstOrDefault(SurveyFormat.IsReserved) is { } reserved)
        {
            throw new RefusalException(
                $"A channel cannot be called {reserved}, which is one of a survey's own columns. Choose another name."
            );
        }

        var isEmpty = channels.Count > 0 && !channels.Exists(item => item.Values.Any(double.IsFinite));
        if (isEmpty && !run.Arguments.Has(Sharding.Option))
        {
            throw new RefusalException($"No record of {survey.Name} gets a value in {channels[0].Channel.Name}.");
        }

        var added = channels.ConvertAll(item => item.Channel);
        var writer = SurveyOutput.Extending(
            survey,
            run,
            added,
            theme: Theme ?? FirstAsTheme(),
            metadata: Metadata,
            kept: kept,
            track: Track
        );
        writer.Write(run, output, "Writing", () => Block);

        Array[] Block(RecordRange records) => [.. channels.Select(item => Part(item.Values, records, kept))];
    }

    private static double[] Part(double[] values, RecordRange records, int[]? kept) =>
        kept is null ? values[records.Start..records.End] : Array.ConvertAll(kept[records.Start..records.End], record => values[record]);

    private Theme? FirstAsTheme()
    {
        if (channels is [])
        {
            return null;
        }

        var first = channels[0].Channel;
        return Theme.Of(first.Name, new StyleLibrary().ForChannel(first.Name, first.Unit));
    }
}
