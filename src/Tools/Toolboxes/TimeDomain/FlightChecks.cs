using AeroGeo.Engine.Quality;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

/// <summary>The guideline's limits for production lines.</summary>
internal static class FlightChecks
{
    private const double KilometresAnHour = 3.6;

    /// <summary>The guideline allows "a few minutes" over 55 km/h; in seconds.</summary>
    private const double LongestSprint = 180;

    public static Chart[] Run(Survey survey, RawDecays raw, double[] heights, Verdicts verdicts, ToolRun run)
    {
        var time = survey.ReadTime() ?? throw new RefusalException($"{survey.Name} has no times. Import it with --time.");
        var lines = survey
            .Track.Lines.Where(line => line.Label.Type != LineType.Other)
            .Select(line => (Name: $"line {line.Label.Name}", Records: line.Records.All.Where(i => double.IsFinite(time[i])).ToArray()))
            .Where(line => line.Records.Length > 0)
            .ToList();
        var (log, speeds) = (
            NavigationLog.Read(survey, time, run),
            Array.ConvertAll(FlightMeasures.Speed(MetricCrs.Project(survey.Track, survey.Crs).Track, time), speed =>
                KilometresAnHour * speed
            )
        );
        IEnumerable<double> Flown(double[] values) => lines.SelectMany(line => line.Records, (_, i) => values[i]).Where(double.IsFinite);
        IEnumerable<(string, double)> Longest(double[] values, double limit) =>
            lines.Select(line =>
                (
                    line.Name,
                    Runs.Where(line.Records.Length, i => values[line.Records[i]] > limit)
                        .Select(stretch => time[line.Records[stretch.End - 1]] - time[line.Records[stretch.Start]])
                        .DefaultIfEmpty()
                        .Max()
                )
            );
        var tilts = raw.Tilts.Any(tilt => tilt != 0) ? raw.Tilts : [.. raw.Tilts.Select(_ => double.NaN)];
        verdicts.Add("mean speed", "", Flown(speeds).Mean(), "km/h", 35, 55);
        verdicts.AddWorst("time over 55 km/h", Longest(speeds, 55), "s", LongestSprint);
        verdicts.Add("median height", "", Flown(heights).Median(), "m", 25, 45);
        verdicts.Add("tilt, 95th percentile", "", Flown(tilts).Percentile(95), "°", highest: 10);
        verdicts.AddWorst("time over 20° of tilt", Flown(tilts).Any() ? Longest(tilts, 20) : [], "s", 20);
        foreach (
            var (name, series) in new[]
            {
                ("GPS", log.Sps?.Series("GP") ?? log.East),
                ("tilt", log.Pitch),
                ("laser", TimeSeries.Of(log.Lasers.SelectMany(laser => laser.Ranges.Times.Zip(laser.Ranges.Values)))),
            }
        )
        {
            verdicts.AddWorst(
                $"{name} drop-out",
                lines
                    .Where(_ => series.Times.Length > 0)
                    .Select(line => (line.Name, series.LongestGap(line.Records.Min(i => time[i]), line.Records.Max(i => time[i])))),
                "s",
                10
            );
        }

        verdicts.AddWorst("clock against GPS", log.Sps?.Series("GP", 3).Values.Select(error => ("", Math.Abs(error))) ?? [], "s", 2);
        foreach (var (moment, currents) in raw.Moments.Zip(raw.Currents))
        {
            var channel = moment.Channel;
            verdicts.AddWorst(
                $"{channel.Name()} current from nominal",
                lines
                    .Where(_ => currents is not null && channel.TurnsArea > 1)
                    .SelectMany(
                        line => line.Records.Where(moment.Has),
                        (line, i) => (line.Name, 100 * Math.Abs((currents![i] / channel.Current) - 1))
                    ),
                "%",
                25
            );
            if (channel.FrontGate > 0)
            {
                verdicts.Add(
                    $"{channel.Name()} front gate before first gate",
                    "",
                    1e6 * (channel.Gates[0].Open - channel.FrontGate.Value),
                    "µs",
                    lowest: 1
                );
            }
        }

        Chart Spread(string label, double[] values, params double[] limits)
        {
            double[] sorted = [.. Flown(values).Order()],
                shares = [.. Enumerable.Range(0, sorted is [] ? 0 : 201).Select(i => i / 2.0)];
            return new(
                "",
                new(label),
                new("Share of records below (%)") { Low = 0, High = 100 },
                [
                    new(Array.ConvertAll(shares, share => SortedArrayStatistics.Quantile(sorted, share / 100)), shares),
                    .. limits.Select((limit, i) => new Series([limit, limit], [0, 100], Mark.Dashes, i == 0 ? "Limit" : null) { Hue = 1 }),
                ]
            );
        }

        return [Spread("Speed (km/h)", speeds, 35, 55), Spread("Height (m)", heights, 25, 45), Spread("Tilt (°)", tilts, 10, 20)];
    }
}
