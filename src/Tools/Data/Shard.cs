namespace AeroGeo.Tools.Data;

/// <summary>One of several even parts of a survey's records, for a computer of its own. A part's file stores this, for merge.</summary>
/// <param name="Index">From 1.</param>
internal sealed record Shard(int Index, int Count)
{
    /// <summary>The fingerprint of the step, which all parts share.</summary>
    public string? Job { get; set; }

    /// <summary>The channel that colours the points.</summary>
    public string? Theme { get; set; }
}
