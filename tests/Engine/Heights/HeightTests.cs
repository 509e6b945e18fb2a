using AeroGeo.Engine.Heights;
using AeroGeo.Engine.Signals;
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
        Assert.Equal(metres, Barometry.Height(hectopascals), (0.0015 * metres) + 1e-9);

    [Theory]
    [InlineData(95_461, "Pa")]
    [InlineData(954.61, "hPa")]
    [InlineData(95.461, "kPa")]
    public void ThePressuresUnitIsToldByItsSizeAndDropOutsAreLeftOut(double reading, string symbol)
    {
        double[] readings = [reading, 0, reading, double.NaN, reading];

        var unit = Barometry.UnitOf(Barometry.TypicalReading(readings))!;

        Assert.Equal(symbol, unit.Symbol);
        Assert.Equal([500, double.NaN, 500, double.NaN, 500], Barometry.Heights(readings, unit), Within(1));
    }

    [Fact]
    public void AReadingBetweenTheUnitsIsNoPressure() => Assert.Null(Barometry.UnitOf(5000));

    /// <summary>The heights are 5 + 0.2 · reading, with errors of ±1 m that neither shift nor tilt the line.</summary>
    [Fact]
    public void ACalibrationClimbGivesFactorOffsetAndMisfit()
    {
        double[] readings = [100, 200, 300, 400];
        double[] heights = [26, 44, 64, 86];

        var calibration = AltimeterCalibration.FromClimb(readings, heights);

        Assert.Equal(0.2, calibration.Factor, 1e-12);
        Assert.Equal(5, calibration.Offset, 1e-9);
        Assert.Equal(1, calibration.Misfit(readings, heights), 1e-9);
    }

    [Fact]
    public void ReadingsAreCalibratedBeforeTheyAreSetUpright()
    {
        var calibration = new AltimeterCalibration(Factor: 2, Offset: -20);

        Assert.Equal([40, double.NaN], calibration.Heights([50, 10], tiltDegrees: 60), Within(1e-9));
        Assert.Equal([80, 20, double.NaN], calibration.Heights([50, 50, 50], [0, 60, 0], [0, -60, 90]), Within(1e-9));
    }

    [Fact]
    public void DriftIsRemovedWithoutTakingOnTheReferencesShortErrors()
    {
        double[] distance = [.. Enumerable.Range(0, 2000).Select(i => 4.0 * i)];
        var axis = new LineAxis(new(distance, new double[distance.Length], []), null, new(0, distance.Length), AxisUnit.Metres);
        var truth = Array.ConvertAll(distance, metres => 80 + (10 * Math.Sin(metres / 100)));
        double[] drifting = [.. truth.Select((height, i) => height + 3 + (0.001 * distance[i]))];
        double[] reference = [.. truth.Select((height, i) => i is >= 1000 and < 1010 ? height - 15 : height)];

        Assert.Equal(truth, HeightDrift.Remove(axis, drifting, reference, driftLength: 3000), Within(0.05));
    }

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

    private static Func<double, double, bool> Within(double tolerance) =>
        (expected, actual) => expected.Equals(actual) || Math.Abs(expected - actual) <= tolerance;
}
