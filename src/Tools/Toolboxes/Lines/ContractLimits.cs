using AeroGeo.Engine.Quality;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Lines;

/// <summary>The options that state a contract's limits, and the checks that they make of a survey.</summary>
internal static class ContractLimits
{
    public const string SpacingName = "spacing";
    public const string Gap = "gap";
    public const string Tilt = "tilt";
    public const string Noise = "noise";

    private static readonly NumberParameter MinSpeed = new("min-speed", "Lowest speed", "The lowest ground speed allowed.")
    {
        Unit = "m/s",
        Minimum = 0,
    };

    private static readonly NumberParameter MaxSpeed = new("max-speed", "Highest speed", "The highest ground speed allowed.")
    {
        Unit = "m/s",
        Minimum = 0,
    };

    private static readonly ChannelParameter Height = new(
        "height",
        "Height above ground",
        "The channel with the clearance, the height above ground; detected if it has a usual name."
    );

    private static readonly NumberParameter MinHeight = new("min-height", "Lowest clearance", "The lowest height above ground allowed.")
    {
        Unit = "m",
    };

    private static readonly NumberParameter MaxHeight = new("max-height", "Highest clearance", "The greatest height above ground allowed.")
    {
        Unit = "m",
    };

    private static readonly NumberParameter Spacing = new(
        "line-spacing",
        "Planned line spacing",
        "The planned distance between lines; the median one if left out."
    )
    {
        Unit = "m",
        Minimum = 0.01,
    };

    private static readonly NumberParameter SpacingTolerance = new(
        "spacing-tolerance",
        "Spacing tolerance",
        "The fraction by which the distance to the next line may differ from the planned line spacing."
    )
    {
        Default = "0.5",
        Minimum = 0,
        Maximum = 9,
    };

    private static readonly NumberParameter MaxGap = new(
        "max-gap",
        "Longest gap",
        $"The longest stretch allowed without a position or a value; {LineAxis.LongGapSamples} usual steps if left out."
    )
    {
        Unit = "m",
        Minimum = 0,
    };

    private static readonly ChannelParameter Channel = new(
        "channel",
        "Channel for noise and gaps",
        "The channel whose noise and gaps are checked."
    );

    private static readonly NumberParameter MaxNoise = new(
        "max-noise",
        "Highest noise",
        "The highest noise allowed, as a standard deviation in the unit of --channel."
    )
    {
        Minimum = 0,
    };

    private static readonly NumberParameter MaxTilt = new("max-tilt", "Greatest tilt", "The greatest pitch or roll allowed.")
    {
        Unit = "°",
        Minimum = 0,
    };

    public static Parameter[] Options =>
        [
            MinSpeed,
            MaxSpeed,
            Height,
            MinHeight,
            MaxHeight,
            Spacing,
            SpacingTolerance,
            MaxGap,
            Channel,
            MaxNoise,
            Attitude.Pitch,
            Attitude.Roll,
            MaxTilt,
        ];

    /// <summary>Each measure that the survey allows, with its limits. A limit on what cannot be measured is refused.</summary>
    /// <param name="track">The survey's track, in metres.</param>
    public static LimitCheck[] ChecksOf(Survey survey, Track track, ToolRun run)
    {
        var arguments = run.Arguments;
        var time = survey.ReadTime();
        var values = survey.ReadNumbers(arguments, Channel);
        var attitude = Attitude.Read(survey, arguments);
        var height = survey.Choose(arguments, Height, survey.Metadata.Height, Roles.Height);
        run.Report.Note($"Clearance: {height ?? "no channel"}");

        var speed = time is null ? null : FlightMeasures.Speed(track, time);
        var clearance = height is null ? null : survey.ReadMetres(height);
        var tilt = attitude is null ? null : FlightMeasures.Tilt(attitude.Value.Pitch, attitude.Value.Roll);
        var noise = values is null ? null : FlightMeasures.Noise(track, time, values);
        LimitCheck?[] checks =
        [
            Check(new("speed", MinSpeed, MaxSpeed, Needs: "a time; import it with --time"), speed, survey, arguments),
            Check(new("clearance", MinHeight, MaxHeight, Needs: $"{Height}"), clearance, survey, arguments),
            SpacingCheck(track, run),
            new(Gap, FlightMeasures.Gaps(track, values), Lowest: null, arguments.Find(MaxGap) ?? FlightMeasures.UsualGap(track)),
            Check(new(Tilt, Lowest: null, MaxTilt, Needs: $"{Attitude.Pitch} or {Attitude.Roll}"), tilt, survey, arguments),
            Check(new(Noise, Lowest: null, MaxNoise, Needs: $"{Channel}"), noise, survey, arguments),
        ];
        return [.. checks.OfType<LimitCheck>()];
    }

    /// <returns>Null if the measure has neither values nor a limit.</returns>
    private static LimitCheck? Check(Measure measure, double[]? values, Survey survey, Arguments arguments)
    {
        var lowest = measure.Lowest is null ? null : arguments.Find(measure.Lowest);
        var highest = arguments.Find(measure.Highest);
        if (lowest > highest)
        {
            throw new RefusalException($"{measure.Lowest} is above {measure.Highest}.");
        }

        if (values is null && (lowest is not null || highest is not null))
        {
            throw new RefusalException($"The {measure.Name} of {survey.Name} cannot be checked without {measure.Needs}.");
        }

        return values is null ? null : new(measure.Name, values, lowest, highest);
    }

    /// <returns>Null if no spacing is given, and no two lines run side by side.</returns>
    private static LimitCheck? SpacingCheck(Track track, ToolRun run)
    {
        var arguments = run.Arguments;
        if ((arguments.Find(Spacing) ?? LineSpacing.Of(track)) is not { } planned)
        {
            return null;
        }

        if (!arguments.Has(Spacing) && FlightMeasures.AreRepeats(track, planned))
        {
            run.Report.Note($"The lines are {planned:0.#} m apart and count as repeats of one; {Spacing} checks their spacing anyway");
            return null;
        }

        var tolerance = arguments.Get(SpacingTolerance);
        return new(SpacingName, FlightMeasures.Spacing(track, planned), planned * (1 - tolerance), planned * (1 + tolerance));
    }

    /// <summary>A measure that a survey may lack, with the options that limit it.</summary>
    /// <param name="Needs">What it cannot be checked without, for the refusal.</param>
    private sealed record Measure(string Name, NumberParameter? Lowest, NumberParameter Highest, string Needs);
}
