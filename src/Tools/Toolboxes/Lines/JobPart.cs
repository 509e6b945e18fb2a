using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.GeoPackage;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.Lines;

/// <summary>A survey that a tool wrote with --shard, as one part of a job.</summary>
internal sealed record JobPart(InputFile File, SurveyMetadata Metadata)
{
    public Shard Shard => Metadata.Shard!;

    /// <summary>The parts in the order of their numbers; refused unless they are all the parts of one job, each given once.</summary>
    public static List<JobPart> ReadAll(InputFile[] files)
    {
        var parts = files.Select(Read).ToList();
        if (parts.Find(part => part.Metadata is not { Shard: not null, History: [_, ..] }) is { } plain)
        {
            throw new RefusalException(
                $"{plain.File} was not made with {Sharding.Option}. To join line files, give them all to import-lines."
            );
        }

        RequireOneJob(parts);
        RequireEachOnce(parts);
        return [.. parts.OrderBy(part => part.Shard.Index)];
    }

    private static JobPart Read(InputFile file) => new(file, SurveyMetadata.Parse(PointTable.Choose(file).Layer.Metadata, file.Path));

    private static void RequireOneJob(List<JobPart> parts)
    {
        var first = parts[0];
        if (parts.Find(part => part.Shard.Job != first.Shard.Job || part.Shard.Count != first.Shard.Count) is { } other)
        {
            throw new RefusalException(
                $"{other.File} and {first.File} are parts of different jobs: their inputs, options, releases or numbers of parts differ."
            );
        }
    }

    private static void RequireEachOnce(List<JobPart> parts)
    {
        var count = parts[0].Shard.Count;
        if (parts.GroupBy(part => part.Shard.Index).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw new RefusalException($"Part {repeated.Key}/{count} is repeated, in {Phrases.List(repeated.Select(part => part.File))}.");
        }

        var missing = Enumerable.Range(1, count).Except(parts.Select(part => part.Shard.Index)).ToList();
        if (missing.Count > 0)
        {
            var names = Phrases.List(missing.Select(index => $"{index}/{count}"));
            throw new RefusalException($"Of {count} parts, these are missing: {names}. Run the tool with each as {Sharding.Option}.");
        }
    }
}
