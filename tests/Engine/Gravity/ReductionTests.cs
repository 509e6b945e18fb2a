using AeroGeo.Engine;
using AeroGeo.Engine.Gravity;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Tests.Engine.Gravity;

public class ReductionTests
{
    private const double Plate = 2 * Math.PI * 6.6743e-11 * 1e5;

    [Fact]
    public void TheCapCorrectionPeaksNear2100Metres()
    {
        var masses = new Reductions(2670, 1030);
        var (height, peak) = Enumerable
            .Range(0, 400)
            .Select(step => 10.0 * step)
            .Select(h => (Height: h, Curvature: masses.Cap(GroundColumn.Dry(h), h) - masses.Plate(GroundColumn.Dry(h))))
            .MaxBy(station => station.Curvature);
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
                var now = Ellipsoid.Grs80.NormalGravity(latitude, 500);
                var square = Math.Pow(double.SinPi(latitude / 180), 2);
                Assert.Equal(-16.3 + (13.7 * square), now - Ellipsoid.Formula1930(latitude, 500), 0.1);
                Assert.Equal(0.8316 + (0.0782 * square), now - Ellipsoid.Formula1967(latitude, 500), 0.006);
            });

    [Fact]
    public void NormalGravityIsMet() => Assert.All(Checkout.ReadCsv(Checkout.Reference("normal-gravity.csv")), row =>
        {
            Assert.Equal(row.Number("grs80_mgal"), Ellipsoid.Grs80.NormalGravity(row.Number("latitude"), row.Number("height_m")), 1e-4);
            Assert.Equal(row.Number("wgs84_mgal"), Ellipsoid.Wgs84.NormalGravity(row.Number("latitude"), row.Number("height_m")), 1e-4);
        });

    [Fact]
    public void EachCorrectionHasItsTextbookSize()
    {
        var onEquator = new GravityCorrections(OneLine([0], [0]), [960], [GroundColumn.Dry(960)], Workers.One).Raised([40]);
        var masses = new Reductions(2670, 1030);
        NormalGravityFormula normal = Ellipsoid.Grs80.NormalGravity;
        Assert.Equal(978_032.677, onEquator.Latitude(normal)[0], 1e-3);
        Assert.Equal(308.7, onEquator.FreeAir(normal)[0], 0.05);
        Assert.Equal(978_032.677 - 308.7, onEquator.NormalGravity(normal)[0], 0.05);
        Assert.Equal(0.874 - 0.099 + 0.00356, onEquator.Atmosphere()[0], 1e-9);
        Assert.Equal(111.969, onEquator.BouguerPlate(masses)[0], 1e-3);
        Assert.Equal(1.11, onEquator.Curvature(masses)[0], 0.005);
    }

    [Fact]
    public void AShipThatCrossesTheDateLineKeepsItsSpeedAndItsEotvosCorrection()
    {
        const double speed = 5;
        const double radius = 6_378_137;
        double[] seconds = [0, 1, 2, 3, 4];
        var metres = Array.ConvertAll(seconds, time => speed * (time - 2.5));
        var longitudes = Array.ConvertAll(metres, east => Math.IEEERemainder(180 + double.RadiansToDegrees(east / radius), 360));
        var zeros = new double[seconds.Length];
        var place = OneLine(longitudes, zeros);
        var axis = new LineAxis(OneLine(metres, zeros), seconds, place.Lines[0].Records, AxisUnit.Seconds);

        var longitudeRates = Velocities.AngularRates(axis, place.X);
        var velocities = Velocities.AlongTrack(place, zeros, longitudeRates, Velocities.AngularRates(axis, place.Y));
        var eotvos = new GravityCorrections(place, zeros, new GroundColumn[seconds.Length], Workers.One).Eotvos(velocities);

        Assert.All(velocities.East, east => Assert.Equal(speed, east, 1e-6));
        Assert.Equal(zeros, velocities.North);
        Assert.All(eotvos, value => Assert.Equal((14.58423 * speed) + (1e5 * speed * speed / radius), value, 1e-4));
    }

    [Theory]
    [InlineData(9.81, 1e5)]
    [InlineData(981_000, 1)]
    [InlineData(9_810_000, 0.1)]
    [InlineData(0.981, double.NaN)]
    [InlineData(3000, double.NaN)]
    public void TheSizeOfAbsoluteGravityTellsItsUnit(double value, double factor)
    {
        double[] channel = [value, value, -9999];
        Assert.Equal((value, factor), AbsoluteGravity.UnitOf(channel));
        Assert.Equal([value * factor, value * factor, double.NaN], AbsoluteGravity.InMilligals(channel, factor));
    }

    [Theory]
    [InlineData(1030, -50, -30, 0)]
    [InlineData(1000, 400, 370, 400)]
    [InlineData(0, -50, -80, -80)]
    public void WaterStandsAtSeaLevelOrHigherUnlessTheGroundIsDry(double waterDensity, double level, double floor, double surface)
    {
        var masses = new Reductions(2670, waterDensity);
        Assert.Equal(new(floor, surface), masses.ColumnBelow(level, masses.FloorBelow(level, depth: -30)));
    }

    private static Track OneLine(double[] x, double[] y) => new(x, y, [new(new("1"), new(0, x.Length))]);
}
