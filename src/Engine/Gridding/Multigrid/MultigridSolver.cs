using System.Numerics;
using System.Runtime.CompilerServices;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Gridding.Multigrid;

internal readonly record struct Convergence(int Iterations, bool Reached);

/// <summary>Conjugate gradients on a positive definite <see cref="StencilMatrix"/>, preconditioned by a multigrid V-cycle.</summary>
internal static class MultigridSolver
{
    private const int MostIterations = 500;

    /// <param name="load">The right-hand side; it is used up.</param>
    /// <param name="tolerance">Iteration ends when no node has moved by more than this, nor by more than five times this in the step before.</param>
    public static (double[] Solution, Convergence Convergence) Solve(StencilMatrix matrix, double[] load, double tolerance, Workers workers)
    {
        var cycle = new Level(matrix, workers);
        double[] solution = matrix.NewVector(),
            direction = matrix.NewVector(),
            work = matrix.NewVector(),
            residual = load;
        var (previousEnergy, previousMove, iterations, isCalm) = (1.0, double.MaxValue, 0, false);
        for (; iterations < MostIterations && !isCalm; iterations++)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            cycle.Approximate(residual, work);
            var energy = Vectors.Dot(residual, work);
            if (energy <= 0)
            {
                return (solution, new(iterations, true));
            }

            Vectors.AddScaled(work, energy / previousEnergy, direction);
            (direction, work, previousEnergy) = (work, direction, energy);
            matrix.Residual(null, direction, work, workers);
            var length = -energy / Vectors.Dot(direction, work);
            Vectors.AddScaled(solution, length, direction);
            Vectors.AddScaled(residual, length, work);
            var move = length * Largest(direction);
            (isCalm, previousMove) = (move <= tolerance && previousMove <= 5 * tolerance, move);
        }

        return (solution, new(iterations, isCalm));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Largest(Span<double> values)
    {
        var largest = Vector<double>.Zero;
        foreach (var lanes in values.Wide())
        {
            largest = Vector.MaxNative(largest, Vector.Abs(lanes));
        }

        return Enumerable.Range(0, Vector<double>.Count).Max(lane => largest[lane]);
    }

    /// <summary>One grid of the hierarchy, with all coarser ones below it.</summary>
    private sealed class Level
    {
        private readonly StencilMatrix matrix;
        private readonly LineSmoother smoother;
        private readonly (Coarsening Transfer, Level Level, double[] Load, double[] Solution)? below;
        private readonly double[] denseFactor = [];

        public Level(StencilMatrix matrix, Workers workers)
        {
            this.matrix = matrix;
            var factoring = workers.Meanwhile(() => new LineSmoother(matrix, workers));
            if (Math.Max(matrix.Columns, matrix.Rows) > Coarsening.FewestNodes)
            {
                var transfer = new Coarsening(matrix);
                below = (transfer, new(transfer.Coarse, workers), transfer.Coarse.NewVector(), transfer.Coarse.NewVector());
            }
            else
            {
                denseFactor = FactorDensely();
            }

            smoother = factoring();
        }

        /// <summary>A symmetric V-cycle from zero, as conjugate gradients require.</summary>
        public void Approximate(double[] load, double[] x)
        {
            Array.Clear(x);
            if (below is not var (transfer, coarser, coarseLoad, coarseSolution))
            {
                SolveDensely(load, x);
                return;
            }

            smoother.RelaxColumns(load, x);
            smoother.RelaxRows(load, x, backward: false);
            Array.Clear(coarseLoad);
            for (var row = 0; row < matrix.Rows; row++)
            {
                transfer.Restrict(row, matrix.Row(smoother.Residual, row), coarseLoad);
            }

            coarser.Approximate(coarseLoad, coarseSolution);
            transfer.Prolong(coarseSolution, x);
            smoother.RelaxRows(load, x, backward: true);
            smoother.RelaxColumns(smoother.Residual, x);
        }

        private int[] Nodes() =>
            [.. Enumerable.Range(0, matrix.Rows * matrix.Columns).Select(i => matrix.Node(i % matrix.Columns, i / matrix.Columns))];

        private double[] FactorDensely()
        {
            var nodes = Nodes();
            var dense = new double[nodes.Length * nodes.Length];
            for (var from = 0; from < nodes.Length; from++)
            {
                foreach (var (right, down) in StencilMatrix.Steps)
                {
                    var to = Array.IndexOf(nodes, nodes[from] + right + (down * matrix.Stride));
                    if (to >= 0)
                    {
                        dense[(to * nodes.Length) + from] += matrix.Plane(right, down)[nodes[from]];
                    }
                }
            }

            Cholesky.Factor(dense, nodes.Length, nodes.Length);
            return dense;
        }

        private void SolveDensely(double[] load, double[] x)
        {
            var nodes = Nodes();
            var values = Array.ConvertAll(nodes, node => load[node]);
            Cholesky.Solve(denseFactor, nodes.Length, values);
            for (var i = 0; i < nodes.Length; i++)
            {
                x[nodes[i]] = values[i];
            }
        }
    }
}
