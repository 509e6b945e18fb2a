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
    : Parameter<Shard>(
        "shard",
        "Part",
        "Computes only one of several even parts of the records, such as 2/8. The tool merge joins the parts."
    )
{
    private const int MostParts = 100_000;

    public override string Kind => "text";

    public override string Placeholder => "I/N";

    protected override Shard Parse(string text, string folder)
    {
        var numbers = Array.ConvertAll(text.Split('/'), part => int.TryParse(part, out var number) ? number : 0);
        if (numbers is not [var index, var count] || index < 1 || index > count || count > MostParts)
        {
            throw Refuse(text, "a part and the number of parts, from 1/n to n/n");
        }

        return new(index, count);
    }
}
