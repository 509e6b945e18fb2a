using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

/// <summary>The unit in which a channel of gates is taken to be.</summary>
/// <param name="Scale">The factor that turns its readings into V/(A·m⁴), or into V/m² if they are voltages.</param>
/// <param name="AreVoltages">Whether they are yet to be divided by the transmitter's moment.</param>
internal sealed record GateUnit(double Scale, bool AreVoltages, string Name);

/// <summary>Decides the unit of a survey's gates: by the options, else by what the survey states, else by the system's file.</summary>
internal static class GateUnits
{
    public static readonly NumberParameter Scale = new(
        "scale",
        "Scale",
        "The factor that turns the readings into V/(A·m⁴), such as 1e-12 for pV, or -1 if they are negative; "
            + "from their unit or from an .stm file's scaling if left out."
    )
    {
        Minimum = -1e12,
        Maximum = 1e12,
    };

    public static readonly FlagParameter Voltages = new(
        "voltages",
        "Raw voltages",
        "Takes the readings as V/m², and divides them by current, turns and area; a unit of V/m² or nT/s has that effect too."
    );

    private const string VoltsPerArea = "V/m²";

    /// <summary>No transmitter has a smaller moment, in A·m². A scale that shrinks voltages by more has the moment in it.</summary>
    private const double LeastMoment = 100;

    /// <summary>The share by which a given scale may differ from a stated unit's without a warning.</summary>
    private const double ScaleTolerance = 0.01;

    /// <summary>The unit of a gate or its error. Units of dB/dt have too many spellings to list, so any bracket in its name counts.</summary>
    public static string? StatedFor(Survey survey, string name) => survey.UnitOf(name) ?? UnitNames.InBrackets(name);

    /// <param name="name">The survey's channel with one of the gates.</param>
    public static GateUnit Of(Survey survey, string name, TemChannel channel, ToolRun run)
    {
        var stated = StatedFor(survey, name);
        var subject = $"The gates of {channel.Name()} are in {Phrases.Quote(stated ?? "")}";
        if (run.Arguments.Find(Scale) is { } given)
        {
            return FromOption(given, stated is null ? null : StatedGateUnit.Parse(stated), subject, run);
        }

        return stated is null ? FromSystem(channel, run) : FromStated(stated, channel, subject, run);
    }

    private static GateUnit Named(double scale, bool areVoltages) =>
        new(scale, areVoltages, StatedGateUnit.Name(scale, areVoltages ? VoltsPerArea : UnitNames.NormalisedVoltage));

    private static GateUnit FromSystem(TemChannel channel, ToolRun run)
    {
        var areVoltages = run.Arguments.Get(Voltages);
        if (areVoltages || channel.OutputScale is not { } scale)
        {
            return Named(1, areVoltages);
        }

        run.WarnOnce(
            $"The gates of {channel.Name()} are divided by {scale:G6}, the product of current, turns, LoopArea and ZOutputScaling in "
                + $"the system's file. If they are in V/(A·m⁴) already, give {Scale} 1."
        );
        return Named(1 / scale, areVoltages: false);
    }

    private static GateUnit FromOption(double scale, StatedGateUnit? stated, string subject, ToolRun run)
    {
        var ratio = Math.Abs(scale / (stated?.Factor ?? 1));
        var contradicts = stated?.Quantity switch
        {
            GateQuantity.Normalised => Math.Abs(ratio - 1) > ScaleTolerance,
            GateQuantity.Unknown or GateQuantity.NotDbDt => true,
            _ => false,
        };
        if (contradicts)
        {
            run.WarnOnce($"{subject}, but {Scale} {scale} is used in place of that unit.");
        }

        return Named(scale, run.Arguments.Get(Voltages) || (stated?.Quantity == GateQuantity.Voltage && ratio > 1 / LeastMoment));
    }

    private static GateUnit FromStated(string stated, TemChannel channel, string subject, ToolRun run)
    {
        var (quantity, factor) = StatedGateUnit.Parse(stated);
        var areVoltages = run.Arguments.Get(Voltages);
        switch (quantity)
        {
            case GateQuantity.NotDbDt:
                throw new RefusalException($"{subject}, and only dB/dt is modelled. If that unit is wrong, give {Scale}.");
            case GateQuantity.CoilVoltage:
                throw new RefusalException($"{subject}, and the receiver's area is not known. Give {Scale}, with both loops' areas in it.");
            case GateQuantity.Voltage:
                return new(factor, AreVoltages: true, stated);
            case GateQuantity.Normalised or GateQuantity.PerAmpere or GateQuantity.BareVolts when areVoltages:
                var asVoltages = Named(factor, areVoltages: true);
                run.WarnOnce($"{subject}, but are taken as {asVoltages.Name} because of {Voltages}.");
                return asVoltages;
            case GateQuantity.Normalised:
                return new(factor, AreVoltages: false, stated);
            case GateQuantity.PerAmpere:
                return new(factor / TurnsAreaOf(channel, subject, run), AreVoltages: false, stated);
            default:
                var assumed = quantity == GateQuantity.BareVolts ? Named(factor, areVoltages: false) : FromSystem(channel, run);
                run.WarnOnce(
                    $"{subject}, which is no known unit of dB/dt, and are taken as {assumed.Name}. "
                        + $"If that is wrong, give {Scale} or {Voltages}."
                );
                return assumed with { Name = stated };
        }
    }

    private static double TurnsAreaOf(TemChannel channel, string subject, ToolRun run)
    {
        if (channel.TurnsArea == 1)
        {
            throw new RefusalException($"{subject}, and the system does not state its loop's turns and area. Give {Scale}.");
        }

        run.WarnOnce(
            $"{subject}, and are divided by the transmitter's turns × area, {channel.TurnsArea:G5} m². "
                + $"If it is the receiver's area that they lack, give {Scale}."
        );
        return channel.TurnsArea;
    }
}
