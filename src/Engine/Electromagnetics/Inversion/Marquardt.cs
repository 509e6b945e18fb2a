using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>Minimises one sounding's objective, by Gauss-Newton steps with damping (Marquardt 1963).</summary>
/// <remarks>
/// A step δ solves (JᵀJ + R + λD) δ = g, with J the Jacobian, R the regularisation's matrix, λ the damping, δᵀDδ the step's squared
/// length, and g minus half the gradient. The damping follows the gain ratio, which is the objective's real fall over the promised one.
/// The thresholds are our own.
/// </remarks>
internal sealed class Marquardt(SoundingProblem problem)
{
    /// <summary>A change of a sounding's objective is negligible up to this much, plus <see cref="NegligibleShare"/> of it.</summary>
    public const double NegligibleChange = 0.01;
    public const double NegligibleShare = 0.001;

    private const int MostEvaluations = 50;
    private const double GoodGainRatio = 0.6;
    private const double FairGainRatio = 0.2;
    private const double DampingDivisor = 3;
    private const double DampingMultiplier = 4;
    private const double LeastRaisedDamping = 0.25;

    private readonly double[] step = new double[problem.Layout.Count];
    private ModelState trial = problem.NewState();

    public SoundingProblem Problem => problem;

    /// <summary>Holds the start model beforehand, and the result afterwards.</summary>
    public ModelState Current { get; private set; } = problem.NewState();

    public double[] ReferenceModel => problem.Regularisation.ReferenceModel;

    public NormalEquations Equations { get; } = new(problem.Layout.Count, problem.DataCount);

    /// <summary>Steps on from <see cref="Current"/> until the promised fall of the objective is negligible.</summary>
    /// <returns>The number of responses that it took.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Minimise()
    {
        problem.Evaluate(Current);
        var evaluations = 1;
        double damping = 0;
        while (evaluations < MostEvaluations)
        {
            var promisedFall = ProposeStep(damping);
            if (!(promisedFall > NegligibleChange + (NegligibleShare * Current.Objective)))
            {
                break;
            }

            problem.Evaluate(trial);
            evaluations++;
            var gainRatio = (Current.Objective - trial.Objective) / promisedFall;
            damping = NextDamping(damping, gainRatio);
            if (gainRatio > 0)
            {
                (Current, trial) = (trial, Current);
            }
        }

        return evaluations;
    }

    /// <summary>Leaves the normal matrix of the current model in <see cref="Equations"/>.</summary>
    public void Assemble(double damping)
    {
        problem.Regularisation.FillMatrix(Current, damping, Equations.Diagonal, Equations.Subdiagonal);
        Equations.Assemble(Current.Jacobian);
    }

    /// <summary>The standard deviation of each parameter of the current model, from the linearised covariance (JᵀJ + R)⁻¹.</summary>
    public double[] Deviations()
    {
        Assemble(damping: 0);
        Equations.Invert();
        var deviations = new double[problem.Layout.Count];
        for (var p = 0; p < deviations.Length; p++)
        {
            deviations[p] = Math.Sqrt(Equations.Matrix[(p * Equations.Width) + p]);
        }

        return deviations;
    }

    /// <summary>The fall s · (2 δᵀg − s · δᵀHδ) of a quadratic objective with matrix H, for the share s of a step δ.</summary>
    /// <param name="slope">δᵀg, with g minus half the gradient.</param>
    /// <param name="curvature">δᵀHδ.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double PromisedFall(double share, double slope, double curvature) => share * ((2 * slope) - (share * curvature));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double NextDamping(double damping, double gainRatio) =>
        gainRatio switch
        {
            > GoodGainRatio => damping / DampingDivisor,
            > FairGainRatio => damping,
            _ => Math.Max(DampingMultiplier * damping, LeastRaisedDamping),
        };

    /// <summary>Puts the next model into the trial state, and returns the fall of the objective that linear theory promises.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ProposeStep(double damping)
    {
        Current.Descent.CopyTo(step, 0);
        problem.Regularisation.FillMatrix(Current, damping, Equations.Diagonal, Equations.Subdiagonal);
        Equations.Solve(Current.Jacobian, step);

        var (share, lengthSquared) = problem.Layout.Advance(Current.Model, step, trial.Model);
        var slope = TensorPrimitives.Dot<double>(step, Current.Descent);
        return PromisedFall(share, slope, curvature: slope - (damping * lengthSquared));
    }
}
