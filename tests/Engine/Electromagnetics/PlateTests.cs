using System.Numerics;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using Xunit.Abstractions;

namespace AeroGeo.Tests.Engine.Electromagnetics;

/// <summary>The half-plane's response against two other methods: a network of current loops, and Sommerfeld's potential.</summary>
public class PlateTests(ITestOutputHelper output)
{
    [Fact]
    public void ThePlatesOfTheLoopNetworkAreFoundAgain() =>
        Assert.All(PlateReference.All, plate =>
        {
            var found = VerticalPlate.Of(new(CoilGeometry.Vcx, plate.Frequency, plate.Separation), plate.Profile[0]);
            output.WriteLine($"{plate.Conductance} S at {plate.Distance} m: {found}");
            Assert.Equal(plate.Conductance, found.Conductance, 0.05 * plate.Conductance);
            Assert.Equal(plate.Distance, found.Distance, 0.02 * plate.Distance);
        });

    [Theory]
    [InlineData(1)]
    [InlineData(0.25)]
    [InlineData(0.05)]
    public void APerfectConductorGivesSommerfeldsResponse(double separation) =>
        Assert.Equal(1, HalfPlane.Peak(1e9, separation).Real / Sommerfeld(separation), 0.001);

    [Theory]
    [InlineData(0.01, 1.2)]
    [InlineData(0.01, 30)]
    [InlineData(2, 1.2)]
    [InlineData(3000, 1.2)]
    [InlineData(3000, 30)]
    public void TheSearchReachesPoorAndGoodConductorsNearAndFar(double responseParameter, double separations)
    {
        var found = VerticalPlate.Of(new(CoilGeometry.Vcx, 900, 8), HalfPlane.Peak(responseParameter, 1 / separations));
        Assert.Equal(8 * separations, found.Distance, 0.05);
    }

    [Theory]
    [InlineData(-5, 5)]
    [InlineData(5, 0)]
    [InlineData(50_000, 50_000)]
    public void AnAnomalyThatNoPlateGivesHasNone(double inphase, double quadrature) =>
        Assert.Equal(new(double.NaN, double.NaN), VerticalPlate.Of(new(CoilGeometry.Vcx, 900, 8), new Complex(inphase, quadrature)));

    /// <summary>The peak in ppm, 1 m above the edge: the mixed derivative of the potential, over the primary's 2 / separation³.</summary>
    private static double Sommerfeld(double separation)
    {
        const double step = 0.001;
        var half = separation / 2;
        var mixedDifference =
            SecondaryPotential(step - half, half + step)
            - SecondaryPotential(step - half, half - step)
            - SecondaryPotential(-step - half, half + step)
            + SecondaryPotential(-step - half, half - step);
        return Math.Abs(1e6 * mixedDifference / (4 * step * step) * Math.Pow(separation, 3) / 2);
    }

    /// <summary>The two-sheeted potential of a unit pole, less its primary 1/R. Both places are metres from the plane.</summary>
    private static double SecondaryPotential(double source, double receiver)
    {
        static double Sheet(double distance, double opening) => Math.Atan2(distance, -opening) / (Math.PI * distance);
        var sourceAngle = Math.Atan(source) + Math.PI;
        var receiverAngle = Math.Atan(receiver) + Math.PI;
        var reach = 2 * Math.Sqrt(double.Hypot(source, 1) * double.Hypot(receiver, 1));
        var ofImage = Sheet(Math.Abs(receiver + source) + 1e-12, reach * Math.Cos((sourceAngle + receiverAngle) / 2));
        return ofImage - Sheet(Math.Abs(receiver - source), -reach * Math.Cos((sourceAngle - receiverAngle) / 2));
    }
}
