using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>Minimises the sum of all soundings' objectives and their lateral constraints, by damped Gauss-Newton steps.</summary>
/// <remarks>It is the counterpart of <see cref="Marquardt"/> for a whole survey, and changes the models that it is given.</remarks>
/// <param name="newInversion">Called once per thread and pass.</param>
internal sealed class SurveyMarquardt(
    SurveyModels models,
    ParameterLayout layout,
    LateralRegularisation lateral,
    Func<SoundingInversion> newInversion,
    Workers workers
)
{
    private const int MostIterations = 50;

    /// <summary>The fit has converged once a step promises no more than this share, plus a negligible change per sounding.</summary>
    private const double NegligibleShare = 0.005;

    /// <summary>The checkpoint's key of the state between two iterations. Keys from 0 up are left to the inversion's caller.</summary>
    private const long StateKey = -1;

    private readonly SurveyVectors shape = models.Shape;
    private readonly RecordRange[] chains = lateral.Constraints.Chains;
    private readonly ChainFactors factors = new(lateral);
    private readonly SoundingDampings dampings = new(models.Records.Length);

    /// <summary>Minus half the gradient of the objective, which is the right-hand side of the normal equations.</summary>
    private readonly float[] descent = models.Shape.NewVector();
    private readonly float[] step = models.Shape.NewVector();

    /// <summary>What the step leaves of the right-hand side, since the equations are solved only roughly.</summary>
    private readonly float[] unsolved = models.Shape.NewVector();

    /// <summary>The models before the last step, until the proposed next ones take their place.</summary>
    private float[] otherModels = models.Shape.NewVector();
    private double leastObjective = double.PositiveInfinity;

    public int Iterations { get; private set; }

    public bool Converged { get; private set; }

    /// <param name="beginStage">Starts a stage of the given name, and returns what takes its progress.</param>
    public void Minimise(ICheckpoint? checkpoint, Func<string, Action<double>> beginStage)
    {
        var solver = new ConjugateGradients(lateral, factors, workers);
        if (checkpoint?.Find(StateKey) is { } kept)
        {
            Restore(kept);
        }

        var resumedAt = Iterations;
        while (Iterations < MostIterations && !Converged)
        {
            if (Iterations > resumedAt && checkpoint is { IsDue: true })
            {
                Save(checkpoint);
            }

            Iterations++;
            var objective = Linearise(beginStage($"Iteration {Iterations}"));
            if (objective < leastObjective)
            {
                leastObjective = objective;
                StepOn(solver);
            }
            else
            {
                StepHalfBack();
            }
        }
    }

    /// <summary>The standard deviation of every parameter of the current models, from the linearised, undamped covariance.</summary>
    public float[] Deviations(Action<double> progress)
    {
        dampings.Remove();
        Linearise(progress);
        return factors.Deviations(workers);
    }

    /// <summary>Solves for the next step, and takes it unless it promises too little.</summary>
    private void StepOn(ConjugateGradients solver)
    {
        descent.CopyTo(unsolved, 0);
        solver.Solve(unsolved, step);
        var promisedFall = workers.Map(chains.Length, ProposeModels).Sum();
        Converged = !(promisedFall > (NegligibleShare * leastObjective) + (Marquardt.NegligibleChange * models.Records.Length));
        if (!Converged)
        {
            (models.Current, otherModels) = (otherModels, models.Current);
        }
    }

    /// <summary>Goes back half of a step that went too far, and keeps the damping that the step has called for.</summary>
    private void StepHalfBack()
    {
        TensorPrimitives.Lerp(otherModels, models.Current, 0.5f, models.Current);
        dampings.ForgetSteps();
    }

    /// <summary>Evaluates every sounding, fills the descent, and factors the chains.</summary>
    /// <returns>The whole objective.</returns>
    private double Linearise(Action<double> progress)
    {
        double objective = 0;
        var chainsDone = 0;

        Func<int, double> StartWorker()
        {
            var inversion = newInversion();
            var carried = new double[inversion.Final.Equations.Matrix.Length];
            return chain => LineariseChain(chain, inversion, carried);
        }

        workers.InOrder(chains.Length, StartWorker, chainObjective =>
        {
            objective += chainObjective;
            chainsDone++;
            progress((double)chainsDone / chains.Length);
        });
        return objective;
    }

    /// <returns>The chain's part of the objective.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LineariseChain(int chain, SoundingInversion inversion, double[] carried)
    {
        double objective = 0;
        for (var sounding = chains[chain].Start; sounding < chains[chain].End; sounding++)
        {
            models.Evaluate(sounding, inversion);
            var state = inversion.Final.Current;
            var row = shape.Row(descent, sounding);
            var lateralCost = lateral.HalfGradient(models.Current, sounding, row);
            for (var p = 0; p < shape.Parameters; p++)
            {
                row[p] = (float)(state.Descent[p] - row[p]);
            }

            dampings.Adapt(sounding, state.Objective);
            inversion.Final.Assemble(dampings[sounding]);
            factors.Factor(chain, sounding, inversion.Final.Equations, carried);
            objective += state.Objective + lateralCost;
        }

        return objective;
    }

    /// <summary>Puts a chain's next models beside the current ones, and notes what linear theory expects of each sounding.</summary>
    /// <returns>The chain's part of the fall of the objective that the whole step promises.</returns>
    private double ProposeModels(int chain)
    {
        var lateralRow = new float[shape.Width];
        var from = new double[shape.Parameters];
        var change = new double[shape.Parameters];
        var to = new double[shape.Parameters];
        double promisedFall = 0;
        for (var sounding = chains[chain].Start; sounding < chains[chain].End; sounding++)
        {
            TensorPrimitives.ConvertChecked<float, double>(shape.ParametersOf(models.Current, sounding), from);
            TensorPrimitives.ConvertChecked<float, double>(shape.ParametersOf(step, sounding), change);
            var (share, lengthSquared) = layout.Advance(from, change, to);
            TensorPrimitives.ConvertChecked<double, float>(to, shape.ParametersOf(otherModels, sounding));

            // The sounding's own slope and curvature are the whole system's less those of its lateral constraints and its damping.
            var slope = AlongStep(shape.Row(descent, sounding), sounding);
            lateral.HalfGradient(models.Current, sounding, lateralRow);
            var soundingSlope = slope + AlongStep(lateralRow, sounding);
            var curvature = slope - AlongStep(shape.Row(unsolved, sounding), sounding);
            lateral.HalfGradient(step, sounding, lateralRow);
            var soundingCurvature = curvature - AlongStep(lateralRow, sounding) - (dampings[sounding] * lengthSquared);

            dampings.Expect(sounding, Marquardt.PromisedFall(share, soundingSlope, soundingCurvature), share * share * lengthSquared);
            promisedFall += slope;
        }

        return promisedFall;
    }

    /// <summary>The dot product of a row and one sounding's step.</summary>
    private double AlongStep(ReadOnlySpan<float> row, int sounding) => TensorPrimitives.Dot(row, shape.Row(step, sounding));

    /// <param name="counters">The count of iterations and the least objective, as the bits of two doubles.</param>
    private float[][] State(float[] counters) => [counters, models.Current, otherModels, .. dampings.State];

    private void Save(ICheckpoint checkpoint)
    {
        var state = State(MemoryMarshal.Cast<double, float>([Iterations, leastObjective]).ToArray());
        var fitsOneArray = state.Sum(part => (long)part.Length) < Array.MaxLength / sizeof(float);
        if (fitsOneArray)
        {
            checkpoint.Replace(StateKey, Checkpoints.Pack(state));
        }
    }

    private void Restore(byte[] kept)
    {
        var bits = new float[2 * sizeof(double) / sizeof(float)];
        Checkpoints.Unpack(kept, State(bits));
        var counters = MemoryMarshal.Cast<float, double>(bits);
        Iterations = (int)counters[0];
        leastObjective = counters[1];
    }
}
