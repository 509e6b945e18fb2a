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

    /// <param name="kept">The records to write, in order; null for all.</param>
    public void Write(ToolRun run, OutputParameter output, int[]? kept = null)
    {
        if (channels.Select(item => item.Channel.Name).FirstOrDefault(SurveyFormat.IsReserved) is { } reserved)
        {
            throw new RefusalException(
                $"A channel cannot be called {reserved}, which is one of a survey's own columns. Choose another name."
            );
        }

        SurveyOutput
            .Extending(
                survey,
                run,
                channels.ConvertAll(item => item.Channel),
                theme: Theme
                    ?? (
                        channels is [var (first, _), ..]
                            ? Theme.Of(first.Name, new StyleLibrary().ForChannel(first.Name, first.Unit))
                            : null
                    ),
                metadata: Metadata,
                kept: kept,
                track: Track
            )
            .Write(run, output, "Writing", () =>
                records =>
                    [
                        .. channels.Select(item =>
                            kept is null
                                ? item.Values[records.Start..records.End]
                                : Array.ConvertAll(kept[records.Start..records.End], record => item.Values[record])
                        ),
                    ]
            );
    }
}
