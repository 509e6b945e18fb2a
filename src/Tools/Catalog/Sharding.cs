using AeroGeo.Engine;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Catalog;

/// <summary>The option by which a tool computes only a part of a survey.</summary>
internal static class Sharding
{
    public static ShardParameter Option { get; } = new() { Advanced = true };

    /// <summary>The records that this run is to compute.</summary>
    public static RecordRange RecordsOf(Survey survey, Arguments arguments)
    {
        if (arguments.Find(Option) is not { } part)
        {
            return new(0, survey.Count);
        }

        if (part.Count > survey.Count)
        {
            throw new RefusalException($"{survey.Name} has fewer records than {Option} has parts.");
        }

        var start = (int)((part.Index - 1L) * survey.Count / part.Count);
        var end = (int)((long)part.Index * survey.Count / part.Count);
        return new(start, end - start);
    }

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
