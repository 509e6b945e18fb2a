using AeroGeo.Engine;
using AeroGeo.Engine.Gravity;
using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Tests.Engine.Gravity;

public class IsostasyTests
{
    private const double Plate = 2 * Math.PI * 6.6743e-11 * 1e5;

    [Theory]
    [InlineData(0)]
    [InlineData(20_000)]
    public void AWavyLoadIsCompensatedAsItsAdmittanceSays(double elastic)
    {
        const double k = Math.Tau / 200_000;
        var frame = new GridFrame(0, 0, 10_000, 200, 200);
        float[] load = [.. Enumerable.Range(0, frame.Count).Select(cell => (float)(20 * Math.Cos(k * 10_000 * ((cell % 200) - 100))))];
        var model = new Isostasy(frame, 2670, 30_000, 400, Workers.One);
        static double Amplitude(float[] cells) => (cells[20_100] - cells[20_110]) / 2;
        var flexure = 1 / (1 + (1e11 * Math.Pow(elastic, 3) / 11.25 * Math.Pow(k, 4) / (400 * 9.81)));
        Assert.Equal(
            1,
            Amplitude(model.OfRoot(model.Root(load, elastic), [2000])[0]) / (-Plate * 2670 * 20 * flexure * Math.Exp(-k * 32_000)),
            0.01
        );
        Assert.Equal(1, Amplitude(model.OfColumns(load, [0])[0]) / (-Plate * 2670 * 20 * (1 - Math.Exp(-k * 30_000)) / (k * 30_000)), 0.01);
    }

    [Fact]
    public void ADeepRootAttractsLikeAPrism()
    {
        var frame = new GridFrame(-300_000, 300_000, 5000, 120, 120);
        float[] root =
        [
            .. Enumerable.Range(0, frame.Count).Select(cell => cell % 120 is >= 50 and < 70 && cell / 120 is >= 50 and < 70 ? 30_000f : 0),
        ];
        var field = new Isostasy(frame, 2670, 30_000, 400, Workers.One).OfRoot(root, [3000])[0];
        var prism = Bodies.Prism([[(-50_000, -50_000), (50_000, -50_000), (50_000, 50_000), (-50_000, 50_000)]], 30_000, 60_000, -400);
        Assert.All([60, 70, 85], column => Assert.Equal(prism((5000 * column) - 297_500, -2500, 3000), field[(60 * 120) + column], 0.5));
    }

    [Fact]
    public void StationsAtAnyHeightOverAPlateauFeelItsRoot()
    {
        var frame = new GridFrame(0, 400_000, 10_000, 40, 40);
        var stations = new Track([200_000, 30_000, -1], [200_000, 200_000, 0], []);
        var airy = new IsostaticCorrection(Compensation.Airy, new(2670, 1030), Depth: null, Contrast: 400, ElasticThickness: 0);
        var result = airy.Run(frame, [.. Enumerable.Repeat(1000f, frame.Count)], stations, [1000, 3700, 0], Workers.One);
        Assert.All(result.Attraction[..2], attraction => Assert.Equal(-Plate * 2670 * 1000, attraction, 1e-3));
        Assert.Equal(double.NaN, result.Attraction[2]);
        Assert.Equal(30_000 + (1000 * 2670 / 400), result.MohoDepths![0], 1e-3);
        Assert.Equal(1, result.NearEdge);
    }
}
