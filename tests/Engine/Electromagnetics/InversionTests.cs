using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Engine.Electromagnetics.Inversion;
using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Data.Surveys;
using CsCheck;
using MathNet.Numerics.LinearAlgebra;

namespace AeroGeo.Tests.Engine.Electromagnetics;

[Trait("Uses", "Vectors")]
public class InversionTests
{
    private static readonly CoilPair[] Coils =
    [
        .. new double[] { 380, 1770, 8300, 41_000, 129_500 }.Select(f => new CoilPair(CoilGeometry.Hcp, f, 7.92)),
    ];

    [Fact]
    public void AUniformEarthComesBackUniform() =>
        Seeded
            .LogBetween(0.3, 1000)
            .Holds(
                rho =>
                    Assert.All(NewInversion()(Readings(new([rho], [0])), 35)!.Earth.Resistivities, found =>
                        Assert.Equal(rho, found, 0.01 * rho)
                    ),
                30
            );

    [Fact]
    public void SaltWaterUnderFreshIsFoundAtItsDepth()
    {
        var fit = NewInversion()(Readings(new([80, 1.5], [0, 30])), 35)!;

        Assert.InRange(fit.Misfit, 0, 1);
        Assert.InRange(fit.Earth.At(8), 60, 130);
        Assert.InRange(fit.Earth.At(45), 1, 3);
        Assert.InRange(fit.DepthOfInvestigation, 40, 90);
    }

    [Fact]
    public void TheDepthOfInvestigationGrowsWithResistivity()
    {
        double Doi(double rho) => NewInversion()(Readings(new([rho], [0])), 35)!.DepthOfInvestigation;

        Assert.InRange(Doi(0.3), 0.5 * Induction.SkinDepth(0.3, 380), 2 * Induction.SkinDepth(0.3, 380));
        Assert.True(Doi(0.3) < Doi(3) && Doi(3) < Doi(30));
    }

    [Fact]
    public void AMissingFrequencyIsLeftOutAndStillPredicted()
    {
        var readings = Readings(new([20], [0]));
        var withheld = readings[4];
        readings[4] = readings[5] = double.NaN;

        Assert.Equal(withheld, NewInversion()(readings, 35)!.Predicted[4], 0.005 * withheld);
    }

    [Fact]
    public void JunkNeverThrowsNorTouchesTheNextSounding()
    {
        var (inversion, good) = (NewInversion(), Readings(new([300, 8, 100], [0, 6, 25])));
        var expected = NewInversion()(good, 35)!.Earth.Resistivities;
        var junk = Gen.OneOf(
            Seeded.Between(-5000, 5000),
            Seeded.LogBetween(1e-300, 1e300),
            Gen.OneOfConst(0, double.NaN, double.NegativeInfinity)
        );
        Gen.Select(junk.Array[10], Gen.OneOf(junk, Seeded.Between(0, 300)))
            .Holds(
                example =>
                {
                    var fit = inversion(example.Item1, example.Item2);
                    Assert.True(fit is null || (fit.Earth.IsValid && double.IsFinite(fit.Misfit)));
                    Assert.Equal(expected, inversion(good, 35)!.Earth.Resistivities);
                },
                500
            );
    }

    [Fact]
    public void TheNormalEquationsAgreeWithADenseSolver() =>
        Gen.Select(Gen.Int[1, 30], Gen.Int[1, 13], Gen.Int)
            .Holds(example =>
            {
                var (layers, data, seed) = example;
                var j = Matrix<double>.Build.Random(data, layers, seed) * 10;
                var gradient = Vector<double>.Build.Random(layers, seed / 2);
                var normal =
                    j.TransposeThisAndMultiply(j)
                    + (0.01 * Matrix<double>.Build.DenseIdentity(layers))
                    + Matrix<double>.Build.Dense(layers, layers, (a, b) => 2.0
                        * (
                            a == b ? (a > 0 ? 1 : 0) + (a < layers - 1 ? 1 : 0)
                            : Math.Abs(a - b) == 1 ? -1
                            : 0
                        ));
                var step = gradient.ToArray();

                var equations = new NormalEquations(layers, data);
                (normal - j.TransposeThisAndMultiply(j)).Diagonal().ToArray().CopyTo(equations.Diagonal, 0);
                Array.Fill(equations.Beside, -2);
                double[] rows = [.. j.EnumerateColumns().SelectMany(column => column.Concat(new double[Vectors.Padded(data) - data]))];
                equations.Solve(rows, step);
                equations.Assemble(rows);
                equations.Invert();
                Assert.All(normal.Inverse().EnumerateIndexed(), cell =>
                    Assert.Equal(cell.Item3, equations.Matrix[(cell.Item1 * equations.Width) + cell.Item2], 1e-7)
                );

                Assert.Equal(normal.Solve(gradient), step, (a, b) => Math.Abs(a - b) < 1e-7);
            });

    /// <summary>Inverts given readings at a given height, with the same scratch space each time.</summary>
    private static Func<double[], double, SoundingFit?> NewInversion()
    {
        var (columns, heights) = (Blocks.Empty(2 * Coils.Length, 1), new double[1]);
        var inversion = new SoundingInversion(
            new FdemSoundings(new(Coils, true), columns, heights, [.. Coils.Select(_ => new DataError(0.03, 2))]),
            ModelSettings.Default
        );
        return (readings, height) =>
        {
            readings.Index().ToList().ForEach(reading => columns[reading.Index][0] = reading.Item);
            heights[0] = height;
            return inversion.Invert(0);
        };
    }

    private static double[] Readings(LayeredEarth earth) =>
        [.. Coils.Select(pair => new ScalarResponse(pair, 35, true).Over(earth)).SelectMany(z => new[] { z.Real, z.Imaginary })];
}
