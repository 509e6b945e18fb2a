namespace AeroGeo.Tools.Data;

/// <summary>One step of an output's history.</summary>
internal sealed record HistoryEntry(string Tool, string Version, IReadOnlyDictionary<string, string> Parameters);
