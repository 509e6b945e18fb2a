using AeroGeo.Engine.Radiometrics;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Tests.Engine.Radiometrics;

public class CalibrationFlightTests
{
    private static readonly Background Truth = new(new(100, 12, 2, 1), new(1, 0.05, 0.04, 0.06), (0.3, 0.01));
    private static readonly Stripping Ratios = new(0.25, 0.4, 0.8, 0.05);

    /// <summary>Three passes of one record each.</summary>
    private static readonly Track Passes = new(
        new double[3],
        new double[3],
        [.. Enumerable.Range(0, 3).Select(pass => new FlightLine(new($"{pass}"), new(pass, 1)))]
    );

    [Fact]
    public void AStackGivesTheBackgroundsBack()
    {
        var found = StackCalibration.Of(Passes, OverWater([100, 150, 250]))!.Background;

        AssertClose(Truth.Aircraft, found.Aircraft);
        AssertClose(Truth.Cosmic, found.Cosmic);
        Assert.Equal(Truth.UpwardAt(70), found.UpwardAt(70), 1e-9);
        Assert.Null(StackCalibration.Of(Passes, OverWater([100, 105, 110])));
    }

    [Fact]
    public void ARangeGivesTheAttenuationAndSensitivitiesBack()
    {
        var system = new Spectrometer(Truth, Ratios, new(0.006, 0.009, 0.008, 0.007), StandardHeight: 80);
        var ground = new Windows(900, 2, 3, 10);
        var sensitivity = new Windows(1, 30, 4, 2);
        var radon = new Windows(38, 2.2, 2, 0.6);
        double[] heights = [40, 90, 160];
        var rates = Array.ConvertAll(heights, height => system.Observe(ground * sensitivity, height) + Truth.At(60) + radon);
        var passes = CalibrationPass.AllOf(Passes, new(rates, [60, 60, 60], null, [1, 1, 1]), new(heights, heights), Truth, default);

        var range = RangeCalibration.Of(passes, [new(100, radon), new(900, default)], Ratios, Stripping.UsualRise)!;

        AssertClose(system.Attenuation, range.Attenuation);
        AssertClose(sensitivity, range.Sensitivity(80, ground));
        AssertClose(range.Sensitivity(50, ground), range.Carry(sensitivity, fromHeight: 80, toHeight: 50));
        Assert.Null(RangeCalibration.Of([passes[0], passes[0] with { Height = 59 }], [], Ratios, Stripping.UsualRise));
    }

    [Fact]
    public void PadsGiveTheStrippingRatiosBack()
    {
        Windows[] contents = [new(0, 1, 1, 2), new(0, 8, 1, 2), new(0, 1, 50, 3), new(0, 1, 3, 120)];
        var rates = Array.ConvertAll(contents, content => Truth.Aircraft + Ratios.Mix(content * new Windows(0, 100, 10, 5)));

        var found = PadCalibration.Of(contents, rates)!.Stripping;

        AssertClose(Ratios.Mix(new(0, 1, 10, 100)), found.Mix(new(0, 1, 10, 100)));
        Assert.True(found.IsPossible);
        Assert.False((found with { Alpha = -0.1 }).IsPossible);
        Assert.Null(PadCalibration.Of(contents[..3], rates[..3]));
    }

    private static CountRates OverWater(double[] cosmic) =>
        new(Array.ConvertAll(cosmic, Truth.At), cosmic, Array.ConvertAll(cosmic, Truth.UpwardAt), [1, 1, 1]);

    private static void AssertClose(Windows expected, Windows found) => Assert.Equal(0, (found - expected).Map(Math.Abs).Sum, 1e-8);
}
