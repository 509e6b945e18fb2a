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
internal sealed record GateReadings(TemChannel Channel, string[] Names, double[][] Values) : Decays(Channel, Values);

/// <summary>Reads the channels that hold a system's gates, and has the options for that.</summary>
internal static class GateChannels
{
    /// <summary>No ground gives typical readings below this, in V/(A·m⁴).</summary>
    private const double Weakest = 1e-17;

    /// <summary>No ground gives typical readings above this, in V/(A·m⁴).</summary>
    private const double Strongest = 3e-7;

    private static readonly NumberParameter Scale = new(
        "scale",
        "Scale",
        "The factor that turns the readings into V/(A·m⁴), such as 1e-12 for pV, or -1 if they are negative; from their unit if left out."
    )
    {
        Minimum = -1e12,
        Maximum = 1e12,
    };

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

    public static Parameter[] Options => [.. TemSystemOptions.All, GatePrefixes.Option, Scale, Calibrated, Height];

    public static bool IsCalibrated(Survey survey, Arguments arguments)
    {
        if (arguments.Get(Calibrated) != Answer.Auto)
        {
            return arguments.Get(Calibrated) == Answer.Yes;
        }

        var isFromWorkbench = new KeywordHeader(survey.Metadata.SourceHeader).Text("WB VERSION") is not null;
        return isFromWorkbench || survey.Metadata.History.Any(step => step.Tool == "tem-process");
    }

    public static string HeightOf(Survey survey, Arguments arguments) =>
        survey.Choose(arguments, Height, survey.Metadata.Height, Role.Height)
        ?? throw new RefusalException(
            $"{survey.Name} has no channel with a usual name for the height above ground. Name it with {Height}, or run tem-navigation."
        );

    /// <summary>The readings of each of the system's channels that the survey has.</summary>
    public static List<GateReadings> Read(Survey survey, TemSystem system, ToolRun run) =>
        GatePrefixes.Match(survey, system, run.Arguments).ConvertAll(match => Read(survey, match.Channel, match.Prefix, run));

    /// <summary>The factor that takes the prefix, such as pico, out of a channel's unit.</summary>
    public static double ScaleOf(Survey survey, string channel, Arguments arguments) =>
        arguments.Find(Scale)
        ?? survey.Metadata.Of(channel).Unit switch
        {
            ['f', 'V', ..] => 1e-15,
            ['p', 'V', ..] => 1e-12,
            ['n', 'V', ..] => 1e-9,
            ['µ' or 'u', 'V', ..] => 1e-6,
            _ => 1,
        };

    /// <summary>Refuses readings that no ground could give, as from a wrong unit or sign.</summary>
    public static void CheckSize(Survey survey, GateReadings readings)
    {
        var typical = readings.TypicalValue();
        var size = readings.Channel.Component == 'z' ? typical : Math.Abs(typical);
        if (size is <= Weakest or >= Strongest)
        {
            throw new RefusalException(
                $"The gates of {readings.Channel.Name()} in {survey.Name} are typically {typical:G2}, but V/(A·m⁴) are positive and "
                    + $"about 1e-11. Give {Scale}; raw voltages need tem-process --voltages first."
            );
        }
    }

    private static GateReadings Read(Survey survey, TemChannel whole, string prefix, ToolRun run)
    {
        var nameOfGate = GatePrefixes.NamesByGate(survey, whole, prefix);
        var usable = (IsCalibrated(survey, run.Arguments) ? whole.Calibrated() : whole).Usable();
        var gates = Array.FindAll(usable.Gates, gate => nameOfGate.ContainsKey(gate.Number));
        if (gates is [])
        {
            throw new RefusalException($"{survey.Name} has none of the usable gates of {whole.Name()}.");
        }

        var names = Array.ConvertAll(gates, gate => nameOfGate[gate.Number]);
        var values = survey.Read(names);
        var scale = ScaleOf(survey, names[0], run.Arguments);
        foreach (var gate in values)
        {
            TensorPrimitives.Multiply(gate, scale, gate);
        }

        var scaling = scale == 1 ? "" : $", times {scale}";
        run.Report.Note($"{whole.Name()}: gates {gates[0].Number} to {gates[^1].Number} in {names[0]} to {names[^1]}{scaling}");
        return new(usable with { Gates = gates, Prefix = prefix }, names, values);
    }
}
