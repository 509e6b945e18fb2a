namespace AeroGeo.Tools.Data;

/// <summary>What a survey says about one of its channels.</summary>
/// <remarks>The names of its properties are stored in surveys, as JSON.</remarks>
/// <param name="MadeBy">The tool that computed the channel; null for one that was imported.</param>
/// <param name="Array">The array field that the channel is an element of.</param>
internal sealed record ChannelInfo(string? Unit = null, string? Description = null, string? MadeBy = null, string? Array = null)
{
    /// <summary>The place in the survey's history of the step that computed the channel, from 0.</summary>
    public int? Step { get; set; }

    /// <summary>The channel of which this is a filtered, masked or levelled copy.</summary>
    public string? Parent { get; set; }

    /// <summary>A channel that has a value wherever this one was looked for. There NULL means "absent", and not "not measured".</summary>
    public string? SoughtWhere { get; set; }
}
