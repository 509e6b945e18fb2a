using AeroGeo.Engine.Levelling;
using AeroGeo.Engine.Magnetics;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Magnetics;

/// <summary>Warns of corrections that are lacking, or make lines agree less; and of jumps along the lines.</summary>
/// <param name="anomaly">The anomaly with all corrections, in nT.</param>
internal sealed class CorrectionChecks(Survey survey, double[] anomaly, ToolRun run)
{
    /// <summary>A difference of up to this many nT between lines is not worth a warning.</summary>
    private const double HarmlessLoss = 0.05;

    private const int ListedLines = 10;

    /// <summary>The best of many lags always gains a little. A true one makes the misclosures this many times as large.</summary>
    private const double LeastGrowthByLag = 1.5;

    /// <summary>A lag of less than this many seconds is within a reading or so of none.</summary>
    private const double LeastLag = 0.15;

    /// <summary>A base whose quartiles are no more than this many nT apart has nothing to take off.</summary>
    private const double QuietBase = 1;

    private static readonly Role CorrectedName = new(".*(?:cor|lev|fin|diurn|dc).*");

    private readonly Track track = MetricCrs.Project(survey.Track, survey.Crs).Track;
    private List<Crossover>? crossovers;
    private Transects? transects;

    /// <param name="takenOff">What the correction took off each record, in nT; null if it was not made.</param>
    /// <param name="correction">Its name, to start a sentence.</param>
    /// <returns>Whether it warned.</returns>
    public bool WarnOfHarm(double[]? takenOff, string correction, string advice)
    {
        if (takenOff is null || (HarmAtCrossings(takenOff) ?? HarmSideBySide(takenOff)) is not { } harm)
        {
            return false;
        }

        run.Report.Warn($"{correction} makes the lines agree less: {harm}. {advice}");
        return true;
    }

    /// <summary>Warns if the crossings agree much better with the readings shifted in time.</summary>
    public void WarnOfLagLeft()
    {
        if (survey.ReadTime() is not { } time || Crossings() is [])
        {
            return;
        }

        var lag = LagTrial.Best(track, time, anomaly, Crossings());
        if (Math.Abs(lag) < LeastLag)
        {
            return;
        }

        var shifted = new LineAxes(survey, AxisUnit.Seconds, null, run.Workers).Apply(anomaly, (axis, line) => axis.Lag(line, lag));
        var trial = CorrectionTrial.ShowingHarm(Crossings(), anomaly, shifted);
        if (trial is not null && trial.With > LeastGrowthByLag * trial.Without && trial.With - trial.Without > HarmlessLoss)
        {
            var option = MagnetometerRecords.Lag;
            run.Report.Warn(
                $"The readings seem to be out of step with their positions: the crossings scatter by {trial.With:0.##} nT, "
                    + $"and would by {trial.Without:0.##} with {option} {run.Arguments.Get(option) + lag:0.##}."
            );
        }
    }

    /// <summary>For a run without a base. Warns if the survey holds one, unless something shows that it has been taken off.</summary>
    /// <param name="logged">The total field in nT.</param>
    public void WarnOfUnusedBase(double[] logged)
    {
        run.Report.Note("Base: none, so any daily variation stays in the anomaly");
        var field = survey.Require(run.Arguments.Get(MagnetometerRecords.Channel), MagnetometerRecords.Channel);
        if (CorrectedName.Fits(field))
        {
            return;
        }

        var channels = Roles.BaseChannel.AllIn(survey.Names.Where(name => name != field), header: []);
        var bases = channels
            .Zip(survey.ReadStored(channels), (name, readings) => (Name: name, Readings: readings))
            .Where(one => one.Readings.Where(double.IsFinite).InterquartileRange() > QuietBase)
            .ToList();
        var checks = new BaseChecks(survey, logged, run);
        if (bases.Count > 0 && !bases.Exists(one => checks.UncorrectedChannel(one.Readings) is not null || WouldHarm(one.Readings)))
        {
            run.Report.Warn(
                $"{bases[0].Name} seems to hold a base station, but its variation is not taken off. "
                    + $"Give {BaseStation.Base} {bases[0].Name}, unless {field} is corrected already."
            );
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

    private List<Crossover> Crossings() =>
        crossovers ??= track.Lines.Any(line => line.Label.Type == LineType.Tie) ? Crossovers.Find(track, anomaly) : [];

    /// <summary>The ties' levels count here: they were flown at other hours, and so show the variation best.</summary>
    private bool WouldHarm(double[] correction)
    {
        const int fewestCrossings = 6;
        var corrected = TotalField.Without(anomaly, correction);
        var known = Crossings().FindAll(crossover => double.IsFinite(crossover.Difference(corrected)));
        return known.Count >= fewestCrossings
            && Crossovers.MedianMisclosure(known, corrected) > Crossovers.MedianMisclosure(known, anomaly);
    }

    private string? HarmAtCrossings(double[] takenOff)
    {
        if (Crossings() is [])
        {
            return null;
        }

        double[] uncorrected = [.. anomaly.Zip(takenOff, (value, part) => value + part)];
        return CorrectionTrial.ShowingHarm(Crossings(), anomaly, uncorrected) is { } trial && trial.With - trial.Without > HarmlessLoss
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
