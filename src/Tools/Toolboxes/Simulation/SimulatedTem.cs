using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Simulation;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Systems;

namespace AeroGeo.Tools.Toolboxes.Simulation;

/// <summary>The channels of simulated raw SkyTEM flights over the coastal aquifer.</summary>
internal static class SimulatedTem
{
    private const int Decimals = 3;
    private const int GateDigits = 5;

    public static void Write(SimulatedFlight flight, ToolRun run, OutputParameter output)
    {
        var namesFdemSystem = run.Arguments.Has(FdemSystemOptions.System) || run.Arguments.Has(FdemSystemOptions.Coils);
        if (FilePaths.Extension(run.Arguments.Get(output)) != ".gpkg" || namesFdemSystem)
        {
            throw new RefusalException($"For tem, {output} must be a .gpkg, and the system is always {TemSystemOptions.Preset}.");
        }

        var system = TemSystemOptions.Read($"tem-systems/{TemSystemOptions.Preset}");
        var simulation = new TemSimulation(flight, system);
        var responses = simulation.Responses(run.Workers, run.Begin("Flying"));
        var lasers = system.Lasers.DefaultIfEmpty(new(0, 0));
        Column[] channels =
        [
            SimulatedSurvey.Channel(SurveyFormat.Time, "s", Decimals, simulation.Times.Select(time => SimulatedSurvey.TakeOff + time)),
            .. lasers.Select((laser, i) => SimulatedSurvey.Channel($"HE{i + 1}", "m", Decimals, simulation.DrawRanges(laser))),
            SimulatedSurvey.Channel("GPS_ALT", "m", Decimals, simulation.Altitudes),
            SimulatedSurvey.Channel("PITCH", "°", Decimals, simulation.DrawPitch()),
            SimulatedSurvey.Channel("ROLL", "°", Decimals, simulation.DrawRoll()),
            SimulatedSurvey.Channel("CURRENT", "A", Decimals, simulation.Currents),
            SimulatedSurvey.Channel("TRUE_HEIGHT", "m", Decimals, simulation.Heights),
            .. Gates(system, simulation, responses),
        ];
        new SimulatedSurvey(simulation.AntennaTrack(), channels, new() { TemSystem = system }).Write(run, output);
    }

    private static IEnumerable<Column> Gates(TemSystem system, TemSimulation simulation, List<double[]> responses)
    {
        var gates = system.Channels.SelectMany(channel => channel.Gates, (channel, gate) => (channel, gate));
        foreach (var (index, (channel, gate)) in gates.Index())
        {
            var name = $"{channel.Moment}_{char.ToUpperInvariant(channel.Component)}_{gate.Number:00}";
            var voltages = simulation.DrawVoltages(channel, gate, responses.Select(response => response[index]));
            yield return Column.Of(name, "V/m²", voltages.Select(voltage => RoundNumbers.Significant(voltage, GateDigits)));
        }
    }
}
