using AeroGeo.Engine.Levelling;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Toolboxes.Magnetics;

/// <summary>Warns of corrections that make traverses and tie lines agree less where they cross.</summary>
/// <param name="anomaly">The anomaly with all corrections, in nT.</param>
internal sealed class CorrectionChecks(Survey survey, double[] anomaly, ToolRun run)
{
    /// <summary>A difference of up to this many nT between mean misclosures is not worth a warning.</summary>
    private const double HarmlessLoss = 0.05;

    private List<Crossover>? crossovers;

    /// <param name="takenOff">What the correction took off each record, in nT; null if it was not made.</param>
    /// <param name="correction">Its name, to start a sentence.</param>
    public void WarnOfHarm(double[]? takenOff, string correction, string advice)
    {
        if (takenOff is null || !survey.Track.Lines.Any(line => line.Label.Type == LineType.Tie))
        {
            return;
        }

        crossovers ??= Crossovers.Find(MetricCrs.Project(survey.Track, survey.Crs).Track, anomaly);
        double[] uncorrected = [.. anomaly.Zip(takenOff, (value, part) => value + part)];
        if (CorrectionTrial.ShowingHarm(crossovers, anomaly, uncorrected) is { } trial && trial.With - trial.Without > HarmlessLoss)
        {
            run.Report.Warn(
                $"{correction} makes the lines agree less: their crossings scatter by {trial.With:0.##} nT with it, "
                    + $"and by {trial.Without:0.##} without. {advice}"
            );
        }
    }
}
