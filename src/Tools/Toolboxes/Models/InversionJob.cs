using AeroGeo.Engine.Electromagnetics.Inversion;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Gdal;
using AeroGeo.Tools.Surveys;

namespace AeroGeo.Tools.Toolboxes.Models;

/// <summary>Runs an inversion of any method, and writes its models.</summary>
/// <param name="Open">Gives the soundings, once per thread.</param>
/// <param name="Predicted">A channel per datum, with the factor that puts it on the scale of the measured one.</param>
/// <param name="PassedOver">The number of records that were already reported as unusable.</param>
internal sealed record InversionJob(
    Func<ISoundings> Open,
    ModelSettings Settings,
    (NewChannel Channel, double Scale)[] Predicted,
    int PassedOver
)
{
    public void Write(Survey survey, SurveyMetadata metadata, ToolRun run, OutputParameter output, StyleLibrary styles)
    {
        var (results, fits) = (new FitChannels(Settings, survey.Count, Predicted), Fits(survey, run));
        results
            .Extend(survey, run, styles, metadata)
            .Write(run, output, "Inverting", () =>
            {
                var fit = fits();
                return records => results.Block(records, fit);
            });
        results.Report(run, PassedOver);
    }

    private Func<Func<int, SoundingFit?>> Fits(Survey survey, ToolRun run)
    {
        if (InversionOptions.Lateral(run.Arguments) is not { } lateral)
        {
            return () => new SoundingInversion(Open(), Settings).Invert;
        }

        var bytes = survey.Count * ConstrainedInversion.Bytes(Settings);
        if (bytes > Math.Min(0.9 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, 6e10))
        {
            throw new RefusalException(
                $"Tying {survey.Count:N0} soundings takes {bytes / 1e9:0} GB, which is too much for this computer. Use fewer layers, or decimate with filter-lines."
            );
        }

        var inversion = new ConstrainedInversion(
            Open,
            Settings,
            lateral,
            MetricCrs.Project(survey.Track, survey.Crs).Track,
            run.Workers,
            run.Begin
        );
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
