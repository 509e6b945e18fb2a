using AeroGeo.Engine;
using AeroGeo.Engine.Electromagnetics.Inversion;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Tests.Engine.Electromagnetics;

public class RegularisationTests
{
    /// <summary>Three lines of four soundings 25 m apart, at 0, 100 and 1,000 m east.</summary>
    private static readonly Track ThreeLines = new(
        [0, 0, 0, 0, 100, 100, 100, 100, 1000, 1000, 1000, 1000],
        [0, 25, 50, 75, 0, 25, 50, 75, 0, 25, 50, 75],
        [.. RecordRange.Cut(12, 4).Select(records => new FlightLine(new($"{records.Start}"), records))]
    );

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 2)]
    public void AStepByTheVerticalFactorHasItsStatedCost(bool isBlocky, double cost)
    {
        var settings = new ModelSettings([0, 10], VerticalFactor: 3) { Blocky = isBlocky };
        var state = new ModelState(settings, dataCount: 1);
        state.Model[1] = Math.Log(3);

        Assert.Equal(cost, new Regularisation(settings, new(settings)).AddTo(state), 1e-12);
    }

    [Theory]
    [InlineData(0, 2)]
    [InlineData(50, 4)]
    [InlineData(75, 16)]
    [InlineData(100, 1_048_576)]
    public void APriorFadesWithDistance(double distance, double factor) =>
        Assert.Equal(factor, new Prior(new([10], [0]), Factor: 2).FadedAt(distance, reach: 100).Factor, 1e-6);

    [Theory]
    [InlineData(25, 1)]
    [InlineData(50, 0.25)]
    [InlineData(0, 100)]
    [InlineData(301, 0)]
    [InlineData(double.NaN, 0)]
    public void ALateralConstraintLoosensWithDistance(double distance, double weight) =>
        Assert.Equal(weight, LateralSettings.Lci.WeightAt(distance), 1e-12);

    [Fact]
    public void APartIsInvertedWithItsWholeLines()
    {
        Assert.Equal([0, 1, 2, 3], Surroundings.Of(new(1, 2), ThreeLines, LateralSettings.Lci));
        Assert.Equal([4, 5, 6, 7, 8, 9, 10, 11], Surroundings.Of(new(7, 2), ThreeLines, LateralSettings.Lci));
    }

    [Fact]
    public void SpatialConstraintsAddTheLinesWithinReach() =>
        Assert.Equal([0, 1, 2, 3, 4, 5, 6, 7], Surroundings.Of(new(1, 2), ThreeLines, LateralSettings.Sci with { MaxDistance = 150 }));
}
