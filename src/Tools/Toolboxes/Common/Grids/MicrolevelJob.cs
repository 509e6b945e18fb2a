using AeroGeo.Engine.Levelling;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.Common.Grids;

/// <summary>The options of microlevelling (decorrugation), and what is detected where they are left out.</summary>
internal static class MicrolevelJob
{
    private const int SpacingsPerCutOff = 6;
    private const int SpacingsPerSmoothing = 15;

    public static readonly FlagParameter Log = new("log", "Level the logarithm", "Takes the errors as factors, as suits resistivity.");

    public static readonly NumberParameter CutOff = new(
        "cut-off",
        "Cut-off across the lines",
        $"Stripes are what is shorter than this; {SpacingsPerCutOff} line spacings if left out."
    )
    {
        Unit = "m",
        Minimum = 0,
    };

    public static readonly NumberParameter Smoothing = new(
        "smoothing",
        "Smoothing along the lines",
        $"Errors are what is longer than this; {SpacingsPerSmoothing} line spacings if left out."
    )
    {
        Unit = "m",
        Minimum = 1,
    };

    public static readonly NumberParameter Direction = new(
        "direction",
        "Line direction",
        "The lines' direction, clockwise from grid north; detected if left out."
    )
    {
        Unit = "°",
        Minimum = -360,
        Maximum = 360,
        Advanced = true,
    };

    /// <summary>The levelling that the options ask for; the usual one in a tool without them.</summary>
    public static Microlevelling For(
        Survey survey,
        GridJob job,
        double[] values,
        ToolRun run,
        NumberParameter? cutOffOption = null,
        double spacings = SpacingsPerCutOff
    )
    {
        var (arguments, log) = (run.Arguments, run.Arguments.Get(Log));
        var traverses = job.Track.Lines.Count(line =>
            line.Label.Type == LineType.Traverse && job.Track.Placed(line).Any(record => double.IsFinite(values[record]))
        );
        if (traverses < 3 || LineSpacing.Of(job.Track) is not { } spacing)
        {
            throw new RefusalException(
                $"Microlevelling needs three or more parallel traverses with {(log ? "positive " : "")}values, and {survey.Name} has not."
            );
        }

        var cutOff = arguments.Find(cutOffOption ?? CutOff) ?? RoundNumbers.Significant(spacings * spacing, 2);
        if (cutOff < 2 * spacing)
        {
            throw new RefusalException(
                $"{CutOff} {cutOff} m is shorter than any stripe of lines {spacing:0} m apart. Give at least twice their spacing."
            );
        }

        var azimuth = arguments.Find(Direction)
            ?? (Math.Round(270 - double.RadiansToDegrees(LineDirections.Prevailing(job.Track)), 1) % 180);
        var askew = job.Track.Lines.Where(line =>
            line.Label.Type == LineType.Traverse
            && !job.Track.ChordOf(line).Follows(double.DegreesToRadians(90 - azimuth), LineDirections.Parallel)
        );
        run.WarnOf(
            askew.Count(),
            "traverse",
            $"not along {azimuth}° will keep much of their error. Level blocks of different directions apart."
        );

        run.Begin("Levelling");
        return new(job.Gridder, azimuth, cutOff, arguments.Find(Smoothing) ?? RoundNumbers.Significant(SpacingsPerSmoothing * spacing, 2));
    }
}
