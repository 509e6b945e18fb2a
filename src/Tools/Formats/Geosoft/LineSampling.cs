using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.Geosoft;

/// <summary>The fiducials at which a line gets its records, although each channel has a start, a step and a length of its own.</summary>
/// <param name="Pace">The series whose step the records take: the fastest one that is no coordinate.</param>
/// <param name="Strays">Series that share no fiducial with the line's positions, and so belong to none of its records.</param>
internal sealed record LineSampling(Fiducials Records, Series Pace, List<Series> Strays)
{
    /// <summary>A line may have this many records for each sample of its longest series.</summary>
    private const int MostRecordsPerSample = 20;

    /// <param name="all">One series at least.</param>
    public static LineSampling Of(string file, DatabaseLine line, List<Series> all, Coordinates coordinates)
    {
        var longest = all.MaxBy(series => series.Fiducials.Count)!;
        if (all.TrueForAll(series => series.Fiducials == longest.Fiducials))
        {
            return new(longest.Fiducials, longest, []);
        }

        var track = all.Find(series => series.Channel.Name == coordinates.East) ?? longest;
        var placed = all.FindAll(series => series.Fiducials.Overlaps(track.Fiducials));
        var measured = placed.FindAll(series => series.Fiducials.Count > 1 && !coordinates.Names.Contains(series.Channel.Name));
        var pace = Fastest(measured.Count > 0 ? measured : [track]);
        var (start, step, _) = pace.Fiducials;
        var before = Math.Floor(((start - placed.Min(series => series.Fiducials.Start)) / step) + Fiducials.Tolerance);
        var after = Math.Floor(((placed.Max(series => series.Fiducials.Last) - start) / step) + Fiducials.Tolerance);
        var count = before + Math.Max(after + 1, pace.Fiducials.Count);
        if (!(count <= Math.Min((double)MostRecordsPerSample * longest.Fiducials.Count, int.MaxValue)))
        {
            var widest = placed.MaxBy(series => series.Fiducials.Last - series.Fiducials.Start)!;
            throw new RefusalException(
                $"{file}, line {line.Name}: {pace.Channel.Name} steps by {step} fiducials, and {widest.Channel.Name} runs from "
                    + $"{widest.Fiducials.Start} to {widest.Fiducials.Last}, which would make nearly all records empty. "
                    + "Leave out one of them with --skip."
            );
        }

        return new(new(start - (before * step), step, (int)count), pace, [.. all.Except(placed)]);
    }

    /// <summary>Of the series with the shortest step, the one that the most others are in step with.</summary>
    private static Series Fastest(List<Series> candidates)
    {
        var shortest = candidates.Min(series => series.Fiducials.Step);
        var fastest = candidates.FindAll(series => series.Fiducials.Step <= shortest * (1 + Fiducials.StepTolerance));
        return fastest
            .DistinctBy(series => series.Fiducials.Start)
            .MaxBy(series => fastest.Count(other => other.Fiducials.AreInStepWith(series.Fiducials)))!;
    }
}
