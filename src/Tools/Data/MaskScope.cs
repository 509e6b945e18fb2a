namespace AeroGeo.Tools.Data;

/// <summary>What one run of mask-lines holds for. Channels computed since have honoured it, or have filled its gaps.</summary>
/// <remarks>The names of its properties are stored in surveys, as JSON.</remarks>
/// <param name="Step">The run's place in the survey's history, from 0.</param>
/// <param name="Channels">The channels that it named; none for all.</param>
internal sealed record MaskScope(int Step, IReadOnlyList<string> Channels);
