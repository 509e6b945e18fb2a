using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using CsCheck;

namespace AeroGeo.Tests.Engine.Electromagnetics;

[Trait("Uses", "Vectors")]
public class HalfSpaceTests
{
    /// <summary>Line 1.1, record 11660 of the Jever survey, as BGR published it (Ullmann et al. 2017).</summary>
    [Theory]
    [InlineData(380, 7.918, 285.97, 352.77, 3.44, 7.57, 31.51)]
    [InlineData(129_500, 7.906, 3102.57, 593.01, 10.30, 0.60, 2.84)]
    public void MeetsThePublishedJeverValues(
        double frequency,
        double separation,
        double inPhase,
        double quadrature,
        double rho,
        double depth,
        double centroid
    )
    {
        var found = HalfSpace.Solve(new(new(CoilGeometry.Hcp, frequency, separation), true), new(inPhase, quadrature), 30.74)!.Value;

        Assert.Equal(rho, found.Resistivity, 0.002 * rho);
        Assert.Equal(depth, found.ApparentDepth, 0.01);
        Assert.Equal(centroid, found.CentroidDepth, 0.015);
    }

    [Fact]
    public void DisplacementCurrentsMatterAtTheHighestFrequency()
    {
        var found = HalfSpace.Solve(new(new(CoilGeometry.Hcp, 129_500, 7.906), false), new(3102.57, 593.01), 30.74)!.Value;

        Assert.Equal(9.74, found.Resistivity, 0.01);
        Assert.Equal(0.48, found.ApparentDepth, 0.01);
    }

    [Fact]
    public void FindsAnyHalfSpaceFromAWrongHeight() =>
        Gen.Select(
                Gen.Enum<CoilGeometry>(),
                Seeded.LogBetween(300, 140_000),
                Seeded.LogBetween(0.2, 10_000),
                Seeded.Between(20, 150),
                Seeded.Between(0.5, 1.5)
            )
            .Holds(
                example =>
                {
                    var (geometry, frequency, rho, distance, heightError) = example;
                    var coils = new CoilPair(geometry, frequency, geometry == CoilGeometry.Vcp ? 21.36 : 8);
                    var reading = new ScalarResponse(coils, distance, true).Over(new([rho], [0]));
                    if (Math.Min(reading.Real, reading.Imaginary) >= 1)
                    {
                        var found = HalfSpace.Solve(new(coils, true), reading, distance * heightError)!.Value;
                        Assert.Equal(rho, found.Resistivity, 0.002 * rho);
                        Assert.Equal(distance * (1 - heightError), found.ApparentDepth, 0.03);
                    }
                },
                1000
            );

    [Theory]
    [InlineData(-5, 100)]
    [InlineData(100, -5)]
    [InlineData(0, 0)]
    [InlineData(double.NaN, 100)]
    [InlineData(double.PositiveInfinity, 100)]
    [InlineData(1e9, 1e9)]
    [InlineData(1e-30, 1e-30)]
    public void AnImpossibleReadingHasNoHalfSpace(double inPhase, double quadrature) =>
        Assert.Null(HalfSpace.Solve(new(new(CoilGeometry.Hcp, 380, 7.918), true), new(inPhase, quadrature), 30));
}
