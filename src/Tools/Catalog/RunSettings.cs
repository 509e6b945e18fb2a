using AeroGeo.Engine;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Catalog;

/// <summary>What all tools of a command or recipe share.</summary>
/// <param name="CheckpointSeconds">How long a computation goes on before it starts to keep its work.</param>
internal sealed record RunSettings(Workers Workers, IReporter Reporter, bool Overwrite, double CheckpointSeconds = 30)
{
    /// <summary>Whether the leave to overwrite is only for what a stopped run has left, which a user's own style is not.</summary>
    public bool KeepsUsersStyles { get; init; }

    /// <summary>Is given the finished outputs, before they take their places.</summary>
    public Action<IEnumerable<string>>? BeforeCommit { get; init; }
}
