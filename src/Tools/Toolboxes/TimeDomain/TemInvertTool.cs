using AeroGeo.Engine.Electromagnetics.Inversion;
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
    private static readonly InversionOptions Options = new(ModelDefaults.TimeDomain);
    private static readonly SurveyInput Input = new(
        "Soundings",
        "A survey with averaged soundings, from tem-process or from the contractor."
    );
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Models",
        "The input survey plus the layered models, their misfit and predicted data."
    );

    public ToolDescription Description { get; } =
        new(
            "tem-invert",
            "Invert transients to layered models",
            Toolbox.TimeDomain,
            """
            Fits a layered model and the flight height to all moments of each sounding, alone or constrained by its neighbours.
            New channels: rho_01… (Ω·m) and top_01… (depth in m) per layer; misfit, the RMS residual in standard deviations; misfit_pct;
            doi, the depth of investigation; height_fit; and the predicted gates pred_LM_01…. Gates that cull_LM and cull_HM mark are
            left out.
            """,
            [.. Input, .. GateChannels.Options, .. GateErrors.Options, FitChannels.Elevation, .. Options.All, Output]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var system = TemSystemOptions.ToModel(run, survey);
        var moments = GateChannels.Read(survey, system, run);
        var heightChannel = GateChannels.HeightOf(survey, run.Arguments);
        moments.ForEach(moment => GateChannels.CheckSize(survey, moment));
        moments.ForEach(moment => CullChannels.Apply(survey, moment));
        double[][] readings = [.. moments.SelectMany(moment => moment.Values)];
        double[][] errors = [.. GateErrors.Of(survey, moments, run)];
        var heights = ReadHeights(survey, heightChannel, run);

        var joined = MomentRows.Join(survey.Track, moments.ConvertAll(moment => moment.Values), errors, heights);
        if (joined > 0)
        {
            run.Report.Note($"{Phrases.Count(joined, "record")} joined with the one before, which holds the model");
        }

        var kernel = new TemKernel(moments.ConvertAll(moment => moment.Channel));
        var job = new InversionJob(
            OpenSoundings: () => new TemSoundings(kernel, readings, errors, heights),
            Settings: Options.Read(survey, run),
            Predicted: [.. PredictedChannels(survey, moments, run.Arguments)],
            IsPassedOver: record => !IsUsableHeight(heights[record])
        );
        var metadata = survey.Metadata with { TemSystem = WithPrefixes(system, moments), Height = heightChannel };
        job.Run(survey, metadata, run, Output, styles);
    }

    private static bool IsUsableHeight(double height) => height is >= 0 and <= LoopGeometry.HighestHeight;

    /// <summary>The frame's heights in metres; NaN at the records of poor quality.</summary>
    private static double[] ReadHeights(Survey survey, string channel, ToolRun run)
    {
        var heights = InversionJob.WithoutPoorRecords(survey.ReadMetres(channel), survey);
        run.Report.Note($"Height: {channel}");
        run.WarnOf(survey.Read(channel).Count(height => !IsUsableHeight(height)), "record", "without a usable height left NULL.");
        return heights;
    }

    private static IEnumerable<PredictedChannel> PredictedChannels(Survey survey, List<GateReadings> moments, Arguments arguments)
    {
        foreach (var moment in moments)
        {
            foreach (var (gate, measured) in moment.Channel.Gates.Zip(moment.Names))
            {
                var name = $"pred_{moment.Channel.Name()}_{gate.Number:00}";
                var channel = new NewChannel(name, survey.Metadata.Of(measured).Unit, FittedDatum.Predicts + measured);
                yield return new(channel, Scale: 1 / GateChannels.ScaleOf(survey, measured, arguments));
            }
        }
    }

    /// <summary>The system with the prefixes under which its gates were found, so that the next tool need not be told again.</summary>
    private static TemSystem WithPrefixes(TemSystem system, List<GateReadings> moments)
    {
        string? PrefixOf(TemChannel channel) => moments.Find(moment => moment.Channel.Name() == channel.Name())?.Channel.Prefix;
        return system with { Channels = Array.ConvertAll(system.Channels, channel => channel with { Prefix = PrefixOf(channel) }) };
    }
}
