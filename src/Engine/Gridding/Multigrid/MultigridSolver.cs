using System.Numerics;
using System.Runtime.CompilerServices;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Gridding.Multigrid;

/// <summary>
/// Solves A·x = load for a positive definite <see cref="StencilMatrix"/>, by conjugate gradients (Hestenes and Stiefel 1952) that are
/// preconditioned by a multigrid <see cref="VCycle"/>.
/// </summary>
internal static class MultigridSolver
{
    private const int MostIterations = 500;

    /// <summary>The step before the last may have moved a node by this many tolerances.</summary>
    private const int PreviousMoveAllowance = 5;

    /// <param name="load">The right-hand side; it is used up.</param>
    /// <param name="tolerance">
    /// Iteration ends when no node has moved by more than this, nor by more than five times this in the step before.
    /// </param>
    public static (double[] Solution, Convergence Convergence) Solve(StencilMatrix matrix, double[] load, double tolerance, Workers workers)
    {
        var preconditioner = new VCycle(matrix, workers);
        var solution = matrix.NewVector();
        var direction = matrix.NewVector();
        var work = matrix.NewVector();
        var residual = load;
        var previousEnergy = 1.0;
        var previousMove = double.MaxValue;
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            preconditioner.Approximate(residual, work);
            var energy = Vectors.Dot(residual, work);
            if (energy <= 0)
            {
                return (solution, new(iteration, Reached: true));
            }

            // The new direction is built in the work vector. The old one's memory then takes −A·direction.
            Vectors.AddScaled(work, energy / previousEnergy, direction);
            (direction, work) = (work, direction);
            matrix.Residual(null, direction, work, workers);
            var stepLength = -energy / Vectors.Dot(direction, work);
            Vectors.AddScaled(solution, stepLength, direction);
            Vectors.AddScaled(residual, stepLength, work);
            var move = stepLength * LargestMagnitude(direction);
            if (move <= tolerance && previousMove <= PreviousMoveAllowance * tolerance)
            {
                return (solution, new(iteration + 1, Reached: true));
            }

            previousEnergy = energy;
            previousMove = move;
        }

        return (solution, new(MostIterations, Reached: false));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double LargestMagnitude(Span<double> values)
    {
        var largest = Vector<double>.Zero;
        foreach (var lanes in values.Wide())
        {
            largest = Vector.MaxNative(largest, Vector.Abs(lanes));
        }

        return Enumerable.Range(0, Vector<double>.Count).Max(lane => largest[lane]);
    }
}
