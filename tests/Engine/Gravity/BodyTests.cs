using AeroGeo.Engine;
using AeroGeo.Engine.Gravity;
using AeroGeo.Engine.Gravity.Terrain;
using AeroGeo.Engine.Gridding;
using CsCheck;

namespace AeroGeo.Tests.Engine.Gravity;

public class BodyTests
{
    private const double Plate = 2 * Math.PI * 6.6743e-11 * 1e5;
    private static readonly Gen<(double X, double Y, double Height)> Places = Gen.Select(
        Seeded.Between(-900, 900),
        Seeded.Between(-900, 900),
        Seeded.Between(-500, 300)
    );

    [Fact]
    public void WideBodiesAreSlabs() =>
        Places.Holds(
            at =>
            {
                Body[] bodies =
                [
                    Bodies.Prism([Box(1e8, 1e8)], 100, 400, 300),
                    Bodies.VerticalCylinder(0, 0, 1e8, 100, 400, 300),
                    Bodies.Section(new(0, 0, 20), [(-1e8, 100), (1e8, 100), (1e8, 400), (-1e8, 400)], 300),
                    (x, y, height) =>
                        Bodies.Step(new(5, 7, 30), 100, 400, 300)(x, y, height) + Bodies.Step(new(5, 7, 210), 100, 400, 300)(x, y, height),
                ];
                Assert.Equal(Plate * 300 * 300, Bodies.Slab(100, 400, 300)(at.X, at.Y, 50), 1e-12);
                Assert.All(bodies, body =>
                    Assert.Equal(Bodies.Slab(100, 400, 300)(at.X, at.Y, at.Height), body(at.X, at.Y, at.Height), 1e-4)
                );
            },
            40
        );

    [Fact]
    public void LongBodiesAreTwoDimensional() =>
        Places.Holds(
            at =>
            {
                void Same(Body one, Body other) => Assert.Equal(one(at.X, at.Y, at.Height), other(at.X, at.Y, at.Height), 2e-4);
                Same(
                    Bodies.Prism([Box(200, 1e7)], 100, 400, 300),
                    Bodies.Section(default, [(-200, 100), (-200, 400), (200, 400), (200, 100)], 300)
                );
                Same(
                    Bodies.Step(new(10, 0, 40), 100, 400, 300),
                    Bodies.Section(new(10, 0, 40), [(0, 100), (1e8, 100), (1e8, 400), (0, 400)], 300)
                );
                Same(
                    Bodies.HorizontalCylinder(new(0, 0, 70), 300, 200, 300),
                    Bodies.Section(
                        new(0, 0, 70),
                        [.. Enumerable.Range(0, 1000).Select(i => (200 * double.CosPi(i / 500.0), 300 + (200 * double.SinPi(i / 500.0))))],
                        300
                    )
                );
            },
            40
        );

    [Fact]
    public void BothPrismFormulasAgreeAlsoOnEdgesAndWithAHole() =>
        Gen.Select(Gen.Int[-4, 4], Gen.Int[-4, 4], Gen.Int[-5, 2])
            .Holds(step =>
            {
                double x = 100 * step.Item1,
                    y = 100 * step.Item2,
                    height = 100 * step.Item3;
                double Solid(double half) =>
                    Newton.G
                    * 300
                    * (
                        Bodies.Rectangle(-half - x, half - x, -half - y, half - y, 100 + height)
                        - Bodies.Rectangle(-half - x, half - x, -half - y, half - y, 400 + height)
                    );
                Assert.Equal(Solid(300) - Solid(100), Bodies.Prism([Box(300, 300), Box(100, 100)], 100, 400, 300)(x, y, height), 1e-9);
            });

    [Fact]
    public void ADistantCubeIsASphereAndACylinderHasItsTextbookPeak()
    {
        Assert.Equal(
            1,
            Bodies.Prism([Box(50, 50)], 950, 1050, 500)(300, 200, 0)
                / Bodies.Sphere(0, 0, 1000, 100 * Math.Cbrt(3 / (4 * Math.PI)), 500)(300, 200, 0),
            1e-4
        );
        Assert.Equal(
            Plate * 500 * (300 + double.Hypot(100, 250) - double.Hypot(400, 250)),
            Bodies.VerticalCylinder(7, 9, 250, 100, 400, 500)(7, 9, 0),
            1e-6
        );
    }

    [Fact]
    public void TheCapCorrectionPeaksNear2100Metres()
    {
        var masses = new Reductions(2670, 1030);
        var (height, peak) = Enumerable
            .Range(0, 400)
            .Select(step => 10.0 * step)
            .Select(h => (h, masses.Cap(new(h, h), h) - masses.Plate(new(h, h))))
            .MaxBy(pair => pair.Item2);
        Assert.Equal(1.52, peak, 0.005);
        Assert.Equal(2100, height, 50.0);
        Assert.Equal(-Plate * 1640 * 4000, masses.Plate(new(-4000, 0)), 1e-9);
    }

    [Fact]
    public void TheOldFormulasDifferFromGrs80AsMoritzSays() =>
        Seeded
            .Between(-90, 90)
            .Holds(latitude =>
            {
                var (now, square) = (Ellipsoid.Grs80.NormalGravity(latitude, 500), Math.Pow(double.SinPi(latitude / 180), 2));
                Assert.Equal(-16.3 + (13.7 * square), now - Ellipsoid.Formula1930(latitude, 500), 0.1);
                Assert.Equal(0.8316 + (0.0782 * square), now - Ellipsoid.Formula1967(latitude, 500), 0.006);
            });

    [Fact]
    public void NormalGravityIsMet() => Assert.All(Checkout.ReadCsv(Checkout.Reference("normal-gravity.csv")), row =>
        {
            Assert.Equal(row.Number("grs80_mgal"), Ellipsoid.Grs80.NormalGravity(row.Number("latitude"), row.Number("height_m")), 1e-4);
            Assert.Equal(row.Number("wgs84_mgal"), Ellipsoid.Wgs84.NormalGravity(row.Number("latitude"), row.Number("height_m")), 1e-4);
        });

    [Theory]
    [InlineData(2600, 0, 2000)]
    [InlineData(-3000, 0, 0)]
    [InlineData(500, 500, 1500)]
    public void LevelTerrainOnACurvedEarthIsTheDifferenceOfTwoCaps(double ground, double own, double height)
    {
        // All cells lie at one level, so the station's column and theirs are each a cap.
        (height, var masses) = (Math.Max(height, ground), new Reductions(2670, 1030));
        var station = new TerrainStation(200.5, 200.5, (1000, -1000), 0, height, new(own - 100, own - 100 < 0 ? 0 : own - 100))
        {
            Outer = Reductions.CapRadius,
        };
        var result = new TerrainCorrection(
            400,
            400,
            window => [.. Enumerable.Repeat((float)ground, window.Columns * window.Rows)],
            masses,
            FlatEarth: false
        ).At([station], Workers.One)[0];
        var expected = masses.Cap(station.Ground, height) - masses.Cap(new(ground, Math.Max(ground, 0)), height);
        Assert.Equal(1, result.Correction / expected, 1e-3);
        Assert.Equal(double.PositiveInfinity, result.Gap);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(20_000)]
    public void AWavyLoadIsCompensatedAsItsAdmittanceSays(double elastic)
    {
        var (frame, k) = (new GridFrame(0, 0, 10_000, 200, 200), Math.Tau / 200_000);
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
        Assert.All([60, 70, 85], column =>
            Assert.Equal(
                Bodies.Prism([Box(50_000, 50_000)], 30_000, 60_000, -400)((5000 * column) - 297_500, -2500, 3000),
                field[(60 * 120) + column],
                0.5
            )
        );
    }

    private static (double, double)[] Box(double east, double north) => [(-east, -north), (east, -north), (east, north), (-east, north)];
}
