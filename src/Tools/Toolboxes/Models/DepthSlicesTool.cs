using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Electromagnetics.Interpretation;
using AeroGeo.Engine.Gridding;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Models;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Grids;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Grids;
using AeroGeo.Tools.Toolboxes.Common.Models;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Models;

internal sealed class DepthSlicesTool(StyleLibrary styles) : ITool
{
    private const int MostSlices = 200;

    private static readonly double[] UsualDepths = [1, 3, 5, 10, 15, 20, 30, 40, 50, 60];
    private static readonly SurveyInput Input = new(
        "Models",
        "A survey with layered models, from fdem-invert or imported from another program."
    );
    private static readonly OutputParameter Output = OutputParameter.Grid("Slices", "The grid to write, with a band per slice in Ω·m");

    private static readonly IntervalsParameter Depths = new(
        "depths",
        "Depths",
        "The depths below ground at which the models are cut, or intervals such as 10:20 for a mean; "
            + $"{string.Join(',', UsualDepths)} if no slices are given."
    )
    {
        Unit = "m",
        Minimum = 0,
    };

    private static readonly IntervalsParameter Elevations = new(
        "elevations",
        "Or elevations",
        "The heights above sea level at which the models are cut, negative below it, or intervals such as -10:-20 for a mean."
    )
    {
        Unit = "m",
    };

    private static readonly ChoiceParameter<LayerMean> Mean = new(
        "mean",
        "Mean over an interval",
        "How the layers in an interval are averaged; harmonic is the mean of conductivity."
    )
    {
        Default = "geometric",
        Advanced = true,
    };

    public ToolDescription Description { get; } =
        new(
            "depth-slices",
            "Resistivity depth slices",
            Toolbox.Grids,
            """
            Cuts layered models at depths or elevations, and grids each slice.

            The logarithm of resistivity is gridded, by default with minimum curvature, and all slices share one colour scale. A cell stays
            empty where the nearest soundings do not reach the slice: below their depth of investigation, or above the ground.
            For an interval, its middle decides.
            """,
            [
                .. Input,
                Depths,
                Elevations,
                FitChannels.Elevation,
                Mean,
                ModelOptions.BelowDoi,
                QualityMarks.Ignore,
                .. GridJob.Options,
                Output,
            ]
        );

    public void Run(ToolRun run)
    {
        var slices = SlicesOf(run.Arguments);
        ExchangeGrids.CheckBands(run.Arguments.Get(Output), slices.Length);
        using var survey = Input.Open(run);
        var job = GridJob.For(survey, run, logarithmic: true, slices.Length);

        var models = Cut(survey, slices, run);
        var bands = Grid(models, slices, job, run);
        WarnOfEmpty(bands, run.Report);

        var quantity = styles.Resistivity;
        StyledGrid.Write(
            run,
            Output,
            new(Placement.Of(job.Gridder.Frame), job.Crs, bands, quantity.Unit),
            survey.Metadata.ForGrid(run.Step, quantity.Name, true),
            quantity
        );
    }

    private static ModelSlice[] SlicesOf(Arguments arguments)
    {
        arguments.AllowOneOf(Depths, Elevations);
        var levels = arguments.Find(Depths)
            ?? arguments.Find(Elevations)
            ?? Array.ConvertAll(UsualDepths, depth => (From: depth, To: depth));
        if (levels.Length > MostSlices)
        {
            throw new RefusalException($"{levels.Length} slices are more than the {MostSlices} that one run makes. Make them in parts.");
        }

        return Array.ConvertAll(levels, level => new ModelSlice(level.From, level.To, arguments.Has(Elevations)));
    }

    private static SlicedModels Cut(Survey survey, ModelSlice[] slices, ToolRun run)
    {
        var ground = slices[0].IsElevation ? ReadGround(survey, run) : null;
        var layout = ModelLayout.Of(survey);
        var keepsAllDepths = run.Arguments.Get(ModelOptions.BelowDoi);
        var doiChannel = keepsAllDepths ? null : layout.DepthOfInvestigation;
        run.Report.Note($"Models: {layout}{(doiChannel is null ? "" : $", down to {doiChannel}")}");
        var doi = doiChannel is null ? null : survey.Read(doiChannel);
        var isPoor = QualityMarks.Poor(survey, run);

        var models = new SlicedModels(slices, run.Arguments.Get(Mean), survey.Count);
        void Add(int record, LayeredEarth? earth)
        {
            var elevation = ground?[record] ?? 0;
            if (earth is not null && !isPoor[record] && !double.IsNaN(elevation))
            {
                models.Add(record, new(earth.Value, elevation, doi?[record] ?? double.NaN));
            }
        }

        survey.ScanInParallel(layout.Channels, () => layout.Reader(Add), run.Begin("Cutting"));
        ReportLeftOut(survey, models.HasModel, isPoor, needsGround: ground is not null, run);
        if (doiChannel is null && !keepsAllDepths)
        {
            run.Report.Warn($"{survey.Name} has no channel doi, so nothing is blanked for lying too deep.");
        }

        return models;
    }

    private static double[] ReadGround(Survey survey, ToolRun run)
    {
        var channel = ModelOptions.GroundChannel(survey, run.Arguments)
            ?? throw new RefusalException(
                $"{survey.Name} has no channel with a usual name for the ground's elevation. "
                    + $"Name it with {FitChannels.Elevation}, or give {Depths}."
            );
        run.Report.Note($"Ground elevation: {channel}");
        return survey.ReadMetres(channel);
    }

    /// <summary>Counts the records that were of no use, apart from the poor ones, and refuses if all were.</summary>
    private static void ReportLeftOut(Survey survey, bool[] hasModel, bool[] isPoor, bool needsGround, ToolRun run)
    {
        if (!hasModel.Contains(true))
        {
            throw new RefusalException($"{survey.Name} has no record with a valid model{(needsGround ? " and a ground elevation" : "")}.");
        }

        var leftOut = Enumerable.Range(0, survey.Count).Count(record => !hasModel[record] && !isPoor[record]);
        run.WarnOf(leftOut, "record", $"without a valid model{(needsGround ? " or a ground elevation" : "")} left out.");
    }

    /// <summary>Grids as many slices at a time as threads and memory allow, each on one thread.</summary>
    private static List<Band> Grid(SlicedModels models, ModelSlice[] slices, GridJob job, ToolRun run)
    {
        var progress = run.Begin("Gridding");
        var bands = new List<Band>();
        Surface<float> GridSlice(int slice) => models.Grid(slice, job.Gridder, job.Track, run.Workers with { Count = 1 });
        void AddBand(Surface<float> surface)
        {
            var name = ModelOptions.NameOf(slices[bands.Count]);
            bands.Add(new(name, surface.Values));
            GridJob.WarnUnlessReached(surface.Convergence, name, run.Report);
            progress((double)bands.Count / slices.Length);
        }

        var workers = run.Workers with { Count = Math.Min(run.Workers.Count, job.Concurrency) };
        workers.InOrder<Surface<float>>(slices.Length, () => GridSlice, AddBand);
        return bands;
    }

    private static void WarnOfEmpty(List<Band> bands, IReporter report)
    {
        var empty = bands.FindAll(band => !band.Values.Any(float.IsFinite));
        if (empty.Count > 0)
        {
            report.Warn(
                $"No sounding reaches {Phrases.List(empty.Select(band => band.Name))}, so that stays empty. "
                    + $"{ModelOptions.BelowDoi} shows the models below their depth of investigation."
            );
        }
    }
}
