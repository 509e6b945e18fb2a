using AeroGeo.Engine;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Catalog;

/// <summary>What all tools of a command or recipe share.</summary>
/// <param name="CheckpointSeconds">How long a computation goes on before it starts to keep its work.</param>
internal sealed record RunSettings(Workers Workers, IReporter Reporter, bool Overwrite, double CheckpointSeconds = 30)
{
    /// <summary>Is given the finished outputs, before they take their places.</summary>
    public Action<IEnumerable<string>>? BeforeCommit { get; init; }
}
