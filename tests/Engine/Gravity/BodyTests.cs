using AeroGeo.Engine;
using AeroGeo.Engine.Gravity;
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
        Gen.Select(Gen.Int[-4, 4], Gen.Int[-4, 4], Gen.Int[-5, 2], (east, north, up) => (100.0 * east, 100.0 * north, 100.0 * up))
            .Holds(at =>
            {
                var (x, y, height) = at;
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
    public void AProfileKeepsItsLastPointAndSumsItsBodies()
    {
        var (track, distances) = ForwardModelling.Profile((1, 2), (1.3, 2.4), step: 0.1);
        var slabs = Bodies.Together([Bodies.Slab(0, 10, 300), Bodies.Slab(10, 30, 100)]);
        Assert.Equal(6, distances.Length);
        Assert.Equal(0, double.Hypot(track.X[^1] - 1.3, track.Y[^1] - 2.4), 1e-12);
        Assert.All(ForwardModelling.OnLevel(slabs, track, 5, Workers.One), anomaly => Assert.Equal(Plate * 5000, anomaly, 1e-12));
    }

    [Fact]
    public void AGridIsComputedAtItsCellsCentresRowByRow()
    {
        var centres = ForwardModelling.CellCentres(Placement.Of(new(100, 50, 10, 2, 2)));
        var values = ForwardModelling.AtStations((x, y, height) => (1000 * x) + y + height, centres, [0, 0, 0, 0.5], Workers.One);
        Assert.Equal([105_045, 115_045, 105_035, 115_035.5], values);
    }

    private static (double, double)[] Box(double east, double north) => [(-east, -north), (east, -north), (east, north), (-east, north)];
}
