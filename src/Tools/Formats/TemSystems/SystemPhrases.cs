using AeroGeo.Engine.Electromagnetics.TimeDomain;

namespace AeroGeo.Tools.Formats.TemSystems;

/// <summary>What several formats may state and the response leaves out, in the words of <see cref="TemSystem.Unmodelled"/>.</summary>
internal static class SystemPhrases
{
    public static string OtherArea(string key, double area, FramePoint[] corners) =>
        $"{key} of {area:0.#} m², since the loop's wire encloses {Math.Abs(LoopGeometry.Area(corners)):0.#} m² "
        + "(the stated area only divides raw voltages)";

    public static string UnlikePulses(string waveformKey, string frequencyKey) =>
        $"the earlier pulses of {waveformKey}, which do not repeat its last one at {frequencyKey}";
}
