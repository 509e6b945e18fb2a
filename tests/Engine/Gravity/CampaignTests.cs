using AeroGeo.Engine.Gravity.Readings;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tests.Engine.Gravity;

public class CampaignTests
{
    private static readonly CampaignSettings Settings = new(LoopGapHours: 6, SetupError: 0.005, DriftDegree: 1, EstimatesScales: false);

    [Theory]
    [InlineData(1050, 1050 + (50 * 1.04))]
    [InlineData(1190, 1155 + (90 * 1.06))]
    [InlineData(999, double.NaN)]
    [InlineData(1201, double.NaN)]
    public void ADialIsReadWithItsIntervalsFactor(double dial, double milligals) =>
        Assert.Equal(milligals, new DialTable([1000, 1100], [1050, 1155], [1.04, 1.06]).InMilligals(dial), 1e-9);

    [Fact]
    public void AReadingLosesItsMetersTideAndGainsItsCorrections()
    {
        var reading = new MeterReading("A", "1", Time: 0, Value: 100.1)
        {
            Tide = 0.1,
            HasTide = true,
            Elevation = 0,
            Pressure = 1023.25,
        };
        var corrections = new ReadingCorrections(TideSource.None, Scale: 2, InstrumentHeight: 0.5);
        Assert.Equal(200 + 0.003 + 0.1543, corrections.Apply(reading).Total, 1e-9);
        Assert.Equal(0, corrections.Apply(reading with { Pressure = 500 }).Pressure);
        Assert.Equal(0, new ReadingCorrections(TideSource.Longman).Apply(reading with { Tide = double.NaN }).Tide);
    }

    [Fact]
    public void AKnownStationsErrorIsConvertedWithItsGravity()
    {
        Assert.Equal(0.02, new KnownStation("A", 981_000_000, 20).InMilligals().Error, 1e-12);
        Assert.Equal(new("A", 981_000, 0.01), new KnownStation("A", 981_000).InMilligals());
    }

    [Fact]
    public void LongStaysAreCutAndLongPausesStartLoops()
    {
        CorrectedReading[] readings = [Read("A", 0, 1.00), Read("a", 0.25, 1.024), Read("A", 0.5, 1), Read("B", 1, 2), Read("A", 8, 1)];
        var (occupations, _) = Occupation.Sort(readings, Settings);
        Assert.Equal([(0, 0, 0.125), (0, 0, 0.5), (1, 0, 1), (0, 1, 0)], occupations.Select(stay => (stay.Station, stay.Loop, stay.Hours)));
        Assert.Equal(1.012, occupations[0].Value, 1e-12);
        Assert.Equal(0.013, occupations[0].Error, 1e-12);
    }

    [Fact]
    public void DriftAndScaleAreRecoveredAndAnUntiedLoopIsLeftOut()
    {
        (string Station, double Gravity)[] loop = [("A", 0), ("B", 100), ("C", 40), ("B", 100), ("A", 0)];
        var readings = loop.Select((stay, hour) => Read(stay.Station, hour, 3000 + (stay.Gravity / 1.001) + (0.05 * hour)));
        KnownStation[] known = [new("A", 981_000, 0.01), new("b", 981_100, 0.01)];
        var campaign = Campaign.Adjust([Read("X", -20, 5), .. readings], known, Settings with { EstimatesScales = true });

        Assert.Equal(["X"], campaign.UntiedStations);
        Assert.Equal("C", campaign.NameOf(2));
        Assert.Equal(981_040, campaign.Network.Gravity[2], 1e-4);
        Assert.Equal(1.001, campaign.Network.Scales[0].Factor, 1e-6);
        Assert.Equal(4 * 0.05 * 1.001, campaign.DriftOf(4), 1e-4);
        Assert.Equal(0, campaign.MisclosureAt(1), 1e-4);
        Assert.Empty(campaign.Outliers());
    }

    [Fact]
    public void WithoutDriftRepeatsAreAveragedAndTheirScatterEnlargesTheErrors()
    {
        CorrectedReading[] readings = [Read("A", 0, 0), Read("B", 1, 2.02), Read("A", 2, 0), Read("B", 3, 1.98)];
        var campaign = Campaign.Adjust(readings, [KnownStation.Datum("A")], Settings with { DriftDegree = 0 });

        // Two residuals of four errors each share a redundancy of 2.
        Assert.Equal(2, campaign.Network.Gravity[1], 1e-9);
        Assert.Equal(4, campaign.Network.Misfit, 1e-6);
        Assert.Equal(4 * 0.005, campaign.Network.Errors[1], 1e-5);
        Assert.Equal([1, 1], campaign.Outliers().Select(stay => stay.Station));
    }

    [Fact]
    public void NoisyRepeatsDoNotPullTheScaleDown()
    {
        // Two known stations only 2 mGal apart leave the scale loose; a regression on the noisy readings is 0.4 % low.
        var random = new Random(1);
        KnownStation[] known = [new("0", 981_000, 0.01), new("4", 981_002, 0.01)];
        double Estimate(int trial)
        {
            var noise = Normal.Samples(random, 0, 0.005).Take(100);
            var readings = noise.Select((error, i) => Read($"{i % 5}", 0.1 * i, (0.5 * (i % 5)) + error));
            return Campaign.Adjust([.. readings], known, Settings with { EstimatesScales = true }).Network.Scales[0].Factor;
        }

        Assert.Equal(1, Enumerable.Range(0, 30).Select(Estimate).Mean(), 0.0005);
    }

    [Fact]
    public void ADialThatNoStationTiesLeavesTheMetersValueAndALargeError()
    {
        static CorrectedReading At(double dial, CorrectedReading reading) =>
            reading with { Source = reading.Source with { DialSetting = dial } };
        CorrectedReading[] readings = [At(2600, Read("A", 0, 0)), At(2600, Read("A", 1, 0)), At(2700, Read("B", 2, 90))];
        var campaign = Campaign.Adjust(readings, [KnownStation.Datum("A")], Settings);

        Assert.Equal(90, campaign.Network.Gravity[1], 1e-3);
        Assert.Equal(1, campaign.CountPoorlyDetermined(Settings.SetupError));
    }

    private static CorrectedReading Read(string station, double hours, double value) =>
        new(new(station, "1", 3600 * hours, value), value, 0, 0, 0);
}
