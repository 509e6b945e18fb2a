
using AeroGeo.Engine;
using AeroGeo.Engine.Electromagnetics.Inversion;
using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Models;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Common.Models;

/// <summary>The channel for the predictions of one datum.</summary>
/// <param name="Scale">The factor that puts a prediction on the scale of the measured channel.</param>
internal readonly record struct PredictedChannel(NewChannel Channel, double Scale);

/// <summary>The columns of a block that say how well its models fit; NaN where there is no model.</summary>
/// <param name="Predictions">A column per datum, on the scale of its measured channel.</param>
/// <param name="Heights">Null unless the heights were fitted.</param>
internal sealed record FitColumns(double[] Misfits, double[] MisfitPercents, double[][] Predictions, double[]? Heights);

/// <summary>Turns the fits of an inversion into channels.</summary>
/// <param name="predicted">A channel per datum.</param>
internal sealed class FitChannels(ModelSettings settings, PredictedChannel[] predicted)
{
    /// <summary>The name of the channel with the fitted height.</summary>
    public const string FittedHeightName = "height_fit";

    /// <summary>A map of many-layer models is coloured by the layer at this depth.</summary>
    private const double ThemeDepthMetres = 5;

    /// <summary>The greatest standard-deviation factor that is written, which stands for an undetermined parameter.</summary>
    private const double UndeterminedFactor = 99;

    private readonly List<NewChannel> channels = Declare(settings, predicted);

    public static ChannelParameter Elevation { get; } =
        new(
            "elevation",
            "Ground elevation",
            "The channel with the ground's height above sea level in m; detected if it has a usual name."
        );

    /// <summary>The misfit follows the layers' resistivities and tops, and is itself followed by the misfit in per cent.</summary>
    private int MisfitColumn => 2 * settings.Layers;

    /// <summary>The channel with the ground's elevation, with a warning if other heights contradict it; null if there is none.</summary>
    /// <param name="height">The channel with the sensor's height above ground; null for the one that the survey remembers.</param>
    public static string? GroundChannel(Survey survey, Arguments arguments, string? height = null)
    {
        var given = arguments.Find(Elevation);
        var channel = given is null
            ? survey.Detect(Roles.Elevation, survey.Metadata.Elevation, Elevation)
            : survey.Require(given, Elevation);
        var isContradicted = channel is not null && HeightChecks.CheckGround(survey, channel, height ?? survey.Metadata.Height, Elevation);

        // What the values show needs no second warning for the name.
        return given is null || isContradicted ? channel : survey.RequireAs(Roles.Elevation, given, Elevation);
    }

    /// <summary>A writer for the survey's records in this run, with the new channels added.</summary>
    public SurveyWriter Extend(Survey survey, ToolRun run, StyleLibrary styles, SurveyMetadata metadata)
    {
        var theme = Theme.Of(ModelChannels.ResistivityName(ThemeLayer()), styles.Resistivity);
        var elevation = GroundChannel(survey, run.Arguments, metadata.Height);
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

    /// <summary>The predictions follow the two misfits and the depth of investigation.</summary>
    public FitColumns FitsIn(double[][] block)
    {
        var firstPrediction = MisfitColumn + 3;
        var heightColumn = firstPrediction + predicted.Length;
        var heights = settings.HeightError is null ? null : block[heightColumn];
        return new(block[MisfitColumn], block[MisfitColumn + 1], block[firstPrediction..heightColumn], heights);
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
