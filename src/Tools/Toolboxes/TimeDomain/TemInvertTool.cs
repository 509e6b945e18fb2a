using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Models;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Models;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Systems;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

internal sealed class TemInvertTool(StyleLibrary styles) : ITool
{
    private static readonly InversionOptions Options = new(layers: 19, fewLayers: 4, firstThickness: 4, lastTop: 400, heightError: 3);
    private static readonly SurveyInput Input = new(
        "Soundings",
        "A survey with averaged soundings, from tem-process or from the contractor."
    );
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Models",
        "The input plus the models, their misfit and predicted data."
    );

    public ToolDescription Description { get; } =
        new(
            "tem-invert",
            "Invert transients to layered models",
            Toolbox.TimeDomain,
            """
            Fits a layered model and the flight height to all moments of each sounding, alone or tied to its neighbours.
            New channels: rho_01… (Ω·m) and top_01… (depth in m) per layer; misfit, the RMS residual in standard deviations; misfit_pct;
            doi, the depth of investigation; height_fit; and the predicted gates pred_LM_01…. Gates that cull_LM and cull_HM mark are left out.
            """,
            [.. Input, .. GateChannels.Options, .. GateErrors.Options, FitChannels.Elevation, .. Options.All, Output]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var system = TemSystemOptions.ToModel(run, survey);
        var (moments, height) = (GateChannels.Read(survey, system, run), GateChannels.HeightOf(survey, run.Arguments));
        moments.ForEach(moment => GateChannels.CheckSize(survey, moment));
        moments.ForEach(moment => CullChannels.Apply(survey, moment));
        double[][] values = [.. moments.SelectMany(moment => moment.Values)],
            errors = [.. GateErrors.Of(survey, moments, run)];
        double[] heights =
        [
            .. survey.ReadMetres(height).Zip(QualityMarks.Poor(survey, run), (metres, isPoor) => isPoor ? double.NaN : metres),
        ];
        run.Report.Note($"Height: {height}");
        run.WarnOf(
            survey.Read(height).Count(metres => !(metres is >= 0 and <= LoopGeometry.HighestHeight)),
            "record",
            "without a usable height left NULL."
        );
        JoinMoments(survey, moments, [.. values, .. errors], heights, run);
        var kernel = new TemKernel(moments.ConvertAll(moment => moment.Channel));
        var predicted = moments.SelectMany(moment =>
            moment.Channel.Gates.Zip(moment.Names, (gate, name) =>
                (
                    new NewChannel(
                        $"pred_{moment.Channel.Name()}_{gate.Number:00}",
                        survey.Metadata.Of(name).Unit,
                        FittedDatum.Predicts + name
                    ),
                    1 / GateChannels.ScaleOf(survey, name, run.Arguments)
                )
            )
        );
        var remembered = system with
        {
            Channels = Array.ConvertAll(system.Channels, channel =>
                channel with
                {
                    Prefix = moments.Find(moment => moment.Channel.Name() == channel.Name())?.Channel.Prefix,
                }
            ),
        };
        new InversionJob(
            () => new TemSoundings(kernel, values, errors, heights),
            Options.Read(survey, run),
            [.. predicted],
            record => !(heights[record] is >= 0 and <= LoopGeometry.HighestHeight)
        ).Write(survey, survey.Metadata with { TemSystem = remembered, Height = height }, run, Output, styles);
    }

    /// <summary>Workbench writes a row per moment. Where rows in a row share a place and no moment, the first takes all their gates.</summary>
    private static void JoinMoments(Survey survey, List<GateReadings> moments, double[][] columns, double[] heights, ToolRun run)
    {
        var (track, joined) = (survey.Track, 0);
        for (int first = 0, next = 1; next < survey.Count; next++)
        {
            if (
                (track.X[first], track.Y[first]) != (track.X[next], track.Y[next])
                || moments.Exists(moment => moment.Has(first) && moment.Has(next))
            )
            {
                first = next;
                continue;
            }

            Array.ForEach(columns, column => column[first] = double.IsNaN(column[first]) ? column[next] : column[first]);
            (heights[next], joined) = (double.NaN, joined + 1);
        }

        if (joined > 0)
        {
            run.Report.Note($"{Phrases.Count(joined, "record")} joined with the one before, which holds the model");
        }
    }
}
