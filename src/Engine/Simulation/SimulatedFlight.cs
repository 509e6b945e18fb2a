using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Simulation;

/// <summary>A flight plan flown, and put on the map with its scene.</summary>
/// <param name="InScene">The track in the scene's own coordinates.</param>
/// <param name="OnMap">The track in the map's coordinates.</param>
/// <param name="Heights">Metres above ground, rounded to centimetres.</param>
internal sealed record SimulatedFlight(FlightPlan Plan, ScenePlacement Placement, Track InScene, Track OnMap, double[] Heights)
{
    public static SimulatedFlight Of(FlightPlan plan, ScenePlacement placement)
    {
        var (track, heights) = plan.Fly();
        return new(plan, placement, track, placement.ToMap(track), Array.ConvertAll(heights, height => Math.Round(height, 2)));
    }
}
