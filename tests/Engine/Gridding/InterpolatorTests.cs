using AeroGeo.Engine;
using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tests.Engine.Gridding;

public class InterpolatorTests
{
    private static readonly GridFrame Frame = GridFrame.Around(new Extent(0, 0, 3000, 3000), 50);

    /// <summary>The textbook system with its Lagrange multiplier, in terms of the variogram.</summary>
    [Fact]
    public void KrigingSolvesTheOrdinaryKrigingEquations()
    {
        double[] x = [1010, 1320, 1190, 1405, 980],
            y = [1015, 1060, 1430, 1310, 1280],
            values = [3, 7, 4, 9, 1];
        static double Gamma(double distance) => 4 * (1 - Math.Exp(-3 * distance / 900));
        var system = Matrix<double>.Build.Dense(6, 6, (i, k) =>
            i == 5 || k == 5 ? (i == k ? 0 : 1) : Gamma(double.Hypot(x[i] - x[k], y[i] - y[k]))
        );
        var toPlace = Vector<double>.Build.Dense(6, i => i == 5 ? 1 : Gamma(double.Hypot(x[i] - 1175, y[i] - 1225)));
        var weights = system.Solve(toPlace);

        var surface = new Gridder(Frame, 1000, new Kriging(1500, new(VariogramShape.Exponential, 0, 4, 900))).Grid(
            x,
            y,
            values,
            null,
            Workers.One
        );

        Assert.Equal(values.Zip(weights, (value, weight) => value * weight).Sum(), surface.Values[Frame.IndexOf(1175, 1225)], 1e-5);
        Assert.Equal(Math.Sqrt(weights * toPlace), surface.Deviations![Frame.IndexOf(1175, 1225)], 1e-5);
    }

    /// <summary>The errors come from the rare short waves, so it takes thousands of waves to make a fair random field.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void TheErrorsOfAFittedVariogramHaveTheSizeThatItStates(int seed)
    {
        var random = new Random(seed);
        var waves = Enumerable
            .Range(0, 4000)
            .Select(_ => (Scale: 1 / (500 * Math.Sqrt(ChiSquared.Sample(random, 3) / 3)), Phase: Math.Tau * random.NextDouble()))
            .Select(wave => (East: Normal.Sample(random, 0, wave.Scale), North: Normal.Sample(random, 0, wave.Scale), wave.Phase))
            .ToArray();
        double Field(double x, double y) => waves.Sum(wave => Math.Cos((wave.East * x) + (wave.North * y) + wave.Phase));

        var surface = OnLines(new Kriging(600), Field);

        var scores = Fields
            .On(Frame, Field)
            .Select((truth, cell) => (double)(surface.Values[cell] - truth) / surface.Deviations![cell])
            .Where(double.IsFinite);
        Assert.InRange(scores.RootMeanSquare(), 0.6, 1.5);
    }

    [Fact]
    public void InverseDistanceNeverOvershootsAStep() =>
        Assert.All(OnLines(new InverseDistance(600, 2), (x, y) => x + y > 3000 ? 10 : 0).Values.Where(float.IsFinite), value =>
            Assert.InRange(value, 0, 10)
        );

    [Theory]
    [InlineData(20)]
    [InlineData(-45)]
    public void TheAnisotropicSheetCarriesADykeAcrossTheLines(double fromSquare)
    {
        var (sin, cos) = double.SinCosPi(fromSquare / 180);
        double Dyke(double x, double y) => 100 / (1 + Math.Pow((((y - 1500) * cos) - ((x - 1500) * sin)) / 80, 2));
        double Error(IInterpolator method) =>
            Fields
                .On(Frame, Dyke, (x, y) => double.Hypot(x - 1500, y - 1500) < 1200)
                .Zip(OnLines(method, Dyke).Values, (truth, value) => (double)value - truth)
                .Where(double.IsFinite)
                .RootMeanSquare();

        Assert.InRange(Error(new AnisotropicCurvature(0.25, Math.PI / 2, 200)) / Error(new MinimumCurvature(0.25)), 0, 0.6);
    }

    private static Surface<float> OnLines(IInterpolator method, Func<double, double, double> field)
    {
        double[] x = [.. Enumerable.Range(0, 16 * 301).Select(i => 200.0 * (i / 301))],
            y = [.. Enumerable.Range(0, 16 * 301).Select(i => 10.0 * (i % 301))];
        return new Gridder(Frame, 110, method).Grid(x, y, [.. x.Zip(y, field)], null, Workers.One);
    }
}
