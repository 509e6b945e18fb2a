using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Gravimeters;
using AeroGeo.Tools.Formats.Import;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Text;
using AeroGeo.Tools.Toolboxes.Common;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Gravity;

internal sealed class GravityReadingsTool(StyleLibrary styles) : ITool
{
    private const double UsualAbsoluteError = 0.01;
    private const int MostCharts = 60;

    private static readonly InputsParameter Absolute = new(
        "absolute",
        "Absolute stations",
        "Micro-g LaCoste reports, or tables with the columns station, gravity and perhaps error.",
        pickMany: true
    );
    private static readonly TextsParameter Base = new(
        "base",
        "Or base stations",
        "Stations of known gravity, as in B1:981234.56,B2:981240.02."
    );
    private static readonly IntegerParameter Drift = new("drift", "Degree of the drift", "The degree of each loop's polynomial in time.")
    {
        Default = "1",
        Minimum = 0,
        Maximum = 3,
    };
    private static readonly NumberParameter Gap = new(
        "loop-gap",
        "Pause between loops",
        "After a longer pause, a meter's offset and drift start anew."
    )
    {
        Unit = "h",
        Default = "6",
        Minimum = 0.01,
        Advanced = true,
    };
    private static readonly NumberParameter Error = new(
        "error",
        "Error of an occupation",
        "The error of setting up at a station; the scatter of its readings is added."
    )
    {
        Unit = "mGal",
        Default = "0.005",
        Minimum = 1e-4,
        Maximum = 100,
        Advanced = true,
    };
    private static readonly FlagParameter Scales = new(
        "estimate-scale",
        "Estimate scale factors",
        "Also fits each meter's scale, which needs absolute stations of quite different gravity."
    )
    {
        Advanced = true,
    };
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Stations",
        "A point per station, with gravity, gravity_error and height."
    );
    private static readonly OutputParameter Residuals = new(
        Content.File,
        "residuals",
        "Readings and residuals",
        "Every reading with its corrections and residual, as CSV.",
        ".csv"
    );
    private static readonly OutputParameter Plot = OutputParameter.Plot("Drift plot", "Each loop's drift.");

    public ToolDescription Description { get; } =
        new(
            "gravity-readings",
            "Gravity from meter readings",
            Toolbox.Gravity,
            """
            Turns the readings of relative gravimeters into gravity at each station, on the ground.

            Readings are corrected for tide, air pressure and instrument height. Drift and the ties to known stations are then
            fitted in one adjustment. Heights are above sea level.
            """,
            [.. ReadingOptions.Options, Absolute, Base, Drift, Gap, Error, Scales, GravityUnits.Option, Output, Residuals, Plot]
        );

    public void Run(ToolRun run)
    {
        var (arguments, (readings, crs)) = (run.Arguments, ReadingOptions.Read(run));
        var known = Known(readings, run);
        if (arguments.Get(Scales) && known.Max(tie => tie.Gravity) == known.Min(tie => tie.Gravity))
        {
            throw new RefusalException($"{Scales} needs two known stations of different gravity.");
        }

        run.Begin("Adjusting");
        var campaign = new Campaign(
            readings,
            known,
            3600 * arguments.Get(Gap),
            arguments.Get(Error),
            arguments.Get(Drift),
            arguments.Get(Scales)
        );
        Report(campaign, run);
        WriteReadings(campaign, run);
        if (arguments.Has(Plot))
        {
            var charts = campaign.DriftCharts(value => GravityUnits.Shown(arguments, value), GravityUnits.Name(arguments));
            Chart.Save(
                run.Stage(Plot).Path,
                charts.Count > MostCharts ? $"Drift of the first {MostCharts} loops" : "Drift",
                charts.Count == 4 ? 2 : 3,
                [.. charts.Take(MostCharts)]
            );
        }

        WriteStations(campaign, crs, run);
    }

    private static List<(string Station, double Gravity, double Error)> Known(List<CorrectedReading> readings, ToolRun run)
    {
        var stated = (run.Arguments.Find(Absolute) ?? [])
            .SelectMany(file => MeterFiles.ReadAbsolute(file.Path) is { } report ? [report] : ReadingTables.Absolutes(file, run))
            .Concat(
                (run.Arguments.Find(Base) ?? []).Select(text =>
                    text.LastIndexOf(':') is > 0 and var colon && NumberText.TryParse(text[(colon + 1)..], DecimalMark.Point, out var value)
                        ? (Station: text[..colon], Gravity: value, Error: double.NaN)
                        : throw new RefusalException($"{Base} takes station:gravity, as in B1:981234.56, not {Phrases.Quote(text)}.")
                )
            )
            .Concat(
                readings
                    .Where(reading => double.IsFinite(reading.Source.Absolute))
                    .Select(reading => (reading.Source.Station, Gravity: reading.Source.Absolute, Error: double.NaN))
                    .Distinct()
            )
            .Select(tie =>
                GravityUnits.Absolute(tie.Gravity) is var gravity && double.IsFinite(gravity)
                    ? (
                        tie.Station,
                        Gravity: gravity,
                        Error: tie.Error > 0 ? Math.Max(1e-4, tie.Error * gravity / tie.Gravity) : UsualAbsoluteError
                    )
                    : throw new RefusalException(
                        $"{tie.Gravity} for station {tie.Station} is not absolute gravity, which is near 980,000 mGal."
                    )
            )
            .ToList();
        var visited = readings.Select(reading => reading.Source.Station).ToHashSet(StringComparer.OrdinalIgnoreCase);
        if (stated is [])
        {
            run.Report.Warn(
                $"No station's gravity is known, so all values are relative to station {readings[0].Source.Station}. Give {Absolute} or {Base}."
            );
            return [(readings[0].Source.Station, 0, 1e-4)];
        }

        return stated.FindAll(tie => visited.Contains(tie.Station)) is [_, ..] known
            ? known
            : throw new RefusalException(
                $"None of the known stations ({Phrases.List(stated.Select(tie => tie.Station), 8)}) was visited; the readings are at {Phrases.List(visited, 8)}."
            );
    }

    private static void Report(Campaign campaign, ToolRun run)
    {
        var (network, stays) = (campaign.Network, campaign.Stays.ToList());
        string NameOf(int station) => stays.Find(stay => stay.Stay.Station == station).Readings[0].Source.Station;
        run.Report.Note(
            $"{Phrases.Count(network.Gravity.Length, "station")}, {Phrases.Count(stays.Count, "occupation")}, {Phrases.Count(stays.Max(stay => stay.Stay.Loop) + 1, "loop")}; "
                + (
                    network.Redundancy > 0
                        ? $"the residuals are {network.Misfit:0.00} times their expected size"
                        : "nothing was repeated often enough to check"
                )
        );
        foreach (var tie in campaign.Known.Where(_ => campaign.Known.Count > 1).Take(30))
        {
            run.Report.Note(
                $"Station {NameOf(tie.Station)}: adjusted less known {network.Gravity[tie.Station] - tie.Value:+0.0000;-0.0000} mGal, known to {tie.Error:0.0000}"
            );
        }

        foreach (var stay in stays.DistinctBy(stay => stay.Stay.Meter).Where(_ => run.Arguments.Get(Scales)))
        {
            run.Report.Note(
                $"Meter {stay.Readings[0].Source.Meter}: scale factor {network.ScaleOf(stay.Stay.Meter).Factor:0.000000} ± {network.ScaleOf(stay.Stay.Meter).Error:0.000000}"
            );
        }

        var outliers = stays
            .Where(stay => Math.Abs(network.Residuals[stay.Index]) > 3 * stay.Stay.Error)
            .Select(stay => NameOf(stay.Stay.Station))
            .ToList();
        run.WarnOf(
            outliers.Count,
            "occupation",
            $"more than three errors off the fit, at {Phrases.List(outliers.Distinct(), 8)}. Look for jumps or wrong names in {Residuals}."
        );
        run.WarnOf(
            campaign.Known.Count(tie => Math.Abs(network.Gravity[tie.Station] - tie.Value) > 3 * tie.Error),
            "known station",
            "more than three errors off the fit."
        );
        run.WarnOf(
            network.Errors.Count(error => error > 20 * Math.Max(run.Arguments.Get(Error), campaign.Known.Min(tie => tie.Error))),
            "station",
            $"poorly determined, as in a loop without a repeat; see gravity_error, or lower {Drift}."
        );
        run.WarnOf(
            campaign.Untied.Count,
            "station",
            $"left out, since their loops share no station with a known one's: {Phrases.List(campaign.Untied, 8)}."
        );
    }

    private static void WriteReadings(Campaign campaign, ToolRun run)
    {
        var table = new ResultTable(
            "station",
            "meter",
            "loop",
            "time",
            "reading",
            "meter_tide",
            "tide",
            "pressure",
            "instrument_height",
            "drift",
            "residual"
        );
        foreach (var (index, stay, readings) in campaign.Stays)
        {
            readings.ForEach(reading =>
                table.Add([
                    reading.Source.Station,
                    reading.Source.Meter,
                    stay.Loop + 1,
                    $"{DateTime.UnixEpoch.AddSeconds(reading.Source.Time):s}Z",
                    .. new[]
                    {
                        reading.Value,
                        reading.Source.Tide,
                        reading.Tide,
                        reading.Pressure,
                        reading.Height,
                        campaign.Network.DriftOf(index),
                        reading.Total - stay.Value + campaign.Network.Residuals[index],
                    }.Select(value => GravityUnits.Shown(run.Arguments, value)),
                ])
            );
        }

        table.Write(run, Residuals);
    }

    private void WriteStations(Campaign campaign, Crs crs, ToolRun run)
    {
        var stations = campaign.Stays.GroupBy(stay => stay.Stay.Station).OrderBy(station => station.Key).ToList();
        double[] Usual(Func<MeterReading, double> value) =>
            [
                .. stations.Select(station =>
                    station.SelectMany(stay => stay.Readings).Select(reading => value(reading.Source)).Where(double.IsFinite).Median()
                ),
            ];
        var (x, y) = Crs.Wgs84.Transform(Usual(reading => reading.Longitude), Usual(reading => reading.Latitude), crs);
        (x, y) = crs.IsGeographic
            ? (x, y)
            : (Array.ConvertAll(x, east => Math.Round(east, 3)), Array.ConvertAll(y, north => Math.Round(north, 3)));
        if (x.Zip(y).Distinct().Count() < stations.Count)
        {
            run.Report.Warn("Several stations have the same position, or none. Give --stations before you compute anomalies.");
        }

        var (unit, network) = (GravityUnits.Name(run.Arguments), campaign.Network);
        Column Gravity(string name, IEnumerable<double> values) =>
            Column.Of(name, unit, values.Select(value => GravityUnits.Shown(run.Arguments, value)));
        Column[] columns =
        [
            Column.Of("station", stations.Select(station => station.First().Readings[0].Source.Station)),
            Column.Of("height", "m", Usual(reading => reading.Elevation)),
            Gravity("gravity", network.Gravity),
            Gravity("gravity_error", network.Errors),
            Column.Of("occupations", null, stations.Select(station => (double)station.Count())),
            Gravity(
                "misclosure",
                network.Gravity.Select(
                    (gravity, station) => campaign.Known.Where(tie => tie.Station == station).Select(tie => gravity - tie.Value).Mean()
                )
            ),
        ];
        ImportedSurvey
            .Of(new(x, y, [new(new("stations", LineType.Other), new(0, x.Length))]), crs, columns, new())
            .Write(run, Output, Theme.Of("gravity", styles.ForChannel("gravity", unit)));
    }
}
