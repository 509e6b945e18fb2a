using AeroGeo.Engine.Heights;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.Lines;

/// <summary>Turns a barometer's readings into a smoothed height above sea level, in metres.</summary>
internal static class Barometer
{
    public static ChannelParameter Pressure { get; } =
        new("pressure", "Air pressure", "The channel with the aircraft's air pressure, in Pa, hPa or kPa.") { Advanced = true };

    /// <summary>The heights from the channel that <see cref="Pressure"/> names, which must be given.</summary>
    public static double[] Read(Survey survey, ToolRun run, LineClock clock)
    {
        var channel = survey.Require(run.Arguments.Get(Pressure), Pressure);
        var readings = survey.ReadNumbers(channel);
        var typical = Barometry.TypicalReading(readings);
        if (Barometry.UnitOf(typical) is not { } unit)
        {
            throw new RefusalException($"{survey.Name}: {channel} is about {typical:0.##}, which is no air pressure in Pa, hPa or kPa.");
        }

        run.Report.Note($"Pressure: {channel} in {unit.Symbol}");
        var heights = Barometry.Heights(readings, unit);
        run.WarnOf(heights.Count(double.IsNaN), "record", $"without a plausible {channel} left NULL.");
        return clock.Axes.Apply(heights, (axis, line) => axis.LowPass(line, Barometry.CutOffSeconds * clock.Second));
    }
}
