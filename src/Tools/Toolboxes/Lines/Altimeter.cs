using AeroGeo.Engine.Heights;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Delimited;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using MathNet.Numerics;

namespace AeroGeo.Tools.Toolboxes.Lines;

/// <summary>Turns a laser or radar altimeter's readings into its height above the ground, in metres.</summary>
internal static class Altimeter
{
    public static ChannelParameter Channel { get; } =
        new("channel", "Altimeter", "The channel of the laser or radar altimeter; detected if it has a usual name.");

    private static FlagParameter Feet { get; } =
        new("feet", "Readings are in feet", "The readings are in feet, though the survey does not say so.");

    private static NumberParameter Scale { get; } =
        new("scale", "Calibration factor", "Multiplies the readings, after feet have become metres.")
        {
            Advanced = true,
            Minimum = -1e6,
            Maximum = 1e6,
        };

    private static NumberParameter Offset { get; } =
        new("offset", "Calibration offset", "Is then added.")
        {
            Unit = "m",
            Advanced = true,
            Minimum = -1e4,
            Maximum = 1e4,
        };

    private static InputParameter Calibration { get; } =
        new(
            Content.File,
            "calibration",
            "Calibration climb",
            "A table of two columns from a calibration climb, the reading and the true height in m; a line fitted to it gives factor and offset."
        )
        {
            Advanced = true,
        };

    private static NumberParameter Tilt { get; } =
        new("tilt", "Or a constant tilt", "The mean tilt of the altimeter, where pitch and roll were not logged.")
        {
            Unit = "°",
            Minimum = 0,
            Maximum = 60,
        };

    private static FlagParameter Canopy { get; } =
        new("canopy", "Remove the tree canopy", "Lifts laser readings from treetops to the ground, and smooths over one second.");

    public static Parameter[] Options => [Channel, Feet, Scale, Offset, Calibration, Attitude.Pitch, Attitude.Roll, Tilt, Canopy];

    /// <param name="clock">The survey's axes, and the length of a second on them.</param>
    /// <returns>Null if the survey has no altimeter channel, and no option needs one.</returns>
    public static double[]? Read(Survey survey, ToolRun run, Lazy<(LineAxes Axes, double Second)> clock)
    {
        var arguments = run.Arguments;
        arguments.AllowOneOf(Tilt, Attitude.Pitch);
        arguments.AllowOneOf(Tilt, Attitude.Roll);
        if (survey.Choose(arguments, Channel, null, Role.Height) is not { } channel)
        {
            return Options.Any(option => option is FlagParameter flag ? arguments.Get(flag) : arguments.Has(option))
                ? throw new RefusalException(
                    $"{survey.Name} has no channel with a usual name for an altimeter. Name it with {Channel}; it has {Phrases.List(survey.Names)}."
                )
                : null;
        }

        var (factor, offset) = Calibrate(arguments.Get(Feet) || survey.Metadata.Of(channel).Unit == "ft", run);
        run.Report.Note(
            $"Altimeter: {channel}{((factor, offset) == (1, 0) ? "" : $" × {factor:0.######} {(offset < 0 ? '−' : '+')} {Math.Abs(offset):0.###} m")}"
        );
        var attitude = Attitude.Read(survey, arguments);
        var heights = survey
            .ReadNumbers(channel)
            .Select(
                (reading, record) =>
                    (reading * factor) + offset is > 0 and var range
                        ? Altimetry.Upright(range, attitude?.Pitch[record] ?? arguments.Find(Tilt) ?? 0, attitude?.Roll[record] ?? 0)
                        : double.NaN
            )
            .ToArray();
        run.WarnOf(
            heights.Count(double.IsNaN),
            "record",
            $"without a positive {channel}{(attitude is null ? "" : " or a tilt under 90°")} left NULL."
        );
        return !arguments.Get(Canopy)
            ? heights
            : clock.Value.Axes.Apply(
                heights,
                (axis, line) => axis.ApplyEvenly(line, (even, step) => CanopyFilter.Apply(even, clock.Value.Second / step / 10)),
                run.Begin("Removing the canopy")
            );
    }

    private static (double Factor, double Offset) Calibrate(bool inFeet, ToolRun run)
    {
        run.Arguments.AllowOneOf(Calibration, Scale);
        run.Arguments.AllowOneOf(Calibration, Offset);
        if (run.Arguments.Find(Calibration) is not { } file)
        {
            return ((inFeet ? Altimetry.MetresPerFoot : 1) * (run.Arguments.Find(Scale) ?? 1), run.Arguments.Find(Offset) ?? 0);
        }

        using var lines = new TextLines(file.Path, File.OpenRead(file.Path));
        var columns = TextTableReader.Read(lines, new(), run.Report, _ => { }).Columns;
        var pairs = columns is [var first, var second]
            ? first.ToNumbers().Zip(second.ToNumbers()).Where(pair => double.IsFinite(pair.First + pair.Second)).ToArray()
            : [];
        if (pairs.DistinctBy(pair => pair.First).Count() < 2)
        {
            throw new RefusalException(
                $"{file} ({Calibration}) must have two columns, the reading and the true height, and at least two different readings."
            );
        }

        var (offset, factor) = Fit.Line([.. pairs.Select(pair => pair.First)], [.. pairs.Select(pair => pair.Second)]);
        run.Report.Note(
            $"Calibration: {pairs.Length} heights, fitted to {Math.Sqrt(pairs.Average(pair => Math.Pow((pair.First * factor) + offset - pair.Second, 2))):0.##} m RMS"
        );
        return (factor, offset);
    }
}
