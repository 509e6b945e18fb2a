using System.Numerics.Tensors;
using System.Text.RegularExpressions;
using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Engine.Heights;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Systems;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

/// <summary>A survey's raw decays, normalised, calibrated and corrected for tilt, and the options for that.</summary>
/// <param name="Tilts">The greater of pitch and roll, in degrees; 0 where neither is known.</param>
/// <param name="Currents">For each moment; null if the survey does not state them.</param>
internal sealed record RawDecays(TemSystem System, List<GateReadings> Moments, double[] Tilts, List<double[]?> Currents)
{
    private static readonly FlagParameter Voltages = new(
        "voltages",
        "Raw voltages",
        "The readings are in V/m², to be divided by current, turns and area; their unit may say so too."
    );
    private static readonly ChannelParameter Current = new(
        "current",
        "Current",
        "The channel with the current in A; detected if it has a usual name."
    )
    {
        Advanced = true,
    };

    public static Role PitchRole { get; } = new("pitchnav pitch tiltx anglex");

    public static Role RollRole { get; } = new("rollnav roll tilty angley");

    public static Parameter[] Options => [.. GateChannels.Options, Voltages, Current, Attitude.Pitch, Attitude.Roll];

    /// <summary>Degrees from level, also where level is logged as 90 or 270.</summary>
    public static double[]? Angles(Survey survey, Arguments arguments, ChannelParameter option, Role role)
    {
        var angles = survey.Choose(arguments, option, null, role) is { } channel
            ? Array.ConvertAll(survey.Read(channel), angle => Math.IEEERemainder(angle, 360))
            : null;
        var level = 90 * Math.Round(angles?.Where(double.IsFinite).DefaultIfEmpty().Median() / 90 ?? 0);
        return angles is null ? null : Array.ConvertAll(angles, angle => angle - level);
    }

    public static RawDecays Read(Survey survey, ToolRun run)
    {
        var arguments = run.Arguments;
        var system = TemSystemOptions.Find(arguments, survey)
            ?? GateChannels.InHeader(survey)
            ?? throw new RefusalException($"{survey.Name} does not state its gate times. Give {TemSystemOptions.System}.");
        var (moments, isCalibrated) = (GateChannels.Read(survey, system, run), GateChannels.IsCalibrated(survey, arguments));
        var (pitch, roll) = (Angles(survey, arguments, Attitude.Pitch, PitchRole), Angles(survey, arguments, Attitude.Roll, RollRole));
        static double Known(double[]? angles, int record) => angles?[record] is { } angle && double.IsFinite(angle) ? angle : 0;
        run.Report.Note(
            isCalibrated ? "Gate factors and tilt: taken as applied"
            : (pitch ?? roll) is null ? "Tilt: no channels for pitch and roll were found"
            : "Tilt: the z component is corrected"
        );
        var currents = moments.ConvertAll(moment =>
            survey.Choose(
                arguments,
                Current,
                $"current_{moment.Channel.Moment}",
                new($"curr(?:ent)?{moment.Channel.Moment.ToLowerInvariant()} current txcurrent")
            )
                is { } name
                ? survey.Read(name)
                : null
        );
        foreach (var (moment, current) in moments.Zip(currents))
        {
            var (channel, isVolts) = (
                moment.Channel,
                arguments.Get(Voltages) || Regex.IsMatch(survey.Metadata.Of(moment.Names[0]).Unit ?? "", @"V/m\^?[2²]$")
            );
            if (isVolts && (current is null || channel.TurnsArea == 1))
            {
                run.WarnOnce(
                    channel.TurnsArea == 1
                        ? throw new RefusalException(
                            $"Voltages need the loop's turns and area. Give a {TemSystemOptions.System} that states them."
                        )
                        : $"No current is logged, so the system's nominal one is used. Name its channel with {Current}."
                );
            }

            // A tilt shortens both the moment and the receiver's area, as they are seen from below.
            var factors = survey.Track.PerRecord(
                record =>
                    (
                        isVolts
                            ? 1 / ((current?[record] ?? channel.Current) is > 0 and var amperes ? amperes * channel.TurnsArea : double.NaN)
                            : 1
                    )
                    / (
                        isCalibrated || channel.Component != 'z'
                            ? 1
                            : Math.Pow(Altimetry.Upright(1, Known(pitch, record), Known(roll, record)), 2)
                    ),
                run.Workers
            );
            foreach (var (gate, values) in channel.Gates.Zip(moment.Values))
            {
                TensorPrimitives.Multiply(values, gate.Factor, values);
                TensorPrimitives.MultiplyAdd(values, factors, channel.Offset, values);
            }

            GateChannels.CheckSize(survey, moment);
        }

        return new(
            system,
            moments.ConvertAll(moment => moment with { Channel = moment.Channel.Calibrated() }),
            [
                .. Enumerable
                    .Range(0, survey.Count)
                    .Select(record => Math.Max(Math.Abs(Known(pitch, record)), Math.Abs(Known(roll, record)))),
            ],
            currents
        );
    }
}
