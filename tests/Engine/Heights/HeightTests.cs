using AeroGeo.Engine.Heights;
using CsCheck;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tests.Engine.Heights;

public class HeightTests
{
    /// <summary>The table of the ICAO standard atmosphere; the published formula's rounded exponent costs 0.14 %.</summary>
    [Theory]
    [InlineData(1013.25, 0)]
    [InlineData(954.61, 500)]
    [InlineData(794.95, 2000)]
    public void PressureGivesTheStandardAtmospheresHeight(double hectopascals, double metres) =>
        Assert.Equal(metres, Altimetry.Barometric(hectopascals), (0.0015 * metres) + 1e-9);

    /// <summary>Ullmann et al. (2017) give half a metre in thirty for a swing of 10°.</summary>
    [Fact]
    public void ATiltedLaserReadsTooFar() => Assert.Equal(0.46, 30 - Altimetry.Upright(30, 0, -10), 0.005);

    [Fact]
    public void AWoodThatLetsSomeShotsThroughIsRemovedAndOpenGroundKept() =>
        Gen.Int.Holds(
            seed =>
            {
                var random = new Random(seed);
                var truth = Enumerable.Range(0, 1200).Select(i => 45 + (6 * Math.Sin(i / 40.0))).ToArray();
                var measured = truth
                    .Select(
                        (height, i) =>
                            height
                            + Normal.Sample(random, 0, 0.05)
                            + (i == 150 ? 25 : 0)
                            - (i is >= 400 and < 700 && random.NextDouble() > 0.3 ? 8 + (12 * random.NextDouble()) : 0)
                    )
                    .ToArray();

                var errors = CanopyFilter.Apply(measured, 1).Zip(truth, (found, real) => found - real).ToArray();

                // Uncorrected, the wood is 12 m RMS.
                Assert.InRange(errors[400..700].RootMeanSquare(), 0, 1.2);
                Assert.InRange(errors[..330].Concat(errors[770..]).MaximumAbsolute(), 0, 0.7);
            },
            20
        );
}
