using AeroGeo.Engine.Electromagnetics;

namespace AeroGeo.Tests.Engine.Electromagnetics;

public class LayeredEarthTests
{
    private static readonly LayeredEarth Earth = new([100, 1, 50], [0, 10, 20]);

    [Theory]
    [InlineData(-0.1, double.NaN)]
    [InlineData(double.NaN, double.NaN)]
    [InlineData(0, 100)]
    [InlineData(10, 1)]
    [InlineData(5000, 50)]
    public void ABoundaryBelongsToTheLayerBelow(double depth, double expected) => Assert.Equal(expected, Earth.At(depth));

    [Fact]
    public void MeansAreWeightedByThickness()
    {
        Assert.Equal(10, Earth.MeanBetween(5, 15, LayerMean.Geometric), 9);
        Assert.Equal(200 / 101.0, Earth.MeanBetween(5, 15, LayerMean.Harmonic), 9);
        Assert.Equal(50.5, Earth.MeanBetween(5, 15, LayerMean.Arithmetic), 9);
        Assert.Equal(100, Earth.MeanBetween(-8, 2, LayerMean.Geometric), 9);
        Assert.Equal(double.NaN, Earth.MeanBetween(-8, -2, LayerMean.Geometric));
    }

    [Theory]
    [InlineData(4, 1, 7, new double[] { 0, 1, 3, 7 })]
    [InlineData(4, 2, 6, new double[] { 0, 2, 4, 6 })]
    [InlineData(3, 1, 10, new double[] { 0, 1, 10 })]
    [InlineData(2, 1, 10, new double[] { 0, 10 })]
    public void LayersGrowByAConstantFactor(int layers, double first, double last, double[] expected) =>
        Assert.Equal(expected, LayeredEarth.GrowingTops(layers, first, last));
}
