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
        var inversion = NewInversion();
        var good = Readings(new([300, 8, 100], [0, 6, 25]));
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
                    var (readings, height) = example;
                    var fit = inversion(readings, height);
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
                var regularisation = Matrix<double>.Build.DenseIdentity(layers) * 0.01;
                for (var layer = 1; layer < layers; layer++)
                {
                    regularisation[layer - 1, layer - 1] += 2;
                    regularisation[layer, layer] += 2;
                    regularisation[layer, layer - 1] = regularisation[layer - 1, layer] = -2;
                }

                var normal = j.TransposeThisAndMultiply(j) + regularisation;
                var step = gradient.ToArray();

                var equations = new NormalEquations(layers, data);
                regularisation.Diagonal().ToArray().CopyTo(equations.Diagonal, 0);
                Array.Fill(equations.Subdiagonal, -2);
                double[] rows = [.. j.EnumerateColumns().SelectMany(column => column.Concat(new double[Vectors.Padded(data) - data]))];
                equations.Solve(rows, step);
                equations.Assemble(rows);
                equations.Invert();
                foreach (var (row, column, expected) in normal.Inverse().EnumerateIndexed())
                {
                    Assert.Equal(expected, equations.Matrix[(row * equations.Width) + column], 1e-7);
                }

                Assert.Equal(normal.Solve(gradient), step, (a, b) => Math.Abs(a - b) < 1e-7);
            });

    /// <summary>Inverts given readings at a given height, with the same scratch space each time.</summary>
    private static Func<double[], double, SoundingFit?> NewInversion()
    {
        var columns = Blocks.Empty(2 * Coils.Length, 1);
        var heights = new double[1];
        var inversion = new SoundingInversion(
            new FdemSoundings(new(Coils, true), columns, heights, [.. Coils.Select(_ => new DataError(0.03, 2))]),
            ModelSettings.Default
        );
        return (readings, height) =>
        {
            foreach (var (column, reading) in columns.Zip(readings))
            {
                column[0] = reading;
            }

            heights[0] = height;
            return inversion.Invert(0);
        };
    }

    private static double[] Readings(LayeredEarth earth) =>
        [.. Coils.Select(pair => new ScalarResponse(pair, 35, true).Over(earth)).SelectMany(z => new[] { z.Real, z.Imaginary })];
}
