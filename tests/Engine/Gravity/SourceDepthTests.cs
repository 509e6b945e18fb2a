using AeroGeo.Engine.Gravity;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Tests.Engine.Gravity;

public class SourceDepthTests
{
    private static readonly double[] Places = [.. Enumerable.Range(0, 801).Select(i => 25.0 * i)];

    [Fact]
    public void ACylinderOnARegionalSlopeGivesItsPlaceDepthAndMass()
    {
        var track = new Track(Places, [.. Places.Select(_ => 7.0)], [new(new("A"), new(0, Places.Length))]);
        double[] anomaly = [.. Places.Zip(OverCylinder(), (x, value) => value + 3 + (0.001 * x))];
        var peak = Assert.Single(LinePeak.OfEachLine(track, anomaly, ProfileBackground.Ends));
        Assert.Equal(("A", 7), (peak.Line, peak.Y));
        Assert.Equal(10_010, peak.X, 0.5);
        Assert.Equal(400, peak.Width.CylinderDepth, 1.0);
        Assert.Equal(1, peak.Width.CylinderMass / (Math.PI * 100 * 100 * 500), 0.005);
    }

    [Fact]
    public void AFlankThatIsCutOffIsMirrored()
    {
        var width = HalfWidth.Of(Places[..405], OverCylinder()[..405])!.Value;
        Assert.Equal(1, width.Flanks);
        Assert.Equal(400, width.Half, 1.0);
        Assert.Null(HalfWidth.Of(Places[395..405], OverCylinder()[395..405]));
    }

    [Fact]
    public void ThePoissonScalogramPeaksAtTheCylindersAxis()
    {
        var maximum = Assert.Single(ProfileScalogram.Of(Places, OverCylinder(), greatestScale: 2000, Wavelet.Poisson).GreatestMaxima());
        Assert.Equal(new(10_000, 400, 1), maximum);
    }

    private static double[] OverCylinder()
    {
        var cylinder = Bodies.HorizontalCylinder(new(10_010, 0, 0), depth: 400, radius: 100, density: 500);
        return Array.ConvertAll(Places, x => cylinder(x, 0, 0));
    }
}
