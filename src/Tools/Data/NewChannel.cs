namespace AeroGeo.Tools.Data;

/// <summary>A channel that a tool adds to a survey.</summary>
/// <param name="Array">The array field that the channel is an element of.</param>
/// <param name="Replaces">Whether it carries on a channel of that name which another tool made.</param>
internal sealed record NewChannel(
    string Name,
    string? Unit,
    string? Description,
    bool IsText = false,
    string? Array = null,
    bool Replaces = false
)
{
    /// <inheritdoc cref="ChannelInfo.Parent"/>
    public string? Parent { get; init; }

    /// <inheritdoc cref="ChannelInfo.SoughtWhere"/>
    public string? SoughtWhere { get; init; }
}
