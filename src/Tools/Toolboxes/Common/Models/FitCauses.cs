using AeroGeo.Engine.Electromagnetics.Inversion;
using AeroGeo.Tools.Platform;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Common.Models;

/// <summary>Names the likely cause of what an inversion leaves unexplained.</summary>
internal static class FitCauses
{
    /// <summary>Smoothing a sharp boundary costs up to this many standard deviations in a channel.</summary>
    private const double BiasBySmoothing = 2;

    /// <summary>An altimeter is good to a metre, and trees make it read low. Nothing makes it read this many metres high.</summary>
    private const double LeastDrop = 3;

    /// <param name="channels">The biased channels, in words.</param>
    public static void ReportBias(List<DatumResidual> biased, string channels, BiasTrial trial, RunContext run)
    {
        var isSlight = biased.TrueForAll(residual => Math.Abs(residual.Deviations) < BiasBySmoothing);
        if (isSlight && trial is { IsStiff: true, HeightShift: not > 0 })
        {
            run.Report.Note($"A model with sharper steps takes away the bias of {channels}: see --model and --vertical-factor");
            return;
        }

        var cause = trial switch
        {
            { HeightShift: > 0 and var rise } => $"They fit with the sensor {rise:0.#} m higher: the height is that much too small, "
                + "the readings are too weak, or trees or a resistive cover are that thick. See --height-error and --cover.",
            { HeightShift: { } drop } => $"They fit with the sensor {-drop:0.#} m lower: the height is that much too great, "
                + "the readings are too strong, or a thin conductor lies on top. See --height-error.",
            { IsStiff: true } => "A model with sharper steps fits them (see --model), but so may a wrong calibration or height.",
            _ => "That points to the calibration, the levelling, the system's description, or the height.",
        };
        run.WarnOf(biased.Count, "channel", $"biased throughout: {channels}. {cause}");
    }

    /// <summary>Heights that all rise are no sign, since trees and a resistive top layer raise them.</summary>
    /// <param name="shifts">Fitted less measured heights, in metres.</param>
    public static void WarnIfAllDrop(List<double> shifts, RunContext run)
    {
        if (shifts.Percentile(90) < -LeastDrop)
        {
            run.Report.Warn(
                $"Nine in ten fitted heights lie over {LeastDrop} m below the measured ones, typically by {-shifts.Median():0.#} m. "
                    + "The readings may be too strong by a factor (current, turns, area or unit), which lowers all resistivities; "
                    + "or the height is too great, or a thin conductor lies on top everywhere."
            );
        }
    }
}
