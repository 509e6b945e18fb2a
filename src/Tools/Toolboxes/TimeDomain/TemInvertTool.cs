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
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

internal sealed class TemInvertTool(StyleLibrary styles) : ITool
{
    /// <summary>A line strays beyond this factor. Calibration holds to a few per cent, and a metre of height makes up to ten.</summary>
    private const double StrayFactor = 1.2;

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
        var stored = GateChannels.Read(survey, system, run);
        var moments = stored.ConvertAll(new GateCorrections(survey, run).Apply);
        var heightChannel = GateChannels.HeightOf(survey, run.Arguments);
        GateChannels.CheckSizes(survey, moments, run);
        moments.ForEach(moment => CullChannels.Apply(survey, moment));
        double[][] readings = [.. moments.SelectMany(moment => moment.Values)];
        double[][] errors = [.. GateErrors.Of(survey, moments, run)];
        var heights = ReadHeights(survey, heightChannel, moments, run);

        var joined = MomentRows.Join(survey.Track, moments.ConvertAll(moment => moment.Values), errors, heights);
        if (joined > 0)
        {
            run.Report.Note($"{Phrases.Count(joined, "record")} joined with the one before, which holds the model");
        }

        var kernel = new TemKernel(moments.ConvertAll(moment => moment.Channel));
        WarnOfStrayLines(survey, moments, new GateStrengths(new(kernel), readings, heights), run);
        var job = new InversionJob(
            OpenSoundings: () => new TemSoundings(kernel, readings, errors, heights),
            Settings: Options.Read(survey, run),
            Predicted: [.. moments.SelectMany(PredictedChannels)],
            IsPassedOver: record => !IsUsableHeight(heights[record])
        );
        var metadata = WithUnits(survey.Metadata, moments) with { TemSystem = WithPrefixes(system, moments), Height = heightChannel };
        job.Run(survey, metadata, run, Output, styles);
    }

    private static bool IsUsableHeight(double height) => height is >= 0 and <= LoopGeometry.HighestHeight;

    /// <summary>The frame's heights in metres; NaN at the records that are masked or of poor quality.</summary>
    private static double[] ReadHeights(Survey survey, string channel, List<GateReadings> moments, ToolRun run)
    {
        var heights = survey.ReadSensorHeight(channel);
        var isMasked = survey.Exclusions.OfAll(moments.SelectMany(moment => moment.Names));
        run.Report.Note($"Height: {channel}");
        var unusable = heights.Where((height, record) => !IsUsableHeight(height) && !isMasked[record]).Count();
        run.WarnOf(unusable, "record", "without a usable height left NULL.");
        return InversionJob.WithoutPoorRecords([.. heights.Select((height, record) => isMasked[record] ? double.NaN : height)], survey);
    }

    /// <summary>Compares an early and a middle gate of each moment; late ones are too noisy.</summary>
    private static void WarnOfStrayLines(Survey survey, List<GateReadings> moments, GateStrengths strengths, ToolRun run)
    {
        var strays = new StrayLines(survey);
        var first = 0;
        foreach (var names in moments.Select(moment => moment.Names))
        {
            foreach (var gate in new[] { names.Length / 4, names.Length / 2 })
            {
                var strengthAt = strengths.Of(first + gate, strays.Transects.Records);
                strays.Compare(strengthAt, Math.Log(StrayFactor), Describe, strengths.DoubtAt);

                string Describe(double excess) => $"{StrayLines.Percent(excess)} in {names[gate]}";
            }

            first += names.Length;
        }

        strays.Warn(run, "the readings' strength", "the gain, current and height");
    }

    /// <summary>Predictions are in the unit of the measured channel, for a level frame; voltages are for the median current.</summary>
    private static IEnumerable<PredictedChannel> PredictedChannels(GateReadings moment)
    {
        var perMoment = moment.AreVoltages ? moment.Corrections!.Where((factor, i) => factor > 0 && moment.Has(i)).Median() : 1;
        foreach (var (gate, measured, unit) in moment.Channel.Gates.Zip(moment.Names, moment.Units))
        {
            var name = $"pred_{moment.Channel.Name()}_{gate.Number:00}";
            yield return new(new NewChannel(name, unit.Name, FittedDatum.Predicts + measured), Scale: 1 / (unit.Scale * perMoment));
        }
    }

    /// <summary>The metadata with the units in which the gates were taken, which charts and later runs then go by.</summary>
    private static SurveyMetadata WithUnits(SurveyMetadata metadata, List<GateReadings> moments)
    {
        var channels = new Dictionary<string, ChannelInfo>(metadata.Channels);
        foreach (var (name, unit) in moments.SelectMany(moment => moment.Names.Zip(moment.Units)))
        {
            channels[name] = metadata.Of(name) with { Unit = unit.Name };
        }

        return metadata with { Channels = channels };
    }

    /// <summary>The system with where its gates were found, so that the next tool need not be told again.</summary>
    private static TemSystem WithPrefixes(TemSystem system, List<GateReadings> moments)
    {
        TemChannel WithPrefix(TemChannel channel)
        {
            var found = moments.Find(moment => moment.Channel.Name() == channel.Name())?.Channel;
            return channel with { Prefix = found?.Prefix, FirstStoredGate = found?.FirstStoredGate };
        }

        return system with { Channels = Array.ConvertAll(system.Channels, WithPrefix) };
    }
}
