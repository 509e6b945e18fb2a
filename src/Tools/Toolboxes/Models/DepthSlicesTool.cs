using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Electromagnetics.Interpretation;
using AeroGeo.Engine.Gridding;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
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

    /// <summary>Cells that are filled from farther than this many metres are warned of.</summary>
    private const double FarFromSoundings = 1000;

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
                .. StoredModels.Options,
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
        if (job.Gridder.BlankDistance > FarFromSoundings && !run.Arguments.Has(GridJob.BlankDistance))
        {
            run.Report.Warn(
                $"The lines are so far apart that cells up to {job.Gridder.BlankDistance:N0} m from a sounding are filled, "
                    + $"though it sees a few hundred at most. {GridJob.BlankDistance} sets that limit."
            );
        }

        var ground = slices[0].IsElevation ? ReadGround(survey, run) : null;
        var models = Cut(survey, slices, ground, run);
        var bands = Grid(models, slices, job, run);
        WarnOfEmpty(bands, ground, run.Report);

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

    private static SlicedModels Cut(Survey survey, ModelSlice[] slices, double[]? ground, ToolRun run)
    {
        var layout = StoredModels.LayoutOf(survey, run.Arguments);
        var keepsAllDepths = run.Arguments.Get(ModelOptions.BelowDoi);
        var doiChannel = keepsAllDepths ? null : layout.DepthOfInvestigation;
        run.Report.Note($"Models: {layout}{(doiChannel is null ? "" : $", down to {doiChannel}")}");
        survey.ReadAhead([doiChannel, Roles.Misfit.In(survey.Names), survey.Find(SurveyFormat.PoorQuality)]);
        var doi = doiChannel is null ? null : survey.ReadMetres(doiChannel);

        var models = new SlicedModels(slices, run.Arguments.Get(Mean), survey.Count);
        void Add(int record, LayeredEarth? earth)
        {
            var elevation = ground?[record] ?? 0;
            if (earth is not null && !double.IsNaN(elevation))
            {
                models.Add(record, new(earth.Value, elevation, doi?[record] ?? double.NaN));
            }
        }

        survey.ScanInParallel(layout.Channels, () => layout.Reader(Add), run.Begin("Cutting"));
        var needed = ground is null ? "a valid model" : "a valid model and a ground elevation";
        StoredModels.ReportMissing(survey, layout, record => models.HasModel[record], needed, "left out", run);
        if (doiChannel is null && !keepsAllDepths)
        {
            run.Report.Warn($"{survey.Name} has no channel doi, so nothing is blanked for lying too deep.");
        }

        return models;
    }

    private static double[] ReadGround(Survey survey, ToolRun run)
    {
        var channel = FitChannels.GroundChannel(survey, run.Arguments)
            ?? throw new RefusalException(
                $"{survey.Name} has no channel with a usual name for the ground's elevation. "
                    + $"Name it with {FitChannels.Elevation}, or give {Depths}."
            );
        run.Report.Note($"Ground elevation: {channel}");
        return survey.ReadMetres(channel);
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

    private static void WarnOfEmpty(List<Band> bands, double[]? ground, IReporter report)
    {
        var empty = bands.FindAll(band => !band.Values.Any(float.IsFinite));
        if (empty.Count > 0)
        {
            var known = Array.FindAll(ground ?? [], double.IsFinite);
            var surface = known is [] ? "" : $"The ground is taken to lie at {known.Min():0} to {known.Max():0} m. ";
            report.Warn(
                $"No sounding reaches {Phrases.List(empty.Select(band => band.Name))}, so that stays empty. {surface}"
                    + $"{ModelOptions.BelowDoi} shows the models below their depth of investigation."
            );
        }
    }
}
