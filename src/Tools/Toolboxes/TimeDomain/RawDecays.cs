using System.Text.RegularExpressions;
using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.TemSystems;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Systems;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

/// <summary>A survey's raw decays, normalised, calibrated and corrected for tilt, and the options for that.</summary>
/// <param name="Tilts">The greater of pitch and roll, in degrees; 0 where neither is known.</param>
/// <param name="Currents">For each moment; null if the survey does not state them.</param>
internal sealed record RawDecays(TemSystem System, List<GateReadings> Moments, double[] Tilts, List<double[]?> Currents)
{
    private static readonly FlagParameter Voltages = new(
        "voltages",
        "Raw voltages",
        "Takes the readings as V/m², and divides them by current, turns and area; a unit of V/m² has that effect too."
    );
    private static readonly ChannelParameter Current = new(
        "current",
        "Current",
        "The channel with the transmitter's current in A; detected if it has a usual name."
    )
    {
        Advanced = true,
    };

    private static readonly Role PitchRole = new("pitchnav pitch tiltx anglex");
    private static readonly Role RollRole = new("rollnav roll tilty angley");

    public static Parameter[] Options => [.. GateChannels.Options, Voltages, Current, Attitude.Pitch, Attitude.Roll];

    public static RawDecays Read(Survey survey, ToolRun run)
    {
        var arguments = run.Arguments;
        var system = SystemOf(survey, arguments);
        var moments = GateChannels.Read(survey, system, run);
        var isCalibrated = GateChannels.IsCalibrated(survey, arguments);
        var tilt = new FrameTilt(Angles(survey, arguments, Attitude.Pitch, PitchRole), Angles(survey, arguments, Attitude.Roll, RollRole));
        run.Report.Note(isCalibrated ? "Gate factors and tilt: taken as applied" : Describe(tilt));
        var currents = moments.ConvertAll(moment => CurrentsOf(survey, moment.Channel.Moment, arguments));
        foreach (var (moment, current) in moments.Zip(currents))
        {
            var areVoltages = arguments.Get(Voltages) || Regex.IsMatch(survey.Metadata.Of(moment.Names[0]).Unit ?? "", @"V/m\^?[2²]$");
            if (areVoltages)
            {
                CheckMoment(moment.Channel, current, run);
            }

            new Normalisation(areVoltages, current, isCalibrated ? null : tilt).Apply(moment, survey.Track, run.Workers);
            GateChannels.CheckSize(survey, moment);
        }

        var calibrated = moments.ConvertAll(moment => moment with { Channel = moment.Channel.Calibrated() });
        return new(system, calibrated, [.. Enumerable.Range(0, survey.Count).Select(tilt.GreatestAt)], currents);
    }

    /// <summary>Pitch or roll in degrees from level; null if the survey has no such channel.</summary>
    public static double[]? Angles(Survey survey, Arguments arguments, ChannelParameter option, Role role) =>
        survey.Choose(arguments, option, null, role) is { } channel ? FrameTilt.FromLevel(survey.Read(channel)) : null;

    /// <summary>One moment's value of an option that has one for all moments or one for each.</summary>
    public double OptionFor(int moment, NumbersParameter option, Arguments arguments, double otherwise) =>
        arguments.Each(option, Moments.Count, "moments", _ => otherwise)[moment];

    private static TemSystem SystemOf(Survey survey, Arguments arguments) =>
        TemSystemOptions.Find(arguments, survey)
        ?? WorkbenchGateTimes.SystemIn(survey.Metadata.SourceHeader)
        ?? throw new RefusalException($"{survey.Name} does not state its gate times. Give {TemSystemOptions.System}.");

    private static string Describe(FrameTilt tilt) =>
        tilt.IsLogged ? "Tilt: the z component is corrected" : "Tilt: no channels for pitch and roll were found";

    private static double[]? CurrentsOf(Survey survey, string moment, Arguments arguments)
    {
        var role = new Role($"curr(?:ent)?{moment.ToLowerInvariant()} current txcurrent");
        return survey.Choose(arguments, Current, $"current_{moment}", role) is { } channel ? survey.Read(channel) : null;
    }

    /// <summary>Checks that the moment is known by which voltages are to be divided.</summary>
    private static void CheckMoment(TemChannel channel, double[]? currents, ToolRun run)
    {
        if (channel.TurnsArea == 1)
        {
            throw new RefusalException($"Voltages need the loop's turns and area. Give a {TemSystemOptions.System} that states them.");
        }

        if (currents is null)
        {
            run.WarnOnce($"No current is logged, so the system's nominal one is used. Name its channel with {Current}.");
        }
    }
}
