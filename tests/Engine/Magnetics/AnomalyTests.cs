using AeroGeo.Engine;
using AeroGeo.Engine.Filtering;
using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Magnetics;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Surveys;
using NetTopologySuite.Geometries;

namespace AeroGeo.Tests.Engine.Magnetics;

public class AnomalyTests
{
    [Fact]
    public void TheMainFieldAlongATrackFallsWithTheCubeOfTheRadius()
    {
        var dipole = new MainField([1970, 1980], [new(1, 0, false, [-32_000, -32_000])]);
        double[] heights = [6_371_200 - 6_378_137, (2 * 6_371_200) - 6_378_137, double.NaN];

        var field = dipole.TotalAlong(Line([0, 10, 20], [0, 0, 0]), heights, [0, 0, 0], Workers.One);

        Assert.Equal([32_000, 4000, double.NaN], field.Select(total => Math.Round(total, 6)));
    }

    [Fact]
    public void APartIsTakenOffAsItIsStored() =>
        Assert.Equal([100.2469, double.NaN], TotalField.Without([49_100.37, 49_100], [49_000.123_149, double.NaN]));

    [Fact]
    public void HeadingErrorsFollowTheCourse()
    {
        (double, double)[] table = [(90, 2), (270, -2)];

        Assert.Equal([2, 2], HeadingError.Along(Line([0, 10], [0, 0]), table));
        Assert.Equal([-2, -2], HeadingError.Along(Line([10, 0], [0, 0]), table));
        Assert.Equal([double.NaN, double.NaN], HeadingError.Along(Line([5, 5], [0, 0]), table));
        Assert.True(HeadingError.RepeatsAHeading([.. table, (-90, 1)]));
    }

    [Fact]
    public void AboveADipoleAtThePoleTheAnalyticSignalIsThreeAnomaliesPerDepth()
    {
        var dipole = new Dipole(1000, 1000, Depth: 250, Moment: 1e7);
        double[] x = [.. Enumerable.Range(0, 81 * 81).Select(i => 25.0 * (i % 81))];
        double[] y = [.. Enumerable.Range(0, 81 * 81).Select(i => 25.0 * (i / 81))];
        double[] anomaly = [.. x.Zip(y, (east, north) => dipole.AnomalyAt(east, north, 0, new(90, 0)))];
        var gridder = new Gridder(GridFrame.Around(Extent.Around(x, y)!.Value, 25), 100, new MinimumCurvature(0));

        var signal = AnalyticSignal.Along(Line(x, y), anomaly, gridder, Workers.One);

        Assert.Equal(128, anomaly.Max(), 1e-9);
        Assert.Equal(3 * 128 / 250.0, signal.Max(), 0.06);
    }

    [Fact]
    public void CultureIsMaskedWithAMarginAndSparedPolygonsWin()
    {
        static Geometry Between(double west, double east) => GeometryFactory.Default.ToGeometry(new(west, east, -1, 1));
        double[] signal = [1, 1, 50, 1, 1, 1, 1];
        var mask = new CultureMask(CultureMask.UsualThreshold(signal), Margin: 10) { Added = [Between(45, 65)], Spared = [Between(5, 15)] };

        var flags = mask.Flags(Line([0, 10, 20, 30, 40, 50, double.NaN], new double[7]), signal, Workers.One);

        Assert.Equal(10, mask.Threshold);
        Assert.Equal([0, 0, 1, 1, 0, 2, 0], flags);
        Assert.Equal([1, 1, double.NaN, double.NaN, 1, double.NaN, 1], CultureMask.Cleaned(signal, flags));
    }

    private static Track Line(double[] x, double[] y) => new(x, y, [new(new("1"), new(0, x.Length))]);
}
