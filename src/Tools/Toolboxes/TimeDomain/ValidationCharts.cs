using AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Data;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

/// <summary>The charts of tem-validate.</summary>
internal static class ValidationCharts
{
    private const int SiteHue = 0;
    private const int LimitHue = 1;
    private const int BiasHue = 2;
    private const int HighAltitudeHue = 3;

    /// <summary>A distribution is drawn at every half per cent.</summary>
    private const int DistributionPoints = 201;

    public static Chart[] Of(FlightChecks flights) =>
        [
            Distribution("Speed (km/h)", flights.Flown(flights.Speeds), FlightChecks.LowestSpeed, FlightChecks.HighestSpeed),
            Distribution("Height (m)", flights.Flown(flights.Heights), FlightChecks.LowestHeight, FlightChecks.HighestHeight),
            Distribution("Tilt (°)", flights.Flown(flights.Tilts), FlightChecks.AimedTilt, FlightChecks.HighestTilt),
        ];

    public static Chart[] Of(ReferenceChecks moment)
    {
        var microseconds = Array.ConvertAll(moment.Channel.Gates, gate => TimeSpan.MicrosecondsPerSecond * gate.Centre());
        return [TestDecays(moment, microseconds), Visits(moment, microseconds)];
    }

    private static Chart Distribution(string label, IEnumerable<double> values, params double[] limits)
    {
        double[] sorted = [.. values.Order()];
        double[] percents = sorted is [] ? [] : [.. Enumerable.Range(0, DistributionPoints).Select(i => i / 2.0)];
        var quantiles = Array.ConvertAll(percents, percent => SortedArrayStatistics.Quantile(sorted, percent / 100));
        Series Limit(double limit, int i) => new([limit, limit], [0, 100], Mark.Dashes, i == 0 ? "Limit" : null) { Hue = LimitHue };

        var share = new Axis("Share of records below (%)") { Low = 0, High = 100 };
        return new("", new(label), share, [new(quantiles, percents), .. limits.Select(Limit)]);
    }

    private static Chart TestDecays(ReferenceChecks moment, double[] microseconds)
    {
        Series Curve(TestStack test, string? label, int hue) =>
            new(microseconds, Array.ConvertAll(test.Means, Math.Abs), Mark.Line, label) { Hue = hue };
        IEnumerable<Series> Curves(IEnumerable<TestStack> tests, string label, int hue) =>
            tests.Select((test, i) => Curve(test, i == 0 ? label : null, hue));

        var limit = Array.ConvertAll(moment.Site.Response, value => ReferenceChecks.SystemResponseLimit / 100 * Math.Abs(value));
        return new(
            $"{moment.Channel.Name()}: tests",
            new("Time (µs)", true),
            new($"|dB/dt| ({UnitNames.NormalisedVoltage})", true),
            [
                .. Curves(moment.Site.Visits, "Reference site", SiteHue),
                new(microseconds, limit, Mark.Dashes, $"{ReferenceChecks.SystemResponseLimit} % of it"),
                .. Curves(moment.BiasTests, "Bias test", BiasHue),
                .. Curves(moment.HighAltitudeTests, "High up", HighAltitudeHue),
            ]
        );
    }

    private static Chart Visits(ReferenceChecks moment, double[] microseconds)
    {
        Series Visit(double[] ratios) => new(microseconds, Array.ConvertAll(ratios, ReferenceSite.PercentInResistivity)) { Hue = SiteHue };
        Series Level(double percent) => new([microseconds[0], microseconds[^1]], [percent, percent], Mark.Dashes) { Hue = LimitHue };

        var limit = moment.Site.IsModelled ? ReferenceChecks.ReproducibilityLimit : ReferenceChecks.RepeatabilityLimit;
        return new(
            $"{moment.Channel.Name()}: visits to the site, against {(moment.Site.IsModelled ? "the model" : "their mean")}",
            new("Time (µs)", true),
            new("Difference in ρa (%)"),
            [.. moment.Ratios.Select(Visit), Level(-limit), Level(limit)]
        );
    }
}
