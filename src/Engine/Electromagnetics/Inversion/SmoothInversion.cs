using System.Runtime.CompilerServices;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>Fits ln ρ of fixed layers to one sounding, by Gauss-Newton steps with Marquardt's damping.</summary>
/// <remarks>
/// It minimises the squared residuals in standard deviations, plus the squared steps between layers in units of
/// ln <see cref="SmoothSettings.VerticalFactor"/>, plus a faint pull toward the start model.
/// An instance holds scratch space: use one per thread.
/// </remarks>
internal sealed class SmoothInversion(IForwardModel forward, SmoothSettings settings, DataError[] errors)
{
    private const int MostEvaluations = 40;
    private const double LongestStep = 2;
    private const double PullToStart = 0.003;

    private static readonly double Lowest = Math.Log(1e-2);
    private static readonly double Highest = Math.Log(1e5);

    private readonly int layers = settings.Tops.Length;
    private readonly int stride = Vectors.Padded(forward.DataCount);
    private readonly double tie = 1 / Math.Pow(Math.Log(settings.VerticalFactor), 2);
    private readonly NormalEquations equations = new(settings.Tops.Length, forward.DataCount);
    private readonly double[] observed = new double[forward.DataCount];
    private readonly double[] weights = new double[Vectors.Padded(forward.DataCount)];
    private readonly double[] step = new double[settings.Tops.Length];
    private State current = new(settings.Tops.Length, forward.DataCount);
    private State trial = new(settings.Tops.Length, forward.DataCount);

    /// <param name="readings">NaN where a datum is missing.</param>
    /// <param name="start">ln ρ of each layer.</param>
    /// <returns>Null if there are no data, or if the fit is not finite.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SoundingFit? Fit(ReadOnlySpan<double> readings, double[] start)
    {
        for (var i = 0; i < observed.Length; i++)
        {
            var deviation = errors[i].DeviationOf(readings[i]);
            (observed[i], weights[i]) = deviation > 0 && double.IsFinite(deviation) ? (readings[i], 1 / deviation) : (0, 0);
        }

        start.CopyTo(current.Model, 0);
        Evaluate(current, start);
        var evaluations = 1;
        for (double damping = 0; evaluations < MostEvaluations; evaluations++)
        {
            var promised = ProposeStep(damping);
            if (!(promised > 0.01 + (0.001 * current.Objective)))
            {
                break;
            }

            Evaluate(trial, start);
            var gain = (current.Objective - trial.Objective) / promised;
            damping =
                gain > 0.6 ? damping / 3
                : gain > 0.2 ? damping
                : Math.Max(4 * damping, 0.25);
            if (gain > 0)
            {
                (current, trial) = (trial, current);
            }
        }

        return Summarise(evaluations);
    }

    /// <summary>Puts the next model into the trial state, and returns the fall of the objective that linear theory promises.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ProposeStep(double damping)
    {
        current.Descent.CopyTo(step, 0);
        equations.Solve(current.Jacobian, tie, PullToStart + damping, step);
        double longest = 0,
            slope = 0,
            lengthSquared = 0;
        for (var layer = 0; layer < layers; layer++)
        {
            longest = Math.Max(longest, Math.Abs(step[layer]));
            slope += step[layer] * current.Descent[layer];
            lengthSquared += step[layer] * step[layer];
        }

        var share = Math.Min(1, LongestStep / longest);
        for (var layer = 0; layer < layers; layer++)
        {
            trial.Model[layer] = current.Model[layer] + (share * step[layer]);
        }

        return share * ((2 * slope) - (share * (slope - (damping * lengthSquared))));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Evaluate(State state, double[] start)
    {
        var model = state.Model;
        for (var layer = 0; layer < layers; layer++)
        {
            model[layer] = Math.Clamp(model[layer], Lowest, Highest);
            state.Resistivities[layer] = Math.Exp(model[layer]);
        }

        forward.Predict(new(state.Resistivities, settings.Tops), state.Predicted, state.Jacobian);
        for (var i = 0; i < observed.Length; i++)
        {
            state.Residuals[i] = (observed[i] - state.Predicted[i]) * weights[i];
        }

        var objective = Vectors.Dot(state.Residuals, state.Residuals);
        var wideWeights = weights.AsSpan().Wide();
        for (var layer = 0; layer < layers; layer++)
        {
            var row = state.Jacobian.AsSpan(layer * stride, stride);
            var wideRow = row.Wide();
            for (var i = 0; i < wideRow.Length; i++)
            {
                wideRow[i] *= wideWeights[i];
            }

            double fromAbove = model[layer] - model[Math.Max(layer - 1, 0)],
                fromBelow = model[layer] - model[Math.Min(layer + 1, layers - 1)];
            var fromStart = model[layer] - start[layer];
            objective += (tie * fromAbove * fromAbove) + (PullToStart * fromStart * fromStart);
            state.Descent[layer] = Vectors.Dot(row, state.Residuals) - (tie * (fromAbove + fromBelow)) - (PullToStart * fromStart);
        }

        state.Objective = objective;
    }

    private SoundingFit? Summarise(int evaluations)
    {
        double used = 0,
            relative = 0;
        for (var i = 0; i < observed.Length; i++)
        {
            if (weights[i] > 0)
            {
                used++;
                relative += Math.Abs(observed[i] - current.Predicted[i]) / Math.Max(Math.Abs(observed[i]), errors[i].Floor);
            }
        }

        var misfit = Math.Sqrt(Vectors.Dot(current.Residuals, current.Residuals) / used);
        return !double.IsFinite(misfit)
            ? null
            : new(
                new([.. current.Resistivities], settings.Tops),
                [.. current.Predicted],
                misfit,
                100 * relative / used,
                DepthOfInvestigation.Of(settings.Tops, current.Jacobian),
                evaluations
            );
    }

    /// <summary>A model with its response. Residuals and Jacobian are in standard deviations.</summary>
    private sealed class State(int layers, int data)
    {
        public double[] Model { get; } = new double[layers];

        public double[] Resistivities { get; } = new double[layers];

        public double[] Predicted { get; } = new double[data];

        public double[] Residuals { get; } = new double[Vectors.Padded(data)];

        public double[] Jacobian { get; } = new double[layers * Vectors.Padded(data)];

        /// <summary>Minus half the gradient of the objective.</summary>
        public double[] Descent { get; } = new double[layers];

        public double Objective { get; set; }
    }
}
