using AeroGeo.Engine.Radiometrics;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Tests.Engine.Radiometrics;

public class RateReductionTests
{
    /// <summary>BGR's instrument (Ullmann et al. 2017, tables 16 to 20).</summary>
    private static readonly Spectrometer Bgr = new(
        new(new(51.4, 6.59, 1.2, 0.02), new(1.0437, 0.0619, 0.0509, 0.0649), (0.32, 0.0133)),
        new(0.27, 0.4, 0.772, 0.052),
        new(0.00983, 0.01255, 0.00667, 0.00982),
        StandardHeight: 80
    )
    {
        Sensitivity = new(1, 24.5, 3.6, 1.78),
        Radon = new(new(19, 1.1, 1, 0.3), 0.35, 0.034, 0.042),
    };

    [Fact]
    public void TheJeverRowIsMetAndARecordTooHighGetsNothing()
    {
        var counts = CountRates.Of([[789, 789], [72, 72], [21, 21], [26, 26]], [50, 50], null, [0.999, 0.999]);
        var air = AirColumn.Of([70, 121], [101.094, 101.094], [17, 17]);

        var reduced = new RateReduction(Bgr, HeightLimit: 120).Run(counts, air, null, [0, 0]);

        var expected = new Windows(596.46, 1.4990, 2.6678, 10.8473);
        var found = reduced.Rates[0] * Bgr.ConcentrationPerRate;
        Assert.Equal(65.748, air.EffectiveHeights[0], 1e-3);
        Assert.All(Enumerable.Range(0, Windows.Count), window => Assert.Equal(1, found[window] / expected[window], 1e-4));
        Assert.True(double.IsNaN(reduced.Rates[1].Total));
    }

    [Fact]
    public void TheTotalCountsDeviationIsPoissons()
    {
        var counts = CountRates.Of([[800], [72], [21], [26]], [60], null, [2]);

        var reduced = new RateReduction(Bgr, HeightLimit: 120, CosmicWindow: 2).Run(counts, new([80], [80]), null, [0]);

        Assert.Equal(Math.Sqrt(800 + (1.0437 * 1.0437 * 60 / 3)) / 2, reduced.Deviations[0].Total, 1e-9);
    }

    [Fact]
    public void RadonAloneIsFoundAndLeavesNothing()
    {
        var rates = Bgr.Background.At(50) + (Bgr.Radon!.Downward * 4);
        var counts = new CountRates([rates], [50], [Bgr.Background.UpwardAt(50) + (0.35 * 4)], [1]);

        var radon = counts.RadonEstimates(Bgr.Background, Bgr.Radon);
        var reduced = new RateReduction(Bgr, HeightLimit: 120).Run(counts, new([60], [60]), radon, [0]);

        Assert.Equal(4, radon[0], 1e-9);
        Assert.Equal(0, reduced.Rates[0].Map(Math.Abs).Sum, 1e-9);
    }

    [Fact]
    public void RadonIsAveragedWithinEachFlight()
    {
        double[] estimates = [1, 2, 6, 10, 20];
        (string?, int[])[] flights = [("a", [0, 1, 2]), ("b", [3, 4])];

        var byFlight = RadonRates.Averaged(estimates, flights, window: null);

        Assert.Equal([3, 3, 3, 15, 15], byFlight.OfRecords);
        Assert.Equal([3, 15], byFlight.OfFlights.Select(flight => flight.Mean));
        Assert.Equal([1.5, 3, 4, 15, 15], RadonRates.Averaged(estimates, flights, window: 3).OfRecords);
    }

    [Fact]
    public void RatesArePerSecondOfTheCrystalsMeanLiveTime()
    {
        var seconds = LiveTimes.OfCrystals([[400, 500, 0, 9000], [600, 500, 0, 9000]]).InSeconds(1e-3);
        double[] values = [20, 40, 20, 20];
        var counts = CountRates.Of([values, values, values, values], values, new double[4], seconds, countsPerValue: 0.5);
        var track = new Track(new double[4], new double[4], [new(new("1"), new(0, 2)), new(new("2"), new(2, 2))]);

        Assert.Equal([20, 40, double.NaN, double.NaN], counts.Rates.Select(rate => rate.Thorium));
        Assert.Equal([30, 30, double.NaN, double.NaN], counts.WithCosmicMean(track, 3).Cosmic);
        Assert.Null(counts.Upward);
    }

    [Fact]
    public void TheWeathersUnitsAreToldBySize()
    {
        Assert.Equal([100, 95, double.NaN], Weather.Kilopascals([100_000, 95_000, 0]));
        Assert.Equal([100, 95, double.NaN], Weather.Kilopascals([1000, 950, 9999]));
        Assert.Equal([0, 0, double.NaN], Weather.Celsius([273.15, 273.15, 0]));
        Assert.Equal([-5, 17, double.NaN], Weather.Celsius([-5, 17, 99]));
        Assert.True(Weather.IsUnplugged([0.1, -0.1], [0.2, 0]));
        Assert.False(Weather.IsUnplugged([101, 101], [0.2, 0]));
    }

    [Fact]
    public void ARatioIsEmptyWhereItsDenominatorIsNoise()
    {
        var ratio = ElementRatio.Of([4, 5, 5, 5, 5, 5], [8, 10, 10, 20, 0.5f, float.NaN]);

        Assert.Equal([0.5f, 0.5f, 0.5f, 0.25f, float.NaN, float.NaN], ratio.Cells);
        Assert.Equal((1, 1), (ratio.Floor, ratio.BelowFloor));
    }

    [Fact]
    public void TheDoseGridAddsTheElements() =>
        Assert.Equal(13.078 + (2 * 5.675) + (3 * 2.494), Dose.AbsorbedGrid([1], [2], [3])[0], 0.01);
}
