using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.Geosoft;

/// <summary>Collects, line by line, which channels had other fiducials than the records, and says what became of them.</summary>
internal sealed class SamplingReport
{
    private readonly HashSet<DatabaseChannel> resampled = [];
    private readonly List<string> strays = [];
    private Series? pace;

    public void Add(DatabaseLine line, LineSampling sampling, List<Series> all)
    {
        strays.AddRange(sampling.Strays.Select(series => $"{series.Channel.Name} on {line.Name}"));
        foreach (var series in all.Where(series => !series.Fiducials.AreInStepWith(sampling.Records) && !sampling.Strays.Contains(series)))
        {
            resampled.Add(series.Channel);
            pace ??= sampling.Pace;
        }
    }

    public void Say(string file, List<ChannelColumns> channels, IReporter report)
    {
        if (pace is not null)
        {
            var treatments = channels
                .Where(columns => resampled.Contains(columns.Channel))
                .GroupBy(columns => columns.IsInterpolated, columns => columns.Channel.Name)
                .Select(names => $"{(names.Key ? "interpolated linearly" : "held until the next sample")}: {Phrases.List(names, 10)}");
            report.Note(
                $"Sample rates differ, so records follow the fiducials of {pace.Channel.Name}, in steps of {pace.Fiducials.Step:G7} "
                    + $"(--skip of the fastest channels gives fewer); {string.Join("; ", treatments)}"
            );
        }

        if (strays.Count > 0)
        {
            report.Warn(
                $"{file}: the fiducials of {Phrases.List(strays, 5)} lie wholly outside those of the line's positions, so these values "
                    + "are left out. If they belong to the line, reset their fiducials in Oasis montaj."
            );
        }
    }
}
