using AeroGeo.Engine;
using AeroGeo.Engine.Electromagnetics.Inversion;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Common.Models;

/// <summary>Inverts the soundings of any method, alone or constrained by their neighbours, and writes the models.</summary>
/// <param name="OpenSoundings">Gives the soundings; called once per thread.</param>
/// <param name="Predicted">A channel per datum.</param>
/// <param name="IsPassedOver">Whether a record was already reported as unusable.</param>
internal sealed record InversionJob(
    Func<ISoundings> OpenSoundings,
    ModelSettings Settings,
    PredictedChannel[] Predicted,
    Func<int, bool> IsPassedOver
)
{
    /// <summary>A constrained inversion may take this share of the computer's memory, up to <see cref="MostBytes"/>.</summary>
    private const double ShareOfMemory = 0.9;
    private const double MostBytes = 60 * BytesPerGigabyte;
    private const double BytesPerGigabyte = 1e9;

    /// <summary>A copy of the heights with NaN at the records of poor quality, which the inversion then leaves out.</summary>
    public static double[] WithoutPoorRecords(double[] heights, Survey survey)
    {
        var isPoor = survey.Exclusions.PoorQuality();
        return [.. heights.Select((height, record) => isPoor?[record] == true ? double.NaN : height)];
    }

    public void Run(Survey survey, SurveyMetadata metadata, ToolRun run, OutputParameter output, StyleLibrary styles)
    {
        var shardRecords = Sharding.RecordsOf(survey, run.Arguments);
        var checkpoint = run.CheckpointFor(output);
        var channels = new FitChannels(Settings, Predicted);
        var report = new FitReport(Settings, shardRecords, Predicted);
        var lateral = LateralOptions.Read(run.Arguments);
        var constrained = lateral is null ? null : InvertTogether(survey, shardRecords, lateral, checkpoint, run);

        // Without constraints, each block of soundings is inverted as it is written.
        BlockSource StartWorker()
        {
            var fitOf = constrained?.OpenFits() ?? new SoundingInversion(OpenSoundings(), Settings).Invert;
            return rows =>
            {
                var records = rows with { Start = shardRecords.Start + rows.Start };
                var block = checkpoint.Rows(key: rows.Start, rows.Count, () => channels.Block(records, fitOf));
                report.Add(rows, channels.FitsIn(block));
                return block;
            };
        }

        channels.Extend(survey, run, styles, metadata).Write(run, output, "Inverting", StartWorker);
        report.Write(run, OpenSoundings(), shardRecords.All.Count(IsPassedOver));
    }

    private static void CheckMemory(int soundings, long bytesPerSounding)
    {
        var bytes = soundings * bytesPerSounding;
        if (bytes > Math.Min(ShareOfMemory * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, MostBytes))
        {
            throw new RefusalException(
                $"Constraining {soundings:N0} soundings takes {bytes / BytesPerGigabyte:0} GB, which is too much for this computer. "
                    + $"Invert in parts with {Sharding.Option}, or use fewer layers."
            );
        }
    }

    /// <summary>Inverts this run's records as one problem with their surroundings, and reports how that went.</summary>
    private ConstrainedResult InvertTogether(
        Survey survey,
        RecordRange shardRecords,
        LateralSettings lateral,
        ICheckpoint checkpoint,
        ToolRun run
    )
    {
        var track = MetricCrs.Project(survey.Track, survey.Crs).Track;
        var records = Surroundings.Of(shardRecords, track, lateral);
        var inversion = new ConstrainedInversion(Settings, lateral)
        {
            Records = records,
            Checkpoint = checkpoint,
            BeginStage = run.Begin,
        };
        CheckMemory(records.Length, inversion.BytesPerSounding);

        var result = inversion.Run(OpenSoundings, track, run.Workers);
        var constraints = Phrases.Count(result.ConstraintCount, "constraint");
        run.Report.Note($"{constraints} between soundings; {Phrases.Count(result.Iterations, "iteration")}");
        if (!result.Converged)
        {
            run.Report.Warn(
                "The inversion had not quite converged. Look at the misfit, and remove the worst soundings or raise their errors."
            );
        }

        return result;
    }
}
