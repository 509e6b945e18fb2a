using AeroGeo.Engine.Heights;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Lines;

/// <summary>Turns a laser or radar altimeter's readings into its height above the ground, in metres.</summary>
internal static class Altimeter
{
    public static ChannelParameter Channel { get; } =
        new("channel", "Altimeter", "The channel of the laser or radar altimeter; detected if it has a usual name.");

    private static FlagParameter Feet { get; } =
        new("feet", "Readings are in feet", "The altimeter's readings are in feet, though the survey does not say so.");

    private static NumberParameter Scale { get; } =
        new("scale", "Calibration factor", "The factor by which the altimeter's readings are multiplied, after feet have become metres.")
        {
            Advanced = true,
            Minimum = -1e6,
            Maximum = 1e6,
        };

    private static NumberParameter Offset { get; } =
        new("offset", "Calibration offset", "The offset that is added to the altimeter's readings after scaling.")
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
            "A table from a calibration climb with two columns, the altimeter's reading and the true height in m. "
                + "A line fitted to it gives factor and offset."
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

    /// <summary>The altimeter's heights: calibrated, set upright and cleared of the canopy, as far as the options ask.</summary>
    /// <param name="clock">Only the canopy filter asks for it, since it warns of a survey without a time.</param>
    /// <returns>Null if the survey has no altimeter channel, and no option needs one.</returns>
    public static double[]? Read(Survey survey, ToolRun run, Lazy<LineClock> clock)
    {
        var arguments = run.Arguments;
        arguments.AllowOneOf(Tilt, Attitude.Pitch);
        arguments.AllowOneOf(Tilt, Attitude.Roll);
        if (ChooseChannel(survey, arguments) is not { } channel)
        {
            return null;
        }

        var calibration = Calibrate(MetresPerUnit(survey, channel, arguments), run);
        run.Report.Note($"Altimeter: {channel}{Formula(calibration)}");
        var heights = UprightHeights(survey, channel, calibration, run);
        return arguments.Get(Canopy) ? WithoutCanopy(heights, clock.Value, run) : heights;
    }

    private static string? ChooseChannel(Survey survey, Arguments arguments)
    {
        bool IsSet(Parameter option) => option is FlagParameter flag ? arguments.Get(flag) : arguments.Has(option);
        var channel = survey.Choose(arguments, Channel, remembered: null, Roles.Height);
        if (channel is null && Options.Any(IsSet))
        {
            var names = Phrases.List(survey.Names);
            throw new RefusalException(
                $"{survey.Name} has no channel with a usual name for an altimeter. Name it with {Channel}; it has {names}."
            );
        }

        return channel;
    }

    /// <summary>A scale that is near a stated unit's factor says the same as that unit, and the two must not both be applied.</summary>
    private static double MetresPerUnit(Survey survey, string channel, Arguments arguments)
    {
        if (arguments.Get(Feet))
        {
            return Altimetry.MetresPerFoot;
        }

        if (!arguments.Has(Scale) && !arguments.Has(Calibration))
        {
            return survey.FactorTo(channel, Units.Metre);
        }

        // Readings that are calibrated here may well be in volts.
        var factor = Units.Factor(survey.UnitOf(channel) ?? "", Units.Metre) ?? 1;
        return arguments.Find(Scale) / factor is > 0.5 and < 2 ? 1 : factor;
    }

    private static AltimeterCalibration Calibrate(double metresPerUnit, ToolRun run)
    {
        var arguments = run.Arguments;
        arguments.AllowOneOf(Calibration, Scale);
        arguments.AllowOneOf(Calibration, Offset);
        if (arguments.Find(Calibration) is { } file)
        {
            return FitClimb(file, run);
        }

        return new(metresPerUnit * (arguments.Find(Scale) ?? 1), arguments.Find(Offset) ?? 0);
    }

    private static AltimeterCalibration FitClimb(InputFile file, ToolRun run)
    {
        var (readings, heights) = CalibrationClimb.Read(file, run.Report);
        if (readings.Distinct().Count() < 2)
        {
            throw new RefusalException(
                $"{file} ({Calibration}) must have two columns, the reading and the true height, and at least two different readings."
            );
        }

        var calibration = AltimeterCalibration.FromClimb(readings, heights);
        run.Report.Note($"Calibration: {readings.Length} heights, fitted to {calibration.Misfit(readings, heights):0.##} m RMS");
        return calibration;
    }

    /// <summary>What follows the channel's name in the log, such as " × 0.3048 + 2 m".</summary>
    private static string Formula(AltimeterCalibration calibration)
    {
        var sign = calibration.Offset < 0 ? '−' : '+';
        return calibration.ChangesNothing ? "" : $" × {calibration.Factor:0.######} {sign} {Math.Abs(calibration.Offset):0.###} m";
    }

    private static double[] UprightHeights(Survey survey, string channel, AltimeterCalibration calibration, ToolRun run)
    {
        var attitude = Attitude.Read(survey, run.Arguments);
        var readings = survey.ReadNumbers(channel);
        var heights = attitude is { } logged
            ? calibration.Heights(readings, logged.Pitch, logged.Roll)
            : calibration.Heights(readings, run.Arguments.Find(Tilt) ?? 0);
        var orTilt = attitude is null ? "" : " or a tilt under 90°";
        run.WarnOf(heights.Count(double.IsNaN), "record", $"without a positive {channel}{orTilt} left NULL.");
        return heights;
    }

    private static double[] WithoutCanopy(double[] heights, LineClock clock, ToolRun run)
    {
        var progress = run.Begin("Removing the canopy");
        var filtered = clock.Axes.Apply(heights, (axis, line) => CanopyFilter.Apply(axis, line, clock.Second), progress);
        var lifts = Array.FindAll(Altimetry.Difference(filtered, heights), lift => lift > CanopyFilter.CanopyMetres);
        var greatest = lifts.Length > 0 ? $", and by up to {lifts.Max():0.#} m" : "";
        run.Report.Note($"Canopy: {Phrases.Count(lifts.Length, "record")} lifted by over {CanopyFilter.CanopyMetres} m{greatest}");
        return filtered;
    }
}
