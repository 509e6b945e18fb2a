using AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;
using AeroGeo.Engine.Quality;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform.Gdal;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

/// <summary>Holds the production lines to the limits of HydroGeophysics Group (2011); section 2.3 has those for flying.</summary>
/// <param name="Speeds">Each record's, in km/h.</param>
/// <param name="Heights">Each record's, in metres above ground.</param>
/// <param name="Tilts">Each record's, in degrees; NaN if the survey has none.</param>
internal sealed record FlightChecks(
    List<ProductionLine> Lines,
    RawDecays Raw,
    NavigationLog Log,
    double[] Speeds,
    double[] Heights,
    double[] Tilts
)
{
    public const double LowestSpeed = 35;
    public const double HighestSpeed = 55;
    public const double LowestHeight = 25;
    public const double HighestHeight = 45;
    public const double AimedTilt = 10;
    public const double HighestTilt = 20;

    /// <summary>The guideline allows "a few minutes" over 55 km/h; in seconds.</summary>
    private const double LongestSprint = 180;

    private const double KilometresAnHourPerMetreASecond = 3.6;

    public static FlightChecks Read(Survey survey, RawDecays raw, double[] heights, ToolRun run)
    {
        var times = NavigationLog.TimesOf(survey);
        var log = NavigationLog.Read(survey, times, run);
        var metresPerSecond = FlightMeasures.Speed(MetricCrs.Project(survey.Track, survey.Crs).Track, times);
        var speeds = Array.ConvertAll(metresPerSecond, speed => KilometresAnHourPerMetreASecond * speed);
        var tilts = raw.Tilts.Any(tilt => tilt != 0) ? raw.Tilts : Array.ConvertAll(raw.Tilts, _ => double.NaN);
        return new(ProductionLine.AllOf(survey.Track, times), raw, log, speeds, heights, tilts);
    }

    /// <summary>A channel's known values on the production lines.</summary>
    public IEnumerable<double> Flown(double[] values) => Lines.SelectMany(line => line.Known(values));

    public void Judge(Verdicts verdicts)
    {
        JudgeFlying(verdicts);
        JudgeInstruments(verdicts);
        foreach (var (moment, currents) in Raw.Moments.Zip(Raw.Currents))
        {
            JudgeTransmitter(moment, currents, verdicts);
        }
    }

    private static string NameOf(ProductionLine line) => $"line {line.Name}";

    private void JudgeFlying(Verdicts verdicts)
    {
        IEnumerable<(string, double)> TimesAbove(double[] values, double limit) =>
            Lines.Select(line => (NameOf(line), line.LongestAbove(values, limit)));

        verdicts.Add("mean speed", Flown(Speeds).Mean(), "km/h", LowestSpeed, HighestSpeed);
        verdicts.AddWorst($"time over {HighestSpeed} km/h", TimesAbove(Speeds, HighestSpeed), "s", LongestSprint);
        verdicts.Add("median height", Flown(Heights).Median(), "m", LowestHeight, HighestHeight);
        verdicts.Add("tilt, 95th percentile", Flown(Tilts).Percentile(95), "°", highest: AimedTilt);
        verdicts.AddWorst($"time over {HighestTilt}° of tilt", Flown(Tilts).Any() ? TimesAbove(Tilts, HighestTilt) : [], "s", highest: 20);
    }

    private void JudgeInstruments(Verdicts verdicts)
    {
        void JudgeDropOuts(string name, TimeSeries readings)
        {
            var dropOuts = readings.Times is [] ? [] : Lines.Select(line => (NameOf(line), line.LongestDropOut(readings)));
            verdicts.AddWorst($"{name} drop-out", dropOuts, "s", highest: 10);
        }

        JudgeDropOuts("GPS", Log.Sps?.Longitudes() ?? Log.East);
        JudgeDropOuts("tilt", Log.Pitch);
        JudgeDropOuts("laser", FrameNavigation.Merge(Log.Lasers.Select(laser => LaserAltimetry.Echoes(laser.Ranges))));
        var clockErrors = Log.Sps?.ClockErrors().Values ?? [];
        verdicts.AddWorst("clock against GPS", clockErrors.Select(error => ("", Math.Abs(error))), "s", highest: 2);
    }

    private void JudgeTransmitter(GateReadings moment, double[]? currents, Verdicts verdicts)
    {
        var channel = moment.Channel;
        var deviations =
            currents is not null && channel.TurnsArea > 1
                ? Lines.SelectMany(
                    line => line.Records.Where(moment.Has),
                    (line, record) => (NameOf(line), TransmitterCurrent.PercentOff(channel, currents[record]))
                )
                : [];
        verdicts.AddWorst($"{channel.Name()} current from nominal", deviations, "%", highest: 25);
        if (channel.FrontGate > 0)
        {
            var lead = TimeSpan.MicrosecondsPerSecond * (channel.Gates[0].Open - channel.FrontGate.Value);
            verdicts.Add($"{channel.Name()} front gate before first gate", lead, "µs", lowest: 1);
        }
    }
}
