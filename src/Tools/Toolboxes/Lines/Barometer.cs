using AeroGeo.Engine.Heights;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.Lines;

/// <summary>Turns a barometer's readings into a smoothed height above sea level, in metres.</summary>
internal static class Barometer
{
    public static ChannelParameter Pressure { get; } =
        new("pressure", "Air pressure", "The channel with the aircraft's air pressure, in Pa, hPa or kPa unless it states its unit.")
        {
            Advanced = true,
        };

    /// <summary>The heights from the channel that <see cref="Pressure"/> names, which must be given.</summary>
    public static double[] Read(Survey survey, ToolRun run, LineClock clock)
    {
        var channel = survey.Require(run.Arguments.Get(Pressure), Pressure);
        var readings = survey.ReadNumbers(channel);
        var unit = UnitOf(survey, channel, Barometry.TypicalReading(readings), run.Report);
        run.Report.Note($"Pressure: {channel} in {unit.Symbol}");
        var heights = Barometry.Heights(readings, unit);
        run.WarnOf(heights.Count(double.IsNaN), "record", $"without a plausible {channel} left NULL.");
        return clock.Axes.Apply(heights, (axis, line) => axis.LowPass(line, Barometry.CutOffSeconds * clock.Second));
    }

    /// <summary>The stated unit. If that is unknown or cannot be true, the size of a typical reading decides, with a warning.</summary>
    private static PressureUnit UnitOf(Survey survey, string channel, double typical, IReporter report)
    {
        var stated = survey.UnitOfAirReading(channel);
        var hectopascals = Units.Factor(stated ?? "", Units.Hectopascal);
        if (hectopascals is { } factor && Barometry.UnitOf(typical * factor) is { Symbol: Units.Hectopascal })
        {
            return new(stated!, factor);
        }

        if (Barometry.UnitOf(typical) is not { } bySize)
        {
            var tried = hectopascals is null ? "Pa, hPa or kPa" : stated;
            throw new RefusalException($"{survey.Name}: {channel} is about {typical:0.##}, which is no air pressure in {tried}.");
        }

        if (stated is not null)
        {
            var doubt = hectopascals is null ? "is no known unit of pressure" : "gives an impossible pressure";
            report.Warn(
                $"{channel} is said to be in {Phrases.Quote(stated)}, which {doubt}. It is taken to be in {bySize.Symbol}, "
                    + $"by its size of about {typical:G6}."
            );
        }

        return bySize;
    }
}
