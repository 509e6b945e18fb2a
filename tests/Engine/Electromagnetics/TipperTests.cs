using System.Numerics;
using AeroGeo.Engine;
using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Electromagnetics.Tipper;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Tests.Engine.Electromagnetics;

public class TipperTests
{
    private const double Frequency = 20_000;

    [Fact]
    public void AnEllipseHasItsTiltAndAxes()
    {
        var tipper = TipperNotation.OfEllipse(Math.Tan(0.3), 0.2);
        Assert.Equal(Math.Tan(0.6), 2 * tipper.Real / (1 - Math.Pow(tipper.Magnitude, 2)), 1e-12);
        Assert.Equal(Math.Sin(2 * Math.Atan(0.2)), 2 * tipper.Imaginary / (1 + Math.Pow(tipper.Magnitude, 2)), 1e-12);
    }

    [Fact]
    public void ReadingsAreScaledAndFlipped()
    {
        Assert.Equal(new(0.25, -0.5), new TipperNotation(TipperReadingKind.Percent, FlippedParts.Imaginary).ToTipper(25, 50));
        Assert.Equal(-1, new TipperNotation(TipperReadingKind.TiltDegrees, FlippedParts.Both).ToTipper(45, 0).Real, 1e-12);
    }

    [Theory]
    [InlineData(3, 4, 0.6, 0.8, false)]
    [InlineData(-3, -4, 0.6, 0.8, true)]
    [InlineData(3, -4, -0.6, 0.8, true)]
    [InlineData(4, -3, 0.8, -0.6, false)]
    public void AProfilePointsEastOrNorthHoweverItWasWalked(double stepEast, double stepNorth, double east, double north, bool isBackward)
    {
        var profile = Walk(5, stepEast, stepNorth);
        Assert.Equal(east, profile.Axis.East, 1e-12);
        Assert.Equal(north, profile.Axis.North, 1e-12);
        Assert.Equal(isBackward, profile.RunsBackward);
        Assert.Equal(isBackward ? 10 : -10, profile.PlaceOf(0), 1e-9);
        Assert.False(profile.IsCrooked());
    }

    [Fact]
    public void BothComponentsAreTurnedToTheProfile()
    {
        // With x toward east, y points south.
        var tipper = new MeasuredTipper([1, 1], Ty: [2, 2], new(Azimuth: 90, TurnsWithWalk: false));
        Assert.Equal((0.6 * 1) - (0.8 * 2), tipper.Along(Walk(2, 3, 4)).Values[0].Real, 1e-12);
    }

    [Fact]
    public void ReadingsAtOnePlaceAreAveraged()
    {
        var curve = ProfileCurve.Through([(10, 4), (0, 1), (10, 6)]);
        Assert.Equal([new Complex(1, 0), 3, 5], curve.At([-5, 5, 10]));
    }

    /// <summary>The two components of a line current's field are a Hilbert pair.</summary>
    [Fact]
    public void TheHilbertTransformOfALineCurrentIsKnown()
    {
        Complex[] horizontal = [.. Enumerable.Range(-1000, 2001).Select(x => (Complex)(10 / ((x * x) + 100.0)))];
        Assert.Equal(10 / 200.0, new HilbertTransform(horizontal.Length).Of(horizontal)[1010].Real, 1e-5);
    }

    /// <summary>For a weak tipper h is 1, so that Z changes by iωμ₀ times the area under T.</summary>
    [Fact]
    public void AWeakTipperChangesTheImpedanceByItsIntegral()
    {
        var profile = Walk(201, 10, 0);
        var tipper = TipperOf(profile, place => 1e-4 * Math.Exp(-Math.Pow(place / 50, 2)));

        var (impedances, outcomes) = new TipperIntegration(Frequency, Start: 0).Run(tipper, [profile], Workers.One);

        Assert.Equal([IntegrationOutcome.Done], outcomes);
        Assert.Equal(1, impedances[^1].Imaginary / (Induction.OmegaMu(Frequency) * 1e-4 * 50 * Math.Sqrt(Math.PI)), 1e-3);
    }

    [Fact]
    public void TheResultPassesThroughTheStationsOnItsLine()
    {
        var profile = Walk(11, 10, 0);
        var tipper = TipperOf(profile, _ => 0.05);
        ImpedanceStation Station(double x, double y, double resistivity) => new(x, y, SurfaceImpedance.Of(resistivity, 45, Frequency));
        var withoutStations = new TipperIntegration(Frequency, Complex.NaN) { StationDistance = 5 };
        var integration = withoutStations with { Stations = [Station(0, 2, 100), Station(50, 20, 1), Station(100, -2, 30)] };

        var impedances = integration.Run(tipper, [profile], Workers.One).Impedances;

        Assert.Equal(100, SurfaceImpedance.ApparentResistivity(impedances[0], Frequency), 1e-6);
        Assert.Equal(30, SurfaceImpedance.ApparentResistivity(impedances[^1], Frequency), 1e-6);
        Assert.InRange(SurfaceImpedance.ApparentResistivity(impedances[5], Frequency), 30, 100);
        Assert.Equal([IntegrationOutcome.NoKnownImpedance], withoutStations.Run(tipper, [profile], Workers.One).Outcomes);
    }

    [Fact]
    public void ParkinsonsArrowsAreReversedAndDenseOnesThinned()
    {
        var profile = Walk(7, 10, 0);
        var tipper = TipperOf(profile, _ => new(0.2, -0.1));
        var arrows = InductionArrow.Along(tipper, profile.Track, profile.Track.Lines[0], ArrowConvention.Parkinson, spacing: 25).ToList();

        Assert.Equal([0.0, 30, 60], arrows.Select(pair => pair.Real.Foot.Real));
        Assert.Equal([270.0, 90], [arrows[0].Real.Azimuth, arrows[0].Imaginary.Azimuth]);
    }

    [Fact]
    public void KarousAndHjeltRecoverAUnitCurrentOneStepDown() =>
        Assert.Equal(1, VlfFilters.KarousHjelt(x => x / ((x * x) + 1), 0, 1), 1e-3);

    /// <summary>The four readings lie 1 and 3 steps apart, so that a slope of 1 % a step gives 4 %.</summary>
    [Fact]
    public void FrasersFilterOfARampIsEvenAndLiesMidwayBetweenTheReadings()
    {
        var profile = Walk(6, 10, 0);
        var tipper = TipperOf(profile, place => 0.001 * place);
        var line = VlfLine.Of(profile, tipper.Along(profile), givenStep: null)!;

        Assert.Equal([5.0, 15, 25, 35, 45], VlfLine.TrackOf([line]).X.Select(x => Math.Round(x, 9)));
        Assert.Equal([double.NaN, 4, 4, 4, double.NaN], line.Fraser(tipper, value => value.Real));
    }

    private static StraightProfile Walk(int records, double stepEast, double stepNorth)
    {
        double[] Steps(double step) => [.. Enumerable.Range(0, records).Select(i => i * step)];
        var track = new Track(Steps(stepEast), Steps(stepNorth), [new(new("1"), new(0, records))]);
        return StraightProfile.Of(track, track.Lines[0])!;
    }

    private static MeasuredTipper TipperOf(StraightProfile profile, Func<double, Complex> atPlace) =>
        new(Array.ConvertAll(profile.Records, record => atPlace(profile.PlaceOf(record))), Ty: null, Heading: default);
}
