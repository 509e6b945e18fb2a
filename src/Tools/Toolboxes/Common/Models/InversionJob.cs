using AeroGeo.Engine;
using AeroGeo.Engine.Electromagnetics.Inversion;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Common.Models;

/// <summary>Runs an inversion of any method, and writes its models.</summary>
/// <param name="Open">Gives the soundings, once per thread.</param>
/// <param name="Predicted">A channel per datum, with the factor that puts it on the scale of the measured one.</param>
/// <param name="IsPassedOver">Whether a record was already reported as unusable.</param>
internal sealed record InversionJob(
    Func<ISoundings> Open,
    ModelSettings Settings,
    (NewChannel Channel, double Scale)[] Predicted,
    Func<int, bool> IsPassedOver
)
{
    public void Write(Survey survey, SurveyMetadata metadata, ToolRun run, OutputParameter output, StyleLibrary styles)
    {
        var (own, checkpoint) = (Sharding.RecordsOf(survey, run.Arguments), run.CheckpointFor(output));
        var (results, fits) = (new FitChannels(Settings, own.Count, Predicted), Fits(survey, own, checkpoint, run));
        results
            .Extend(survey, run, styles, metadata)
            .Write(run, output, "Inverting", () =>
            {
                var fit = fits();
                return rows =>
                    results.Tally(
                        rows,
                        checkpoint.Rows(rows.Start, rows.Count, () => results.Block(rows with { Start = own.Start + rows.Start }, fit))
                    );
            });
        results.Report(run, own.All.Count(IsPassedOver));
    }

    /// <summary>A part is inverted with the whole of its lines, and for spatial ties with all that lies within the longest tie.</summary>
    private static Func<int, bool> WithSurroundings(Track track, RecordRange own, LateralSettings lateral)
    {
        var lines = track.Lines.Where(line => line.Records.Start < own.End && line.Records.End > own.Start).ToList();
        var side = Math.Max(lateral.LongestTie / 2, 1);
        (long, long) Square(int i) => ((long)Math.Floor(track.X[i] / side), (long)Math.Floor(track.Y[i] / side));
        var near = own
            .All.Where(i => lateral.IsSpatial && own.Count < track.Count)
            .Select(Square)
            .Distinct()
            .SelectMany(_ => Enumerable.Range(0, 25), (at, i) => (at.Item1 + (i % 5) - 2, at.Item2 + (i / 5) - 2))
            .ToHashSet();
        return record => (record >= lines[0].Records.Start && record < lines[^1].Records.End) || near.Contains(Square(record));
    }

    private Func<Func<int, SoundingFit?>> Fits(Survey survey, RecordRange own, ICheckpoint checkpoint, ToolRun run)
    {
        if (InversionOptions.Lateral(run.Arguments) is not { } lateral)
        {
            return () => new SoundingInversion(Open(), Settings).Invert;
        }

        var track = MetricCrs.Project(survey.Track, survey.Crs).Track;
        int[] wanted = [.. Enumerable.Range(0, track.Count).Where(WithSurroundings(track, own, lateral))];
        var bytes = wanted.Length * ConstrainedInversion.Bytes(Settings);
        if (bytes > Math.Min(0.9 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, 6e10))
        {
            throw new RefusalException(
                $"Tying {wanted.Length:N0} soundings takes {bytes / 1e9:0} GB, which is too much for this computer. Invert in parts with {Sharding.Option}, or use fewer layers."
            );
        }

        var inversion = new ConstrainedInversion(Open, Settings, lateral, track, run.Workers, run.Begin, wanted, checkpoint);
        run.Report.Note($"{Phrases.Count(inversion.Ties, "tie")} between soundings; {Phrases.Count(inversion.Iterations, "iteration")}");
        if (!inversion.Converged)
        {
            run.Report.Warn(
                "The inversion had not quite converged. Look at the misfit, and remove the worst soundings or raise their errors."
            );
        }

        return inversion.Results;
    }
}
