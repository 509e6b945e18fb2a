using AeroGeo.Engine.Gravity;

namespace AeroGeo.Tests.Engine.Gravity;

public class DensityTests
{
    private const double Plate = 2 * Math.PI * 6.6743e-11 * 1e5;

    [Fact]
    public void BothMethodsRecoverTheDensityOfAHillWithItsTerrain()
    {
        const double density = 2300;
        double[] heights = [10, 80, 200, 120, 30, double.NaN];
        double[] terrain = [0.1, 0.5, 0.9, 0.2, 0.3, 0];
        double[] freeAir = [.. heights.Zip(terrain, (height, correction) => 7 + (density * ((Plate * height) - (correction / 2670))))];
        var relief = ReliefDensity.Of(heights, freeAir, terrain, terrainDensity: 2670);
        Assert.Equal(5, relief.Count);
        Assert.Equal(density, relief.Nettleton(), 1e-6);
        Assert.Equal(density, relief.Parasnis().Slope, 1e-6);
        Assert.All(relief.Bouguer(density), anomaly => Assert.Equal(7, anomaly, 1e-9));
        Assert.InRange(relief.CorrelationAt(density - 100), 0.99, 1);
    }

    [Fact]
    public void ABoreholeGivesEachLayersDensityFromReadingsInAnyOrder()
    {
        static double Rise(double metres, double density) => metres * (0.3086 - (2 * Plate * density));
        var middle = Rise(10, 2000);
        var intervals = Densities.InBorehole([(130, middle + Rise(20, 2700)), (110, middle + 0.01), (100, 0), (110, middle - 0.01)]);
        var rounded = intervals.ConvertAll(interval => interval with { Density = Math.Round(interval.Density, 6) });
        Assert.Equal([new(100, 110, 2000), new(110, 130, 2700)], rounded);
    }

    [Fact]
    public void VelocitiesWithoutTemperaturesTakeTheUsualCrusts()
    {
        // At 10 km the crust has 10 + 240 − 20 °C, and 0.27468 GPa.
        const double laboratoryVelocity = 6500 - (120 * 0.27468) + (0.45 * 205);
        var densities = Densities.SobolevBabeyko([6500, 5000], [10_000, 0], celsius: null);
        Assert.Equal((0.446 * laboratoryVelocity) - 74 + (60 * 0.27468) - (0.09 * 205), densities[0], 1e-6);
        Assert.Equal(double.NaN, densities[1]);
    }
}
