using AeroGeo.Engine;
using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Numerics;
using CsCheck;
using MathNet.Numerics.LinearAlgebra;

namespace AeroGeo.Tests.Engine.Gridding;

[Trait("Uses", "Vectors")]
public class GridderTests
{
    [Fact]
    public void APlaneComesBackExactlyAtAnyLineDirectionAndTension() =>
        Gen.Select(Seeded.Between(0, 180), Seeded.Between(0, 1))
            .Holds(
                example =>
                {
                    static double Plane(double x, double y) => 100 + (0.03 * x) - (0.02 * y);
                    var (direction, tension) = example;
                    var (x, y) = Lines(direction, 1000);
                    Assert.InRange(WorstError(Grid(x, y, Plane, tension), Plane, 2000), 0, 1e-4);
                },
                20
            );

    [Theory]
    [InlineData(0)]
    [InlineData(30)]
    [InlineData(45)]
    [InlineData(90)]
    public void ASmoothFieldIsRecoveredInFewIterations(double direction)
    {
        static double Waves(double x, double y) => Math.Sin(x / 400) * Math.Cos(y / 300);
        var (x, y) = Lines(direction, 6000);
        var grid = Grid(x, y, Waves, 0);

        // The error bound of a cubic spline, 5/384 (kh)⁴, for this wavenumber and line spacing.
        Assert.InRange(WorstError(grid, Waves, 2000), 0, 5.0 / 384 * Math.Pow(200 * double.Hypot(1.0 / 400, 1.0 / 300), 4));
        Assert.InRange(grid.Iterations, 1, 40);
    }

    /// <summary>Without tension, and far from the edges, the surface is the thin-plate spline: a sum of r² ln r.</summary>
    [Fact]
    public void ScatteredPointsGiveTheThinPlateSpline()
    {
        double[] x = [-610, 520, 30, -280, 700, -720, 190, 0],
            y = [-540, -660, 45, 690, 410, 130, -250, 830],
            z = [0, 2, 10, -3, 4, 1, 6, 0];
        double[] Basis(double px, double py) =>
            [.. x.Zip(y, (a, b) => double.Hypot(px - a, py - b) / 1000).Select(r => r == 0 ? 0 : r * r * Math.Log(r)), 1, px, py];
        var system = Matrix<double>.Build.DenseOfRowArrays([
            .. x.Zip(y, Basis),
            [.. x.Select(_ => 1.0), 0, 0, 0],
            [.. x, 0, 0, 0],
            [.. y, 0, 0, 0],
        ]);
        var weights = system.Solve(Vector<double>.Build.Dense([.. z, 0, 0, 0]));
        var frame = GridFrame.Around(new(-4000, -4000, 4000, 4000), 25);

        var (values, convergence) = new Gridder(frame, 1e9, new MinimumCurvature(0)).Grid(x, y, z, null, Workers.One);

        Assert.True(convergence.Reached);
        Assert.InRange(
            WorstError((frame, values, 0), (px, py) => weights.DotProduct(Vector<double>.Build.Dense(Basis(px, py))), 700),
            0,
            0.05
        );
    }

    [Fact]
    public void TensionCurbsTheOvershootAtAStep()
    {
        var (x, y) = Lines(90, 2000);
        double Overshoot(double tension) => WorstError(Grid(x, y, (east, _) => east > 100 ? 1 : 0, tension), (_, _) => 0.5, 600) - 0.5;

        Assert.True(Overshoot(0.9) < Overshoot(0) / 2, $"{Overshoot(0)}, {Overshoot(0.9)}");
    }

    [Fact]
    public void TheLogOptionInterpolatesGeometrically()
    {
        double[] x = [5, 5, 5, 205, 205, 205, 105],
            y = [5, 105, 205, 5, 105, 205, 105];
        var frame = GridFrame.Around(Extent.Around(x, y)!.Value, 10);

        var (values, _) = new Gridder(frame, 500, new MinimumCurvature(0.25), Logarithmic: true).Grid(
            x,
            y,
            [1, 1, 1, 100, 100, 100, -7],
            null,
            Workers.One
        );

        Assert.Equal(10, values[frame.IndexOf(105, 105)], 1e-3);
    }

    [Fact]
    public void CellsFarFromDataOrNearerToUnknownsAreEmpty()
    {
        double[] x = [5, 105, 1005],
            y = [5, 5, 5];
        var frame = GridFrame.Around(Extent.Around(x, y)!.Value, 10);

        var (values, _) = new Gridder(frame, 200, new MinimumCurvature(0.25)).Grid(
            x,
            y,
            [3, double.NaN, 3],
            [false, true, false],
            Workers.One
        );

        Assert.Equal([3, float.NaN, float.NaN, 3], new[] { 45, 65, 795, 805 }.Select(east => values[frame.IndexOf(east, 5)]));
    }

    [Fact]
    public void AnyScatterInAnyFrameConverges() =>
        Gen.Select(Gen.Int[1, 40], Seeded.LogBetween(1, 900), Seeded.LogBetween(1, 900), Gen.Bool, Gen.Int)
            .Holds(example =>
            {
                var (count, width, height, taut, seed) = example;
                var random = new Random(seed);
                double[] Draw(double size) => [.. Enumerable.Range(0, count).Select(_ => size * random.NextDouble())];
                double[] x = Draw(width),
                    y = Draw(height);

                var (values, convergence) = new Gridder(
                    GridFrame.Around(Extent.Around(x, y)!.Value, 10),
                    1e9,
                    new MinimumCurvature(taut ? 1 : 0)
                ).Grid(x, y, Draw(1), null, Workers.One);

                Assert.True(convergence.Reached && values.All(float.IsFinite));
            });

    [Fact]
    public void DistancesAreThoseOfABruteForceSearch() =>
        Gen.Select(Gen.Int[1, 30], Gen.Int[1, 30], Gen.Int[0, 899].Array[1, 9])
            .Holds(example =>
            {
                var (columns, rows, draws) = example;
                var frame = new GridFrame(0, 0, 1, columns, rows);
                var marked = Array.ConvertAll(draws, cell => cell % frame.Count);
                double Between(int one, int other) =>
                    double.Hypot((one % columns) - (other % columns), (one / columns) - (other / columns));
                var expected = Enumerable.Range(0, frame.Count).Select(cell => (float)marked.Min(other => Between(cell, other)));

                Assert.Equal(expected, DistanceField.To(frame, marked));
            });

    /// <summary>Lines 200 m apart across a square centred on the origin, at an angle in degrees from east.</summary>
    private static (double[] X, double[] Y) Lines(double direction, int size)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(direction));
        var points = (
            from line in Enumerable.Range(0, (size / 200) + 1)
            from sample in Enumerable.Range(0, size / 5)
            select (Along: (5.0 * sample) - (size / 2), Across: (200.0 * line) - (size / 2) + (9 * Math.Sin((sample / 50.0) + line)))
        ).ToList();
        return ([.. points.Select(p => (p.Along * cos) - (p.Across * sin))], [.. points.Select(p => (p.Along * sin) + (p.Across * cos))]);
    }

    private static (GridFrame Frame, float[] Values, int Iterations) Grid(
        double[] x,
        double[] y,
        Func<double, double, double> field,
        double tension
    )
    {
        var frame = GridFrame.Around(Extent.Around(x, y)!.Value, 40);
        var (values, convergence) = new Gridder(frame, 200, new MinimumCurvature(tension)).Grid(
            x,
            y,
            [.. x.Zip(y, field)],
            null,
            Workers.One
        );
        Assert.True(convergence.Reached);
        return (frame, values, convergence.Iterations);
    }

    private static double WorstError(
        (GridFrame Frame, float[] Values, int Iterations) grid,
        Func<double, double, double> truth,
        double radius
    ) =>
        (
            from cell in Enumerable.Range(0, grid.Frame.Count)
            let x = grid.Frame.West + (((cell % grid.Frame.Columns) + 0.5) * grid.Frame.Cell)
            let y = grid.Frame.North - (((cell / grid.Frame.Columns) + 0.5) * grid.Frame.Cell)
            where double.Hypot(x, y) < radius && float.IsFinite(grid.Values[cell])
            select Math.Abs(grid.Values[cell] - truth(x, y))
        ).Max();
}
