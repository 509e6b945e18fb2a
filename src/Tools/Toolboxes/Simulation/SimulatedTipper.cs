using AeroGeo.Engine.Simulation;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Tables;

namespace AeroGeo.Tools.Toolboxes.Simulation;

/// <summary>The channels of a simulated VLF tipper survey, with x to the north and y to the east.</summary>
internal static class SimulatedTipper
{
    public static void Write(SimulatedFlight flight, ToolRun run, OutputParameter output)
    {
        var simulation = new TipperSimulation(flight);
        Column[] channels =
        [
            SimulatedSurvey.Channel("TX_REAL", null, 4, simulation.DrawNorth(tipper => tipper.Real)),
            SimulatedSurvey.Channel("TX_IMAG", null, 4, simulation.DrawNorth(tipper => tipper.Imaginary)),
            SimulatedSurvey.Channel("TY_REAL", null, 4, simulation.DrawEast(tipper => tipper.Real)),
            SimulatedSurvey.Channel("TY_IMAG", null, 4, simulation.DrawEast(tipper => tipper.Imaginary)),
            SimulatedSurvey.Channel("TRUE_RHOA", UnitNames.OhmMetre, 2, simulation.Resistivities),
        ];
        new SimulatedSurvey(flight.OnMap, channels, new()).Write(run, output);
    }
}
