using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;

namespace AeroGeo.Tools.Surveys;

/// <summary>One of several even parts of a survey's records, for a computer of its own. A part's file stores this, for merge.</summary>
/// <param name="Index">From 1.</param>
internal sealed record Shard(int Index, int Count)
{
    public static ShardParameter Option { get; } = new() { Advanced = true };

    /// <summary>The fingerprint of the step, which all parts share.</summary>
    public string? Job { get; set; }

    /// <summary>The channel that colours the points.</summary>
    public string? Theme { get; set; }

    /// <summary>The records that this run is to compute.</summary>
    public static RecordRange RecordsOf(Survey survey, Arguments arguments) =>
        arguments.Find(Option) is not var (index, count) ? new(0, survey.Count)
        : count > survey.Count ? throw new RefusalException($"{survey.Name} has fewer records than {Option} has parts.")
        : (int)((index - 1L) * survey.Count / count) is var start ? new(start, (int)((long)index * survey.Count / count) - start)
        : default;

    /// <returns>Null if all records are to be written.</returns>
    public static int[]? Kept(Survey survey, Arguments arguments) => arguments.Has(Option) ? [.. RecordsOf(survey, arguments).All] : null;
}

internal sealed class ShardParameter()
    : Parameter<Shard>("shard", "Part", "Computes only one of several even parts, such as 2/8, for merge to join.")
{
    public override string Kind => "text";

    public override string Placeholder => "I/N";

    protected override Shard Parse(string text, string folder) =>
        text.Split('/') is [var one, var all]
        && int.TryParse(one, out var index)
        && int.TryParse(all, out var count)
        && index >= 1
        && index <= count
        && count <= 100_000
            ? new(index, count)
            : throw Refuse(text, "a part and the number of parts, from 1/n to n/n");
}
