using System.Numerics.Tensors;
using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Systems;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

/// <summary>What differs from record to record and must come out of the readings: the current and the frame's tilt.</summary>
internal sealed class GateCorrections
{
    /// <summary>The guideline aims at 10°, and tem-process culls at 25°.</summary>
    private const double GreatestUsualTilt = 15;

    /// <summary>A loop's resistance changes by a fifth over 50 °C, so its current stays within this factor of the nominal one.</summary>
    private const double GreatestCurrentRatio = 1.5;

    private static readonly ChannelParameter Current = new(
        "current",
        "Current",
        "The channel with the transmitter's current in A; detected if it has a usual name."
    )
    {
        Advanced = true,
    };

    private readonly Survey survey;
    private readonly ToolRun run;
    private readonly bool isCalibrated;

    public GateCorrections(Survey survey, ToolRun run)
    {
        this.survey = survey;
        this.run = run;
        isCalibrated = GateChannels.IsCalibrated(survey, run.Arguments);
        Tilt = new(Angles(survey, run.Arguments, Attitude.Pitch, Roles.Pitch), Angles(survey, run.Arguments, Attitude.Roll, Roles.Roll));
        run.Report.Note(isCalibrated ? "Gate factors and tilt: taken as applied" : Describe(Tilt));
        var usualTilt = Enumerable.Range(0, survey.Count).Select(Tilt.GreatestAt).Median();
        if (!isCalibrated && usualTilt > GreatestUsualTilt)
        {
            run.Report.Warn(
                $"The frame's tilt is usually {usualTilt:0}°, far more than frames fly with, and the readings are corrected for that. "
                    + $"Check {Attitude.Pitch} and {Attitude.Roll}, or give --calibrated yes."
            );
        }
    }

    public static Parameter[] Options => [GateUnits.Voltages, Current, Attitude.Pitch, Attitude.Roll];

    public FrameTilt Tilt { get; }

    /// <summary>Pitch or roll in degrees from level; null if the survey has no such channel, or no value in it.</summary>
    public static double[]? Angles(Survey survey, Arguments arguments, ChannelParameter option, Role role)
    {
        var logged = survey.Choose(arguments, option, null, role) is { } channel ? survey.ReadTilt(channel) : [];
        return logged.Any(double.IsFinite) ? FrameTilt.FromLevel(logged) : null;
    }

    /// <summary>Each record's current in A; null if the survey does not state it.</summary>
    public double[]? CurrentsOf(TemChannel channel)
    {
        var name = survey.Choose(run.Arguments, Current, $"current_{channel.Moment}", Roles.Current(channel.Moment));
        return name is null ? null : survey.ReadIn(name, Units.Ampere);
    }

    public Normalisation For(GateReadings readings, double[]? currents)
    {
        if (readings.AreVoltages)
        {
            CheckMoment(readings.Channel, currents);
            WarnOfCurrent(readings, currents ?? []);
        }

        return new(readings.AreVoltages, currents, isCalibrated ? null : Tilt);
    }

    /// <summary>Corrects the readings in place to a level frame and a unit moment. Gate factors are left to the forward model.</summary>
    public GateReadings Apply(GateReadings readings)
    {
        var currents = readings.AreVoltages ? CurrentsOf(readings.Channel) : null;
        var factors = For(readings, currents).Factors(readings.Channel, survey.Track, run.Workers);
        Array.ForEach(readings.Values, gate => TensorPrimitives.Multiply(gate, factors, gate));
        return readings with { Corrections = factors };
    }

    private static string Describe(FrameTilt tilt) =>
        tilt.IsLogged
            ? "Tilt: the z component is corrected; give --calibrated yes if it has been already"
            : "Tilt: no channels for pitch and roll were found";

    private void WarnOfCurrent(GateReadings readings, double[] currents)
    {
        var nominal = readings.Channel.Current;
        var usual = currents.Where((current, record) => double.IsFinite(current) && readings.Has(record)).Median();

        // A system that states no current has 1 A.
        if (nominal != 1 && Math.Max(usual / nominal, nominal / usual) > GreatestCurrentRatio)
        {
            run.WarnOnce(
                $"The current of {readings.Channel.Moment} is usually {usual:G4} A, but the system's is {nominal} A, and the voltages are "
                    + $"divided by it. Check that {Current} is this moment's and in A, and the {TemSystemOptions.System}."
            );
        }
    }

    /// <summary>Checks that the moment is known by which voltages are to be divided.</summary>
    private void CheckMoment(TemChannel channel, double[]? currents)
    {
        if (channel.TurnsArea == 1)
        {
            throw new RefusalException($"Voltages need the loop's turns and area. Give a {TemSystemOptions.System} that states them.");
        }

        if (currents is null)
        {
            run.WarnOnce(
                $"No current is logged for {channel.Moment}, so the system's nominal one of {channel.Current} A is used. "
                    + $"Name its channel with {Current}."
            );
        }
    }
}
