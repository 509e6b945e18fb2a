using AeroGeo.Engine.Numerics;

namespace AeroGeo.Tests.Engine.Numerics;

public class ContrastStretchTests
{
    private static readonly float[] Squares = [.. Enumerable.Range(0, 1000).Select(i => (float)i * i), float.NaN];

    [Theory]
    [InlineData(false, 65)]
    [InlineData(true, 128)]
    public void TheMedianOfSquaresIsAQuarterBrightUnlessEqualised(bool equalised, float median)
    {
        var stretch = ContrastStretch.Of(Squares, equalised);

        Assert.Equal(979_000, stretch.High);
        Assert.Equal([0, median, 255, float.NaN], new[] { 5, 500, 995, 1000 }.Select(cell => stretch.Brightness[cell]));
    }

    [Fact]
    public void AFlatGridIsMidGrey() => Assert.Equal([128f, 128f], ContrastStretch.Of([3, 3], equalised: false).Brightness);
}
