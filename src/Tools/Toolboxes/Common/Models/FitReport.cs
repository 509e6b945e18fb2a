using AeroGeo.Engine;
using AeroGeo.Engine.Electromagnetics.Inversion;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Models;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Common.Models;

/// <summary>What an inversion says of itself: how many soundings it fits, which channels are biased, and whether heights moved.</summary>
/// <param name="records">The records of this run.</param>
internal sealed class FitReport(ModelSettings settings, RecordRange records, PredictedChannel[] predicted)
{
    /// <summary>The residuals are those of an even sample of at most this many soundings.</summary>
    private const int MostSampled = 5000;

    /// <summary>A height has moved too far beyond this many of its standard deviations.</summary>
    private const double FarHeightErrors = 3;

    /// <summary>With errors of this share of the readings, a good fit says little.</summary>
    private const double UselessError = 0.5;

    private readonly float[] misfits = new float[records.Count];
    private readonly float[] misfitPercents = new float[records.Count];
    private readonly float[] heights = new float[settings.HeightError is null ? 0 : records.Count];
    private readonly int stride = (records.Count / MostSampled) + 1;
    private readonly double[]?[] sampledPredictions = new double[]?[Math.Min(records.Count, MostSampled + 1)];

    /// <summary>Notes the fits of a block, which may be from an earlier run. Threads may add different blocks at once.</summary>
    /// <param name="rows">The block's place among the records of this run.</param>
    public void Add(RecordRange rows, FitColumns fits)
    {
        for (var i = 0; i < rows.Count; i++)
        {
            var row = rows.Start + i;
            misfits[row] = (float)fits.Misfits[i];
            misfitPercents[row] = (float)fits.MisfitPercents[i];
            if (fits.Heights is not null)
            {
                heights[row] = (float)fits.Heights[i];
            }

            if (row % stride == 0 && !double.IsNaN(fits.Misfits[i]))
            {
                sampledPredictions[row / stride] = [.. fits.Predictions.Zip(predicted, (values, channel) => values[i] / channel.Scale)];
            }
        }
    }

    /// <summary>Refuses a run without a single model, unless it is one part of a job.</summary>
    /// <param name="passedOver">The number of records that were already reported as unusable.</param>
    public void Write(ToolRun run, ISoundings soundings, int passedOver)
    {
        var fitted = Array.FindAll(misfits, misfit => !float.IsNaN(misfit));
        var silent = records.Count - fitted.Length - passedOver;
        if (fitted is [] && !run.Arguments.Has(Sharding.Option))
        {
            throw new RefusalException(
                silent > 0
                    ? "No sounding has usable readings above their errors. Check the readings' unit and sign, and their errors."
                    : "No sounding is left to invert: each is masked, of poor quality, or without a usable height."
            );
        }

        run.WarnOf(silent, "sounding", "without a usable reading above the noise floor left NULL.");
        if (fitted is [])
        {
            return;
        }

        var tally = new ResidualTally(soundings);
        WarnOfUnfitted(fitted, run);
        WarnOfMovedHeights(tally, run);
        ReportResiduals(tally, soundings, run);
        var percent = Array.FindAll(misfitPercents, value => !float.IsNaN(value)).Median();
        run.Report.Note($"Inverted {Phrases.Count(fitted.Length, "sounding")}: median misfit {fitted.Median():0.00}, or {percent:0.00} %");
    }

    private static void WarnOfUnfitted(float[] fitted, ToolRun run)
    {
        var unfitted = fitted.Count(misfit => misfit > RecordOptions.UsualMaxMisfit);
        var advice = 2 * unfitted > fitted.Length
            ? " Check the system, the channels, their unit and errors, and the height."
            : " Usual causes are man-made or steep conductors, and a wrong height.";
        run.WarnOf(
            unfitted,
            "sounding",
            $"({100.0 * unfitted / fitted.Length:0.#} %) fitted worse than {RecordOptions.UsualMaxMisfit} standard deviations; "
                + $"see the channel misfit. Slices, themes and sections leave such models out.{advice}"
        );
    }

    private static string Shown(string channel, DatumResidual residual) =>
        $"{channel} {residual.Percent:+0.0;-0.0;0.0} % ({residual.Deviations:+0.0;-0.0;0.0} σ)";

    private void WarnOfMovedHeights(ResidualTally tally, ToolRun run)
    {
        var limit = FarHeightErrors * settings.HeightError;
        var shifts = heights.Select((height, row) => height - tally.MeasuredHeight(records.Start + row));
        var known = shifts.Where(double.IsFinite).ToList();
        if (known.Count > 0)
        {
            run.Report.Note(
                $"Fitted less measured height: median {known.Median():+0.0;-0.0;0.0} m; "
                    + $"nine in ten from {known.Percentile(5):+0.0;-0.0;0.0} to {known.Percentile(95):+0.0;-0.0;0.0} m"
            );
        }

        var far = known.FindAll(shift => Math.Abs(shift) > limit);
        if (2 * far.Count < known.Count)
        {
            FitCauses.WarnIfAllDrop(known, run);
        }

        var cause = far.Median() > 0
            ? "A higher sensor stands in for a resistive top layer, and all below it then lies that much too shallow; "
                + "--height-error 0 prevents that if the height is trusted. Other causes are trees, and a wrong"
            : "A lower sensor can stand in for a conductive top layer, such as sea water. Other causes are a wrong";
        run.WarnOf(
            far.Count,
            "fitted height",
            $"moved over {limit} m from the measured one, typically by {far.Median():+0.#;-0.#} m; see {FitChannels.FittedHeightName}. "
                + $"{cause} height channel, unit, calibration or system."
        );
    }

    private void ReportResiduals(ResidualTally tally, ISoundings soundings, ToolRun run)
    {
        var sampled = new List<int>();
        foreach (var (sample, predictions) in sampledPredictions.Index().Where(entry => entry.Item is not null))
        {
            sampled.Add(records.Start + (sample * stride));
            tally.Add(sampled[^1], predictions!);
        }

        var channels = predicted.Select(channel => channel.Channel.Description![FittedDatum.Predicts.Length..]);
        var residuals = channels.Zip(tally.Residuals, (name, residual) => (Name: name, Residual: residual));
        var measured = residuals.Where(datum => datum.Residual.Soundings > 0).ToList();
        if (measured is [])
        {
            return;
        }

        var all = string.Join(", ", measured.Select(datum => Shown(datum.Name, datum.Residual)));
        run.Report.Note($"Median reading less prediction: {all}");
        if (tally.RelativeError >= UselessError)
        {
            run.Report.Warn(
                $"The errors are typically {100 * tally.RelativeError:0} % of the readings even in the best channel, "
                    + "so the data hardly shape the models. A relative error is a fraction, such as 0.05."
            );
        }

        var biased = measured.FindAll(datum => datum.Residual.IsBiased);
        if (biased.Count > 0)
        {
            var shown = Phrases.List(biased.Select(datum => Shown(datum.Name, datum.Residual)), 8);
            FitCauses.ReportBias(biased.ConvertAll(datum => datum.Residual), shown, BiasTrial.Run(soundings, settings, sampled), run);
        }
    }
}
