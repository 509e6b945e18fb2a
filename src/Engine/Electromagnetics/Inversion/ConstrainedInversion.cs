using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>Inverts all soundings as one problem, with their neighbours tied. There are no sections, and so no seams.</summary>
/// <remarks>
/// Each sounding has a damping of its own, which grows by the curvature that its last step showed to be missing. A few wild
/// soundings therefore do not slow the rest.
/// </remarks>
internal sealed class ConstrainedInversion
{
    private const int MostIterations = 50,
        Samples = 400,
        Block = 256;

    /// <summary>The keys of the state and of the start models in a checkpoint; those from 0 up are the caller's.</summary>
    private const long StateKey = -1,
        StartKeys = long.MinValue;
    private const double LeastGain = 0.005;

    private readonly Func<ISoundings> open;
    private readonly ModelSettings settings;
    private readonly Workers workers;
    private readonly int size,
        width;
    private readonly int[] records;
    private readonly LateralTies ties;
    private readonly float[] anchors,
        costs,
        expected,
        lengths,
        dampings;
    private float[] models;
    private readonly float[]? deviations;

    /// <param name="open">Called once per thread and pass.</param>
    /// <param name="track">In metres.</param>
    /// <param name="begin">Starts a stage, and returns what takes its progress.</param>
    /// <param name="wanted">The records to invert, ascending; null for all.</param>
    public ConstrainedInversion(
        Func<ISoundings> open,
        ModelSettings model,
        LateralSettings lateral,
        Track track,
        Workers workers,
        Func<string, Action<double>> begin,
        int[]? wanted = null,
        ICheckpoint? checkpoint = null
    )
    {
        (this.open, this.workers, size, width) = (open, workers, model.Parameters, ChainSolver.WidthOf(model.Parameters));
        // Ties add up the pulls of many soundings, so each must be fainter.
        settings = model with
        {
            WithDeviations = false,
            FreePull = model.FreePull / 20,
            StartTops = model.StartTops ?? CommonTops(open(), model, track.Count),
        };
        (records, models, anchors) = StartModels(wanted ?? [.. Enumerable.Range(0, track.Count)], checkpoint, begin("Starting"));
        ties = new(track.Keeping(records), lateral);
        (costs, expected, lengths, dampings) = (
            new float[records.Length],
            new float[records.Length],
            new float[records.Length],
            new float[records.Length]
        );

        double Stiffness(int p) =>
            Math.Pow(
                Math.Log(
                    p < settings.Layers ? lateral.Factor
                    : p < settings.Layers + settings.FreeTops
                        ? 1
                            + (
                                lateral.Depth
                                / Math.Exp(
                                    Enumerable
                                        .Range(0, records.Length)
                                        .Select(i => (double)models[(i * width) + p])
                                        .DefaultIfEmpty()
                                        .Average()
                                )
                            )
                    : LateralSettings.HeightFactor
                ),
                -2
            );
        var solver = new ChainSolver(ties, [.. Enumerable.Range(0, size).Select(Stiffness)], workers);
        Iterate(solver, checkpoint, begin);
        if (model.WithDeviations)
        {
            Array.Clear(dampings);
            Array.Clear(lengths);
            Linearise(solver, solver.NewVector(), begin("Estimating errors"));
            deviations = solver.Deviations();
        }
    }

    public int Iterations { get; private set; }

    public bool Converged { get; private set; }

    public long Ties => ties.Count;

    /// <summary>About what is held per sounding.</summary>
    public static long Bytes(ModelSettings settings) => (4L * ChainSolver.WidthOf(settings.Parameters) * (settings.Parameters + 13)) + 300;

    /// <summary>Gives each record's fit; null for one that could not be used. Call it once per thread.</summary>
    public Func<int, SoundingFit?> Results()
    {
        var inversion = new SoundingInversion(open(), settings);
        return record =>
        {
            if (Array.BinarySearch(records, record) is not (>= 0 and var sounding))
            {
                return null;
            }

            Evaluate(inversion, sounding);
            return inversion.Summarise() is { } fit
                ? fit with
                {
                    Deviations = deviations is null
                        ? null
                        : Array.ConvertAll(deviations[(sounding * width)..((sounding * width) + size)], value => (double)value),
                }
                : null;
        };
    }

    /// <summary>Tied layers must mean the same everywhere, so all soundings start from the same tops.</summary>
    private static double[]? CommonTops(ISoundings soundings, ModelSettings model, int count)
    {
        var smooth = new SoundingInversion(soundings, model.Smooth with { WithDeviations = false });
        return model.FewLayers is not { } layers ? null
            : Enumerable
                .Range(0, count)
                .Where(record => record % ((count / Samples) + 1) == 0)
                .Select(smooth.Invert)
                .OfType<SoundingFit>()
                .ToList()
                is [_, ..] fits
                ? Segmentation.Tops(fits, layers)
            : model.Tops[..layers];
    }

    private (int[] Records, float[] Models, float[] Anchors) StartModels(int[] wanted, ICheckpoint? checkpoint, Action<double> progress)
    {
        var (usable, starts, pulls, blocks) = (
            new List<int>(),
            new float[wanted.Length * width],
            new float[wanted.Length * width],
            RecordRange.Cut(wanted.Length, Block)
        );
        workers.InOrder<(int Block, float[][] Rows)>(
            blocks.Length,
            () =>
            {
                // A row holds a sounding's place in its block, its model and its anchor.
                var inversion = new SoundingInversion(open(), settings);
                return block =>
                    (
                        block,
                        checkpoint.Rows<float>(StartKeys + block, 1 + (2 * size), () =>
                            [
                                .. Enumerable
                                    .Range(0, blocks[block].Count)
                                    .Where(i =>
                                        inversion.Start(wanted[blocks[block].Start + i])
                                        && (
                                            settings.FewLayers is not null
                                            || (inversion.Final.Minimise() > 0 && double.IsFinite(inversion.Final.Current.Objective))
                                        )
                                    )
                                    .Select(i =>
                                        Array.ConvertAll<double, float>(
                                            [i, .. inversion.Final.Current.Model, .. inversion.Final.Problem.Anchor],
                                            value => (float)value
                                        )
                                    ),
                            ]
                        )
                    );
            },
            found =>
            {
                foreach (var row in found.Rows)
                {
                    Array.Copy(row, 1, starts, usable.Count * width, size);
                    Array.Copy(row, 1 + size, pulls, usable.Count * width, size);
                    usable.Add(wanted[blocks[found.Block].Start + (int)row[0]]);
                }

                progress((found.Block + 1.0) / blocks.Length);
            }
        );
        return ([.. usable], starts[..(usable.Count * width)], pulls);
    }

    private void Iterate(ChainSolver solver, ICheckpoint? checkpoint, Func<string, Action<double>> begin)
    {
        float[] descent = solver.NewVector(),
            residual = solver.NewVector(),
            step = solver.NewVector(),
            before = solver.NewVector();
        // The count of iterations and the best objective lead the state, as the bits of two doubles.
        var counters = new float[4];
        float[][] State() => [counters, models, before, costs, expected, lengths, dampings];
        double best = double.PositiveInfinity;
        if (checkpoint?.Find(StateKey) is { } kept)
        {
            Checkpoints.Unpack(kept, State());
            (Iterations, best) = ((int)MemoryMarshal.Cast<float, double>(counters)[0], MemoryMarshal.Cast<float, double>(counters)[1]);
        }

        for (var first = Iterations; Iterations < MostIterations && !Converged;)
        {
            if (Iterations > first && checkpoint?.IsDue == true && State().Sum(part => (long)part.Length) < Array.MaxLength / sizeof(float))
            {
                MemoryMarshal.Cast<double, float>([Iterations, best]).CopyTo(counters);
                checkpoint.Replace(StateKey, Checkpoints.Pack(State()));
            }

            var objective = Linearise(solver, descent, begin($"Iteration {++Iterations}"));
            if (!(objective < best))
            {
                // The step went too far: go half of it back, under the damping that it has called for.
                TensorPrimitives.Lerp(before, models, 0.5f, models);
                Array.Clear(lengths);
                continue;
            }

            best = objective;
            descent.CopyTo(residual, 0);
            solver.Solve(residual, step);
            var promised = workers.Map(ties.Chains.Length, chain => Propose(solver, chain, descent, residual, step, before)).Sum();
            Converged = !(promised > (LeastGain * objective) + (0.01 * records.Length));
            (models, before) = Converged ? (models, before) : (before, models);
        }
    }

    private void Evaluate(SoundingInversion inversion, int sounding)
    {
        inversion.Load(records[sounding]);
        TensorPrimitives.ConvertChecked<float, double>(anchors.AsSpan(sounding * width, size), inversion.Final.Problem.Anchor);
        TensorPrimitives.ConvertChecked<float, double>(models.AsSpan(sounding * width, size), inversion.Final.Current.Model);
        inversion.Final.Problem.Evaluate(inversion.Final.Current);
    }

    /// <summary>Evaluates every sounding, and factors the chains.</summary>
    /// <returns>The whole objective.</returns>
    private double Linearise(ChainSolver solver, float[] descent, Action<double> progress)
    {
        double objective = 0,
            done = 0;
        workers.InOrder<double>(
            ties.Chains.Length,
            () =>
            {
                var inversion = new SoundingInversion(open(), settings);
                var previous = new double[inversion.Final.Equations.Matrix.Length];
                return chain =>
                    ties.Chains[chain]
                        .All.Sum(sounding =>
                            Linearise(solver, inversion, chain, sounding, previous, descent.AsSpan(sounding * width, width))
                        );
            },
            part =>
            {
                objective += part;
                progress(++done / ties.Chains.Length);
            }
        );
        return objective;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Linearise(
        ChainSolver solver,
        SoundingInversion inversion,
        int chain,
        int sounding,
        double[] previous,
        Span<float> descent
    )
    {
        Evaluate(inversion, sounding);
        var (state, lateral) = (inversion.Final.Current, solver.Pull(models, sounding, descent));
        for (var p = 0; p < size; p++)
        {
            descent[p] = (float)(state.Descent[p] - descent[p]);
        }

        var surprise = state.Objective - expected[sounding] - 0.01 - (1e-3 * state.Objective);
        dampings[sounding] =
            lengths[sounding] > 0 ? (float)Math.Clamp(surprise / lengths[sounding], dampings[sounding] / 3, 1e9) : dampings[sounding];
        costs[sounding] = (float)state.Objective;
        inversion.Final.Assemble(dampings[sounding]);
        solver.Factor(chain, sounding, inversion.Final.Equations, previous);
        return state.Objective + lateral;
    }

    /// <summary>Puts a chain's next models into a vector, and notes what linear theory expects of each sounding there.</summary>
    /// <returns>The fall of the objective that the whole step promises.</returns>
    private double Propose(ChainSolver solver, int chain, float[] descent, float[] residual, float[] step, float[] next)
    {
        var (problem, promised) = (new SoundingProblem(open(), settings), 0.0);
        var (pull, from, move, to) = (new float[width], new double[size], new double[size], new double[size]);
        for (var sounding = ties.Chains[chain].Start; sounding < ties.Chains[chain].End; sounding++)
        {
            var at = sounding * width;
            double Along(ReadOnlySpan<float> vector) => TensorPrimitives.Dot(vector[..width], step.AsSpan(at, width));
            TensorPrimitives.ConvertChecked<float, double>(models.AsSpan(at, size), from);
            TensorPrimitives.ConvertChecked<float, double>(step.AsSpan(at, size), move);
            var ((share, lengthSquared), slope) = (problem.Advance(from, move, to), Along(descent.AsSpan(at)));
            TensorPrimitives.ConvertChecked<double, float>(to, next.AsSpan(at, size));

            // The sounding's own slope and curvature are the whole system's less those of its ties and its damping.
            solver.Pull(models, sounding, pull);
            var ownSlope = slope + Along(pull);
            solver.Pull(step, sounding, pull);
            var curvature = slope - Along(residual.AsSpan(at)) - Along(pull) - (dampings[sounding] * lengthSquared);
            (expected[sounding], lengths[sounding]) = (
                (float)(costs[sounding] - (share * ((2 * ownSlope) - (share * curvature)))),
                (float)(share * share * lengthSquared)
            );
            promised += slope;
        }

        return promised;
    }
}
