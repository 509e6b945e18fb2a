using System.Numerics.Tensors;
using AeroGeo.Engine;
using AeroGeo.Engine.Electromagnetics.Inversion;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Models;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Common.Models;

/// <summary>The channel for the predictions of one datum.</summary>
/// <param name="Scale">The factor that puts a prediction on the scale of the measured channel.</param>
internal readonly record struct PredictedChannel(NewChannel Channel, double Scale);

/// <summary>Turns the fits of an inversion into channels, and sums up how good they are.</summary>
/// <param name="records">The number of records to be written.</param>
/// <param name="predicted">A channel per datum.</param>
internal sealed class FitChannels(ModelSettings settings, int records, PredictedChannel[] predicted)
{
    /// <summary>The name of the channel with the fitted height.</summary>
    public const string FittedHeightName = "height_fit";

    /// <summary>Fits worse than this many standard deviations are counted in a warning.</summary>
    private const double PoorMisfit = 3;

    /// <summary>A map of many-layer models is coloured by the layer at this depth.</summary>
    private const double ThemeDepthMetres = 5;

    /// <summary>The greatest standard-deviation factor that is written, which stands for an undetermined parameter.</summary>
    private const double UndeterminedFactor = 99;

    private readonly List<NewChannel> channels = Declare(settings, predicted);
    private readonly float[] misfits = new float[records];
    private readonly float[] misfitPercents = new float[records];

    public static ChannelParameter Elevation { get; } =
        new(
            "elevation",
            "Ground elevation",
            "The channel with the ground's height above sea level in m, for slices at elevations; detected if it has a usual name."
        );

    /// <summary>The misfit follows the layers' resistivities and tops, and is itself followed by the misfit in per cent.</summary>
    private int MisfitColumn => 2 * settings.Layers;

    /// <summary>A writer for the survey's records in this run, with the new channels added.</summary>
    public SurveyWriter Extend(Survey survey, ToolRun run, StyleLibrary styles, SurveyMetadata metadata)
    {
        var theme = Theme.Of(ModelChannels.ResistivityName(ThemeLayer()), styles.Resistivity);
        var elevation = survey.Choose(run.Arguments, Elevation, metadata.Elevation, Role.Elevation);
        var withElevation = metadata with { Elevation = elevation };
        var kept = Sharding.Kept(survey, run.Arguments);
        return SurveyOutput.Extending(survey, run, channels, ModelChannels.Family(), theme, withElevation, kept);
    }

    /// <summary>The channels of some records, NULL where there is no fit. Blocks may be made on several threads at once.</summary>
    public double[][] Block(RecordRange range, Func<int, SoundingFit?> fitOf)
    {
        var block = Blocks.Empty(channels.Count, range.Count);
        for (var row = 0; row < range.Count; row++)
        {
            if (fitOf(range.Start + row) is { } fit)
            {
                Store(fit, block, row);
            }
        }

        return block;
    }

    /// <summary>Notes the misfits of a block, which may be from an earlier run.</summary>
    public void Tally(RecordRange rows, double[][] block)
    {
        TensorPrimitives.ConvertChecked<double, float>(block[MisfitColumn], misfits.AsSpan(rows.Start));
        TensorPrimitives.ConvertChecked<double, float>(block[MisfitColumn + 1], misfitPercents.AsSpan(rows.Start));
    }

    /// <param name="passedOver">The number of records that were already reported as unusable.</param>
    public void Report(ToolRun run, int passedOver)
    {
        var fitted = Array.FindAll(misfits, misfit => !float.IsNaN(misfit));
        run.WarnOf(records - fitted.Length - passedOver, "sounding", "without a usable reading above the noise floor left NULL.");
        run.WarnOf(
            fitted.Count(misfit => misfit > PoorMisfit),
            "sounding",
            $"fitted worse than {PoorMisfit} standard deviations; see the channel misfit."
        );
        if (fitted.Length > 0)
        {
            var percent = Array.FindAll(misfitPercents, value => !float.IsNaN(value)).Median();
            run.Report.Note(
                $"Inverted {Phrases.Count(fitted.Length, "sounding")}: median misfit {fitted.Median():0.00}, or {percent:0.00} %"
            );
        }
    }

    private static List<NewChannel> Declare(ModelSettings settings, PredictedChannel[] predicted)
    {
        List<NewChannel> declared =
        [
            .. ModelChannels.Declare(settings.Layers),
            new("misfit", null, "RMS residual in standard deviations"),
            new("misfit_pct", "%", "Mean absolute residual"),
            new(ModelChannels.DepthOfInvestigation, "m", "Depth of investigation"),
            .. predicted.Select(datum => datum.Channel),
        ];
        if (settings.HeightError is not null)
        {
            declared.Add(new(FittedHeightName, "m", "Fitted height above ground"));
        }

        if (settings.WithDeviations)
        {
            declared.AddRange(DeviationNames(settings).Select(name => new NewChannel(name, null, "Standard deviation, as a factor")));
        }

        return declared;
    }

    /// <summary>A name per parameter, in the order of <see cref="ParameterLayout"/>. The first free top is the second layer's.</summary>
    private static string[] DeviationNames(ModelSettings settings)
    {
        var resistivities = Enumerable.Range(1, settings.Layers).Select(layer => $"stdf_{layer:00}");
        var tops = Enumerable.Range(2, settings.FreeTops).Select(layer => $"stdf_top_{layer:00}");
        string[] height = settings.HeightError is null ? [] : ["stdf_height"];
        return [.. resistivities, .. tops, .. height];
    }

    /// <summary>Puts a fit into a row of a block, in the order of <see cref="Declare"/>.</summary>
    private void Store(SoundingFit fit, double[][] block, int row)
    {
        ModelChannels.Store(fit.Earth, block, row);
        var column = MisfitColumn;
        block[column++][row] = Math.Round(fit.Misfit, 3);
        block[column++][row] = Math.Round(fit.MisfitPercent, 3);
        block[column++][row] = Math.Round(fit.DepthOfInvestigation, 1);
        for (var datum = 0; datum < predicted.Length; datum++)
        {
            block[column++][row] = RoundNumbers.Significant(fit.Predicted[datum] * predicted[datum].Scale, 6);
        }

        if (settings.HeightError is not null)
        {
            block[column++][row] = Math.Round(fit.Height, 2);
        }

        foreach (var deviation in fit.Deviations ?? [])
        {
            block[column++][row] = Math.Round(Math.Min(Math.Exp(deviation), UndeterminedFactor), 3);
        }
    }

    /// <summary>The layer whose resistivity colours the points in QGIS. Of a few-layer model it is the first under any cover.</summary>
    private int ThemeLayer()
    {
        if (settings.FewLayers is null)
        {
            return settings.Tops.Count(top => top <= ThemeDepthMetres) - 1;
        }

        return settings.Cover is null ? 0 : 1;
    }
}
