using AeroGeo.Engine.Levelling;
using AeroGeo.Engine.Magnetics;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Toolboxes.Magnetics;

/// <summary>Warns of corrections that make lines agree less, where they cross or run side by side; and of jumps along them.</summary>
/// <param name="anomaly">The anomaly with all corrections, in nT.</param>
internal sealed class CorrectionChecks(Survey survey, double[] anomaly, ToolRun run)
{
    /// <summary>A difference of up to this many nT between lines is not worth a warning.</summary>
    private const double HarmlessLoss = 0.05;

    private const int ListedLines = 10;

    private readonly Track track = MetricCrs.Project(survey.Track, survey.Crs).Track;
    private List<Crossover>? crossovers;
    private Transects? transects;

    /// <param name="takenOff">What the correction took off each record, in nT; null if it was not made.</param>
    /// <param name="correction">Its name, to start a sentence.</param>
    public void WarnOfHarm(double[]? takenOff, string correction, string advice)
    {
        if (takenOff is not null && (HarmAtCrossings(takenOff) ?? HarmSideBySide(takenOff)) is { } harm)
        {
            run.Report.Warn($"{correction} makes the lines agree less: {harm}. {advice}");
        }
    }

    /// <param name="logged">The total field in nT, before a lag has spread its jumps.</param>
    public void WarnOfJumps(double[] logged)
    {
        var jumps = track
            .Lines.SelectMany(line => SensorJumps.Along(track, line, logged).Select(size => (line.Label, Size: size)))
            .ToList();
        if (jumps.Count > 0)
        {
            var lines = Phrases.List(jumps.Select(jump => jump.Label.Name).Distinct(), ListedLines);
            run.Report.Warn(
                $"The total field has {Phrases.Count(jumps.Count, "jump")} of up to {jumps.Max(jump => jump.Size):N0} nT from one record "
                    + "to the next, as from a drop-out or iron beside the sensor, and they go into the anomaly. "
                    + $"Use filter-lines or mask-lines on these lines first: {lines}."
            );
        }
    }

    private string? HarmAtCrossings(double[] takenOff)
    {
        if (!track.Lines.Any(line => line.Label.Type == LineType.Tie))
        {
            return null;
        }

        crossovers ??= Crossovers.Find(track, anomaly);
        double[] uncorrected = [.. anomaly.Zip(takenOff, (value, part) => value + part)];
        return CorrectionTrial.ShowingHarm(crossovers, anomaly, uncorrected) is { } trial && trial.With - trial.Without > HarmlessLoss
            ? $"their crossings scatter by {trial.With:0.##} nT with it, and by {trial.Without:0.##} without"
            : null;
    }

    private string? HarmSideBySide(double[] takenOff)
    {
        transects ??= new(track);
        return transects.Overcorrection(anomaly, takenOff, HarmlessLoss) is { } times
            ? $"side by side they show it, turned over, at about {times:0.#} times its size"
            : null;
    }
}
