using AeroGeo.Engine;
using AeroGeo.Engine.Gravity;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Gravity;

/// <summary>The Eötvös correction of readings from ships and aircraft, and the options that steer it.</summary>
internal static class EotvosOptions
{
    private static readonly ChoiceParameter<Motion> Source = new(
        "eotvos",
        "Eötvös correction",
        "Where the motion for the Eötvös correction comes from: velocity channels, or the track's positions and times. "
            + "With auto it is from velocities if they are named, and else there is no correction."
    )
    {
        Default = "auto",
    };
    private static readonly ChannelParameter East = new(
        "east-velocity",
        "Velocity toward east",
        "For the Eötvös correction: the channel with the velocity toward true east, in m/s."
    )
    {
        Advanced = true,
    };
    private static readonly ChannelParameter North = new(
        "north-velocity",
        "Velocity toward north",
        "For the Eötvös correction: the channel with the velocity toward true north, in m/s."
    )
    {
        Advanced = true,
    };
    private static readonly NumberParameter Smoothing = new(
        "eotvos-smoothing",
        "Smoothing of the Eötvös correction",
        "The period at which the Eötvös correction is low-passed, which should match the meter's own filter; not at all if left out."
    )
    {
        Unit = "s",
        Minimum = 0,
        Advanced = true,
    };

    private enum Motion
    {
        Auto,
        None,
        Velocities,
        Track,
    }

    public static Parameter[] Options => [Source, East, North, Smoothing];

    /// <returns>mGal; null if no correction is to be made.</returns>
    public static double[]? Correction(Survey survey, GravityCorrections corrections, Platform platform, ToolRun run)
    {
        var arguments = run.Arguments;
        var motion = MotionOf(arguments);
        if (motion == Motion.Auto && platform != Platform.Land)
        {
            run.Report.Warn($"The readings are taken to be corrected for the Eötvös effect already. If they are not, give {Source} track.");
        }

        if (motion is Motion.Auto or Motion.None)
        {
            return null;
        }

        var velocities = motion == Motion.Velocities ? FromChannels(survey, arguments) : FromTrack(survey, corrections);
        var correction = corrections.Eotvos(velocities);
        if (motion == Motion.Velocities && survey.ReadTime() is not null)
        {
            WarnUnlessOnTrack(correction, corrections.Eotvos(FromTrack(survey, corrections)), run);
        }

        if (arguments.Find(Smoothing) is not { } period)
        {
            return correction;
        }

        var axes = new LineAxes(survey, AxisUnit.Seconds, longestGap: null, run.Workers);
        return axes.Apply(correction, (axis, values) => axis.LowPass(values, period));
    }

    /// <summary>Warns of a free-air anomaly, in mGal, that depends on the direction in which its lines were travelled.</summary>
    public static void WarnOfResidue(Survey survey, GravityCorrections corrections, Platform platform, double[] freeAir, ToolRun run)
    {
        var motion = MotionOf(run.Arguments);
        var isApplied = motion is Motion.Velocities or Motion.Track;
        var isMoving = platform != Platform.Land || isApplied;
        if (!isMoving || survey.Track.Lines.Count < 2 || KnownVelocities(survey, corrections, run) is not { } known)
        {
            return;
        }

        if (EotvosResidue.In(survey.Track, freeAir, corrections.Eotvos(known)) is not { } share)
        {
            return;
        }

        var remedy = (isApplied, share > 0) switch
        {
            (true, true) => $"The readings seem to have had the correction already: give {Source} none.",
            (false, false) => $"The readings seem to lack the correction: give {Source} track or velocities.",
            _ => "Check the signs of the velocities, and of any correction that the readings have had.",
        };
        run.Report.Warn(
            $"The lines' free-air anomalies depend on their direction, by {share:0.0} times the Eötvös correction. {remedy}"
        );
    }

    private static Motion MotionOf(Arguments arguments)
    {
        var namesVelocities = arguments.Has(East) || arguments.Has(North);
        return arguments.Get(Source) == Motion.Auto && namesVelocities ? Motion.Velocities : arguments.Get(Source);
    }

    /// <summary>The track's velocities, or without times those that were used; null if there are neither.</summary>
    private static Velocities? KnownVelocities(Survey survey, GravityCorrections corrections, ToolRun run)
    {
        if (survey.ReadTime() is not null)
        {
            return FromTrack(survey, corrections);
        }

        return MotionOf(run.Arguments) == Motion.Velocities ? FromChannels(survey, run.Arguments) : null;
    }

    private static void WarnUnlessOnTrack(double[] byChannels, double[] byTrack, ToolRun run)
    {
        // The track's own velocities are noisy, so only a gross difference, in mGal, says anything.
        const double greatestDifference = 50;
        var difference = byChannels.Zip(byTrack, (one, other) => Math.Abs(one - other)).Where(double.IsFinite).Median();
        if (difference > greatestDifference)
        {
            run.Report.Warn(
                $"The velocities give an Eötvös correction that is typically {difference:0} mGal off the track's. "
                    + $"Check that {East} and {North} are in m/s, and not swapped."
            );
        }
    }

    private static Velocities FromChannels(Survey survey, Arguments arguments) =>
        new(ReadVelocity(survey, arguments, East, "east"), ReadVelocity(survey, arguments, North, "north"));

    private static double[] ReadVelocity(Survey survey, Arguments arguments, ChannelParameter option, string direction)
    {
        var channel =
            survey.Choose(arguments, option, remembered: null, Roles.Velocity(direction))
            ?? throw new RefusalException(
                $"{survey.Name} has no channel with a usual name for the velocity toward {direction}. Give {option}, or {Source} track."
            );
        return survey.ReadNumbers(channel, Units.MetresPerSecond);
    }

    private static Velocities FromTrack(Survey survey, GravityCorrections corrections)
    {
        if (survey.ReadTime() is null)
        {
            throw new RefusalException(
                $"{survey.Name} has no times, so its track gives no velocities. Import it with --time, or give {East} and {North}."
            );
        }

        var axes = new LineAxes(survey, AxisUnit.Seconds, longestGap: null, Workers.One);
        var longitudeRates = axes.Apply(corrections.Place.X, Velocities.AngularRates);
        var latitudeRates = axes.Apply(corrections.Place.Y, Velocities.AngularRates);
        return Velocities.AlongTrack(corrections.Place, corrections.Heights, longitudeRates, latitudeRates);
    }
}
