using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>Minimises one sounding's objective, by Gauss-Newton steps with Marquardt's damping.</summary>
internal sealed class Marquardt(SoundingProblem problem)
{
    private const int MostEvaluations = 50;

    private readonly double[] step = new double[problem.Anchor.Length];
    private ModelState trial = problem.NewState();

    public SoundingProblem Problem => problem;

    /// <summary>Holds the start model beforehand, and the result afterwards.</summary>
    public ModelState Current { get; private set; } = problem.NewState();

    public NormalEquations Equations { get; } = new(problem.Anchor.Length, problem.NewState().Predicted.Length);

    /// <returns>The number of responses that it took.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Minimise()
    {
        problem.Evaluate(Current);
        var evaluations = 1;
        for (double damping = 0; evaluations < MostEvaluations; evaluations++)
        {
            var promised = ProposeStep(damping);
            if (!(promised > 0.01 + (0.001 * Current.Objective)))
            {
                break;
            }

            problem.Evaluate(trial);
            var gain = (Current.Objective - trial.Objective) / promised;
            damping =
                gain > 0.6 ? damping / 3
                : gain > 0.2 ? damping
                : Math.Max(4 * damping, 0.25);
            if (gain > 0)
            {
                (Current, trial) = (trial, Current);
            }
        }

        return evaluations;
    }

    /// <summary>Leaves the normal matrix of the current model in <see cref="Equations"/>.</summary>
    public void Assemble(double damping)
    {
        problem.Constraints(Current, damping, Equations.Diagonal, Equations.Beside);
        Equations.Assemble(Current.Jacobian);
    }

    /// <summary>Puts the next model into the trial state, and returns the fall of the objective that linear theory promises.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ProposeStep(double damping)
    {
        Current.Descent.CopyTo(step, 0);
        problem.Constraints(Current, damping, Equations.Diagonal, Equations.Beside);
        Equations.Solve(Current.Jacobian, step);
        var ((share, lengthSquared), slope) = (
            problem.Advance(Current.Model, step, trial.Model),
            TensorPrimitives.Dot<double>(step, Current.Descent)
        );
        return share * ((2 * slope) - (share * (slope - (damping * lengthSquared))));
    }
}
