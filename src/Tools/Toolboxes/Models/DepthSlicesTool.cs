using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Gridding;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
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
        $"Depths below ground, or intervals such as 10:20 for a mean; {string.Join(',', UsualDepths)} if no slices are given."
    )
    {
        Unit = "m",
        Minimum = 0,
    };

    private static readonly IntervalsParameter Elevations = new(
        "elevations",
        "Or elevations",
        "Heights above sea level, negative below it, or intervals such as -10:-20."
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

    public static readonly FlagParameter BelowDoi = new(
        "below-doi",
        "Show what lies below the depth of investigation",
        "Keeps the parts of the models that the data do not constrain."
    )
    {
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
            [.. Input, Depths, Elevations, FitChannels.Elevation, Mean, BelowDoi, QualityMarks.Ignore, .. GridJob.Options, Output]
        );

    public void Run(ToolRun run)
    {
        var slices = Slices(run.Arguments);
        ExchangeGrids.CheckBands(run.Arguments.Get(Output), slices.Length);
        using var survey = Input.Open(run);
        var job = GridJob.For(survey, run, logarithmic: true, slices.Length);
        var (values, hasModel) = Cut(survey, slices, run);

        var progress = run.Begin("Gridding");
        var bands = new List<Band>();
        var workers = run.Workers with { Count = Math.Min(run.Workers.Count, job.Concurrency) };
        workers.InOrder<Surface<float>>(
            slices.Length,
            () => GridSlice,
            result =>
            {
                bands.Add(new(slices[bands.Count].Name, result.Values));
                GridJob.WarnUnlessReached(result.Convergence, bands[^1].Name, run.Report);
                progress((double)bands.Count / slices.Length);
            }
        );

        if (bands.FindAll(band => !band.Values.Any(float.IsFinite)) is { Count: > 0 } empty)
        {
            run.Report.Warn(
                $"No sounding reaches {Phrases.List(empty.Select(band => band.Name))}, so that stays empty. {BelowDoi} shows the models below their depth of investigation."
            );
        }

        var quantity = styles.Resistivity;
        StyledGrid.Write(
            run,
            Output,
            new(Placement.Of(job.Gridder.Frame), job.Crs, bands, quantity.Unit),
            survey.Metadata.ForGrid(run.Step, quantity.Name, true),
            quantity
        );

        Surface<float> GridSlice(int slice)
        {
            var unreached = hasModel.Select((has, record) => has && double.IsNaN(values[slice][record])).ToArray();
            return job.Gridder.Grid(job.Track.X, job.Track.Y, values[slice], unreached, run.Workers with { Count = 1 });
        }
    }

    private static Slice[] Slices(Arguments arguments)
    {
        arguments.AllowOneOf(Depths, Elevations);
        var levels = arguments.Find(Depths)
            ?? arguments.Find(Elevations)
            ?? Array.ConvertAll(UsualDepths, depth => (From: depth, To: depth));
        return levels.Length <= MostSlices
            ? Array.ConvertAll(levels, level => new Slice(level.From, level.To, arguments.Has(Elevations), arguments.Get(Mean)))
            : throw new RefusalException($"{levels.Length} slices are more than the {MostSlices} that one run makes. Make them in parts.");
    }

    private static (double[][] Values, bool[] HasModel) Cut(Survey survey, Slice[] slices, ToolRun run)
    {
        var ground = slices[0].IsElevation ? Ground(survey, run) : null;
        var layout = ModelLayout.Of(survey);
        var doi = run.Arguments.Get(BelowDoi) ? null : layout.DepthOfInvestigation;
        run.Report.Note($"Models: {layout}{(doi is null ? "" : $", down to {doi}")}");
        var (deepest, poor) = (doi is null ? null : survey.Read(doi), QualityMarks.Poor(survey, run));
        var (values, hasModel) = (Blocks.Empty(slices.Length, survey.Count), new bool[survey.Count]);
        survey.ScanInParallel(layout.Channels, () => layout.Reader(Take), run.Begin("Cutting"));
        void Take(int record, LayeredEarth? earth)
        {
            hasModel[record] = earth is not null && !poor[record] && !double.IsNaN(ground?[record] ?? 0);
            for (var slice = 0; hasModel[record] && slice < slices.Length; slice++)
            {
                values[slice][record] = slices[slice].Of(earth!.Value, ground?[record] ?? 0, deepest?[record] ?? double.NaN);
            }
        }

        if (!hasModel.Contains(true))
        {
            throw new RefusalException(
                $"{survey.Name} has no record with a valid model{(ground is null ? "" : " and a ground elevation")}."
            );
        }

        run.WarnOf(
            hasModel.Where((_, record) => !poor[record]).Count(has => !has),
            "record",
            $"without a valid model{(ground is null ? "" : " or a ground elevation")} left out."
        );
        if (doi is null && !run.Arguments.Get(BelowDoi))
        {
            run.Report.Warn($"{survey.Name} has no channel doi, so nothing is blanked for lying too deep.");
        }

        return (values, hasModel);
    }

    private static double[] Ground(Survey survey, ToolRun run)
    {
        var channel = survey.Choose(run.Arguments, FitChannels.Elevation, survey.Metadata.Elevation, Role.Elevation)
            ?? throw new RefusalException(
                $"{survey.Name} has no channel with a usual name for the ground's elevation. Name it with {FitChannels.Elevation}, or give {Depths}."
            );
        run.Report.Note($"Ground elevation: {channel}");
        return survey.ReadMetres(channel);
    }
}
