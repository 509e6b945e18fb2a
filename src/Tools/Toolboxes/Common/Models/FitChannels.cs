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

/// <summary>Turns the fits of an inversion into channels, and sums up how good they are.</summary>
/// <param name="predicted">A channel per datum, with the factor that puts it on the scale of the measured one.</param>
internal sealed class FitChannels(ModelSettings settings, int records, (NewChannel Channel, double Scale)[] predicted)
{
    public const string Height = "height_fit";
    private const double PoorMisfit = 3;
    private const double ThemeDepth = 5;
    private const double Undetermined = 99;

    private readonly float[] misfits = new float[records];
    private readonly float[] percents = new float[records];

    private readonly List<NewChannel> channels =
    [
        .. ModelChannels.Declare(settings.Layers),
        new("misfit", null, "RMS residual in standard deviations"),
        new("misfit_pct", "%", "Mean absolute residual"),
        new(ModelChannels.DepthOfInvestigation, "m", "Depth of investigation"),
        .. predicted.Select(datum => datum.Channel),
        .. Enumerable.Repeat(new NewChannel(Height, "m", "Fitted height above ground"), settings.HeightError is null ? 0 : 1),
        .. Enumerable
            .Range(0, settings.WithDeviations ? settings.Parameters : 0)
            .Select(p => new NewChannel(
                p < settings.Layers ? $"stdf_{p + 1:00}"
                    : p < settings.Layers + settings.FreeTops ? $"stdf_top_{p - settings.Layers + 2:00}"
                    : "stdf_height",
                null,
                "Standard deviation, as a factor"
            )),
    ];

    public static ChannelParameter Elevation { get; } =
        new(
            "elevation",
            "Ground elevation",
            "The channel with the ground's height above sea level in m, for slices at elevations; detected if it has a usual name."
        );

    public SurveyWriter Extend(Survey survey, ToolRun run, StyleLibrary styles, SurveyMetadata metadata) =>
        SurveyOutput.Extending(
            survey,
            run,
            channels,
            ModelChannels.Family(),
            Theme.Of(
                ModelChannels.Resistivity(
                    settings.FewLayers is null ? settings.Tops.Count(top => top <= ThemeDepth) - 1
                    : settings.Cover is null ? 0
                    : 1
                ),
                styles.Resistivity
            ),
            metadata with
            {
                Elevation = survey.Choose(run.Arguments, Elevation, metadata.Elevation, Role.Elevation),
            },
            Sharding.Kept(survey, run.Arguments)
        );

    /// <summary>The channels of some records. Blocks may be made on several threads at once.</summary>
    public double[][] Block(RecordRange range, Func<int, SoundingFit?> fitOf)
    {
        var block = Blocks.Empty(channels.Count, range.Count);
        for (int row = 0, record = range.Start; row < range.Count; row++, record++)
        {
            var fit = fitOf(record);

            if (fit is not null)
            {
                ModelChannels.Store(fit.Earth, block, row);
                var column = 2 * settings.Layers;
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
                    block[column++][row] = Math.Round(Math.Min(Math.Exp(deviation), Undetermined), 3);
                }
            }
        }

        return block;
    }

    /// <summary>Notes the misfits of a block, which may be from an earlier run.</summary>
    public Array[] Tally(RecordRange rows, double[][] block)
    {
        TensorPrimitives.ConvertChecked<double, float>(block[2 * settings.Layers], misfits.AsSpan(rows.Start));
        TensorPrimitives.ConvertChecked<double, float>(block[(2 * settings.Layers) + 1], percents.AsSpan(rows.Start));
        return block;
    }

    /// <param name="passedOver">The records that were already reported as unusable.</param>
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
            var percent = Array.FindAll(percents, value => !float.IsNaN(value)).Median();
            run.Report.Note(
                $"Inverted {Phrases.Count(fitted.Length, "sounding")}: median misfit {fitted.Median():0.00}, or {percent:0.00} %"
            );
        }
    }
}
