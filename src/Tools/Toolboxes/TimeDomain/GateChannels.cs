using System.Numerics.Tensors;
using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Systems;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

/// <summary>One channel of a system with a survey's readings of it, in V/(A·m⁴) unless they are raw voltages.</summary>
/// <param name="Channel">The channel with those gates that can be used and that the survey has.</param>
/// <param name="Names">The survey's channel for each of those gates.</param>
/// <param name="Units">The unit in which the survey has each of those gates.</param>
internal sealed record GateReadings(TemChannel Channel, string[] Names, GateUnit[] Units, double[][] Values) : Decays(Channel, Values)
{
    /// <summary>What each record's readings have been multiplied by for the moment and the tilt; null if by nothing.</summary>
    public double[]? Corrections { get; init; }

    public bool AreVoltages => Units[0].AreVoltages;
}

/// <summary>Reads the channels that hold a system's gates, and has the options for that.</summary>
internal static class GateChannels
{
    /// <summary>No ground gives typical readings below this, in V/(A·m⁴).</summary>
    private const double Weakest = 1e-17;

    /// <summary>No ground gives typical readings above this, in V/(A·m⁴).</summary>
    private const double Strongest = 3e-7;

    /// <summary>A moment whose gates are typically so many times later than another's must read less than it.</summary>
    private const double MuchLater = 2;

    private static readonly ChannelParameter Height = new(
        "height",
        "Height above ground",
        "The channel with the frame's height above ground in m; detected if it has a usual name."
    );

    private static readonly ChoiceParameter<Answer> Calibrated = new(
        "calibrated",
        "Already calibrated",
        "Whether the readings already have the system's gate factors and the tilt correction applied; "
            + "auto assumes so for exports of Aarhus Workbench and for the output of tem-process."
    )
    {
        Default = "auto",
        Advanced = true,
    };

    private enum Answer
    {
        Auto,
        Yes,
        No,
    }

    public static Parameter[] Options =>
        [.. TemSystemOptions.All, GatePrefixes.Option, GateNumbers.Option, GateUnits.Scale, Calibrated, Height, .. GateCorrections.Options];

    public static bool IsCalibrated(Survey survey, Arguments arguments)
    {
        if (arguments.Get(Calibrated) != Answer.Auto)
        {
            return arguments.Get(Calibrated) == Answer.Yes;
        }

        return IsFromWorkbench(survey) || survey.Metadata.History.Any(step => step.Tool == "tem-process");
    }

    public static bool IsFromWorkbench(Survey survey) => new KeywordHeader(survey.Metadata.SourceHeader).Text("WB VERSION") is not null;

    public static string HeightOf(Survey survey, Arguments arguments) =>
        survey.Choose(arguments, Height, survey.Metadata.Height, Roles.Height)
        ?? throw new RefusalException(
            $"{survey.Name} has no channel with a usual name for the height above ground. Name it with {Height}, or run tem-navigation."
        );

    /// <summary>The readings of each of the system's channels that the survey has.</summary>
    public static List<GateReadings> Read(Survey survey, TemSystem system, ToolRun run)
    {
        var matches = GatePrefixes.Match(survey, system, run);
        var firstGates = run.Arguments.Each(GateNumbers.Option, matches.Count, "moments", i => RememberedFirstGate(matches[i]));
        if (!firstGates.All(double.IsInteger))
        {
            throw new RefusalException($"{GateNumbers.Option} needs whole numbers.");
        }

        var known = firstGates.Select(first => first > 0 ? (int?)first : null);
        var moments = matches.Zip(known, (match, first) => Read(survey, match.Channel, match.Prefix, first, run)).ToList();
        if (!moments.SelectMany(moment => moment.Values).Any(gate => gate.Any(double.IsFinite)))
        {
            throw new RefusalException($"{survey.Name} has no reading that is not left out in {moments[0].Names[0]} or any other gate.");
        }

        return moments;
    }

    /// <summary>Refuses normalised readings that no ground could give, as from a wrong unit or sign; warns of swapped moments.</summary>
    public static void CheckSizes(Survey survey, List<GateReadings> all, ToolRun run)
    {
        var moments = all.ConvertAll(readings => (readings.Channel, Value: readings.TypicalValue(), Time: readings.TypicalTime()));
        foreach (var (channel, typical, _) in moments)
        {
            var size = channel.Component == 'z' ? typical : Math.Abs(typical);
            if (size is <= Weakest or >= Strongest)
            {
                throw new RefusalException(
                    $"The gates of {channel.Name()} in {survey.Name} are typically {typical:G2}, but V/(A·m⁴) are positive and "
                        + $"about 1e-11. Give {GateUnits.Scale}, or {GateUnits.Voltages} if they are raw voltages."
                );
            }
        }

        var vertical = moments.FindAll(moment => moment.Channel.Component == 'z');
        foreach (var early in vertical)
        {
            foreach (var late in vertical.Where(late => late.Time > MuchLater * early.Time && late.Value > early.Value))
            {
                run.Report.Warn(
                    $"{late.Channel.Prefix} reads more than {early.Channel.Prefix}, though as {late.Channel.Name()} its gates are later. "
                        + $"Are the moments swapped in {GatePrefixes.Option} or in the system, or do their units differ?"
                );
            }
        }
    }

    /// <returns>0 if no earlier run was told the first gate of these channels.</returns>
    private static double RememberedFirstGate((TemChannel Channel, string Prefix) match) =>
        match.Prefix.Equals(match.Channel.Prefix, StringComparison.OrdinalIgnoreCase) ? match.Channel.FirstStoredGate ?? 0 : 0;

    private static GateReadings Read(Survey survey, TemChannel whole, string prefix, int? firstGate, ToolRun run)
    {
        var nameOfGate = new GateNumbers(survey, whole, prefix, run).NamesByGate(firstGate);
        var usable = (IsCalibrated(survey, run.Arguments) ? whole.Calibrated() : whole).Usable();
        var gates = Array.FindAll(usable.Gates, gate => nameOfGate.ContainsKey(gate.Number));
        if (gates is [])
        {
            throw new RefusalException($"{survey.Name} has none of the usable gates of {whole.Name()}.");
        }

        var names = survey.Newest(Array.ConvertAll(gates, gate => nameOfGate[gate.Number]));
        var units = Array.ConvertAll(names, name => GateUnits.Of(survey, name, whole, run));
        if (units.Any(unit => unit.AreVoltages != units[0].AreVoltages))
        {
            throw new RefusalException($"{survey.Name} has only some gates of {prefix} as raw voltages. Give them all one unit.");
        }

        var values = survey.Read(names);
        ZeroReadings.LeaveOut(names, values, run);
        foreach (var (gate, unit) in values.Zip(units))
        {
            TensorPrimitives.Multiply(gate, unit.Scale, gate);
        }

        var scaling = units[0].Scale == 1 ? "" : $", times {units[0].Scale:G6}";
        run.Report.Note($"{whole.Name()}: gates {gates[0].Number} to {gates[^1].Number} in {names[0]} to {names[^1]}{scaling}");
        return new(usable with { Gates = gates, Prefix = prefix, FirstStoredGate = firstGate }, names, units, values);
    }
}
