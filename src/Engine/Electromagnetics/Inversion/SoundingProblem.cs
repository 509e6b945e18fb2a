using System.Runtime.CompilerServices;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>The objective of one sounding at a time.</summary>
/// <remarks>
/// It is the squared residuals in standard deviations, plus a cost for each step between layers, plus each parameter's pull
/// toward an anchor: faint toward the start model, and firm toward a prior, the cover's resistivity and the measured height.
/// Free tops are pulled, damped and moved by the logarithms of their thicknesses, so that they keep their order.
/// </remarks>
internal sealed class SoundingProblem
{
    private const double PullToStart = 0.003,
        PullOfCover = 400;
    private const double LongestStep = 2;

    /// <summary>In a blocky model, steps of ln ρ below this are smoothed, and greater ones cost little more.</summary>
    private const double SmallStep = 0.15;

    private static readonly double Lowest = Math.Log(1e-2),
        Highest = Math.Log(1e5);

    private readonly IForwardModel forward;
    private readonly ModelSettings settings;
    private readonly bool logarithmic;
    private readonly int layers,
        freeTops,
        stride;
    private readonly double tie;
    private readonly double[] observed,
        deviations,
        weights,
        pulls,
        byTops;

    public SoundingProblem(ISoundings soundings, ModelSettings settings)
    {
        (forward, logarithmic, this.settings) = (soundings.Forward, soundings.SpanDecades, settings);
        (layers, freeTops, stride) = (settings.Layers, settings.FreeTops, Vectors.Padded(forward.DataCount));
        tie = settings.FewLayers is null ? Math.Pow(Math.Log(settings.VerticalFactor), -2) : 0;
        (observed, deviations, weights) = (new double[forward.DataCount], new double[forward.DataCount], new double[stride]);
        (Anchor, pulls, byTops) = (
            new double[settings.Parameters],
            new double[settings.Parameters],
            new double[
                freeTops > 0 ? layers * stride
                : settings.HeightError is null ? 0
                : stride
            ]
        );
    }

    public double[] Anchor { get; }

    public ModelState NewState() => new(settings, forward.DataCount);

    /// <param name="priorFactor">To which the anchor's resistivities are known; null if they are only a start.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<double> readings, ReadOnlySpan<double> errors, double height, double? priorFactor)
    {
        for (var i = 0; i < observed.Length; i++)
        {
            (observed[i], deviations[i]) =
                errors[i] > 0 && double.IsFinite(errors[i] + readings[i]) ? (readings[i], errors[i]) : (0, double.PositiveInfinity);
        }

        Array.Fill(pulls, settings.FreePull);
        Array.Fill(
            pulls,
            priorFactor is { } factor ? Math.Pow(Math.Log(factor), -2)
                : settings.FewLayers is null ? PullToStart
                : settings.FreePull,
            0,
            layers
        );
        pulls[0] = settings.Cover is null ? pulls[0] : PullOfCover;
        if (settings.HeightError is { } error)
        {
            pulls[^1] = Math.Pow(Math.Max(height, error) / error, 2);
        }
        else
        {
            forward.TryFlyAt(height);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(ModelState state)
    {
        Respond(state);
        for (var i = 0; i < observed.Length; i++)
        {
            // The inverse hyperbolic sine is a logarithm far above the noise, and a straight line through zero.
            double knee = 2 * deviations[i],
                scale = 1 / deviations[i];
            var bend = logarithmic && scale > 0 ? scale * double.Hypot(observed[i], knee) : 0;
            (state.Residuals[i], weights[i]) =
                bend > 0
                    ? (
                        bend * (Math.Asinh(observed[i] / knee) - Math.Asinh(state.Predicted[i] / knee)),
                        bend / double.Hypot(state.Predicted[i], knee)
                    )
                    : ((observed[i] - state.Predicted[i]) * scale, scale);
        }

        var wideWeights = weights.AsSpan().Wide();
        for (var parameter = 0; parameter < state.Model.Length; parameter++)
        {
            var row = state.Jacobian.AsSpan(parameter * stride, stride);
            var wideRow = row.Wide();
            for (var i = 0; i < wideRow.Length; i++)
            {
                wideRow[i] *= wideWeights[i];
            }

            state.Descent[parameter] = Vectors.Dot(row, state.Residuals);
        }

        state.Objective = Vectors.Dot(state.Residuals, state.Residuals) + AddConstraints(state);
    }

    /// <summary>The constraints' part of the normal equations, which is tridiagonal.</summary>
    /// <param name="beside">Element i joins parameters i − 1 and i.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Constraints(ModelState state, double damping, Span<double> diagonal, Span<double> beside)
    {
        for (var p = 0; p < diagonal.Length; p++)
        {
            var (above, (own, previous)) = (p < layers ? state.Ties[p] : 0, Shares(state.Model, p));
            (diagonal[p], beside[p]) = (above + ((pulls[p] + damping) * own * own), -above - ((pulls[p] + damping) * own * previous));
            if (p > 0)
            {
                diagonal[p - 1] += above + ((pulls[p] + damping) * previous * previous);
            }
        }
    }

    /// <summary>Takes as much of a step as is safe.</summary>
    /// <returns>The share taken, and the whole step's squared length as the damping measures it.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Share, double LengthSquared) Advance(ReadOnlySpan<double> from, ReadOnlySpan<double> step, Span<double> to)
    {
        double longest = 0,
            lengthSquared = 0,
            depth = 0;
        for (var p = 0; p < from.Length; p++)
        {
            var (own, previous) = Shares(from, p);
            to[p] = (own * step[p]) - (p > 0 ? previous * step[p - 1] : 0);
            (longest, lengthSquared) = (Math.Max(longest, Math.Abs(to[p]) * (p < layers ? 1 : 2)), lengthSquared + (to[p] * to[p]));
        }

        var share = Math.Min(1, LongestStep / longest);
        for (var p = 0; p < from.Length; p++)
        {
            to[p] = IsTop(p)
                ? Math.Log(depth += Math.Clamp(Math.Exp(Own(from, p) + (share * to[p])), 0.05, 2000))
                : from[p] + (share * to[p]);
        }

        return (share, lengthSquared);
    }

    /// <returns>Null if there are no data, or if the fit is not finite.</returns>
    public SoundingFit? Summarise(ModelState state, double height, int evaluations)
    {
        double used = 0,
            relative = 0;
        for (var i = 0; i < observed.Length; i++)
        {
            used += weights[i] > 0 ? 1 : 0;
            relative += Math.Abs(observed[i] - state.Predicted[i]) / Math.Max(Math.Abs(observed[i]), deviations[i]);
        }

        var misfit = Math.Sqrt(Vectors.Dot(state.Residuals, state.Residuals) / used);
        return !double.IsFinite(misfit)
            ? null
            : new(
                new([.. state.Earth.Resistivities], freeTops == 0 ? settings.Tops : [.. state.Earth.Tops]),
                settings.HeightError is null ? height : Math.Exp(state.Model[^1]),
                [.. state.Predicted],
                misfit,
                100 * relative / used,
                DepthOfInvestigation.Of(state.Earth.Tops, state.Jacobian.AsSpan(0, layers * stride)),
                evaluations
            );
    }

    private bool IsTop(int p) => p >= layers && p < layers + freeTops;

    /// <summary>A parameter as it is pulled: for a top, the logarithm of the thickness above it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Own(ReadOnlySpan<double> model, int p) =>
        p > layers && IsTop(p) ? Math.Log(Math.Exp(model[p]) - Math.Exp(model[p - 1])) : model[p];

    /// <summary>That quantity's derivative by the parameter itself, and minus that by the one before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Own, double Previous) Shares(ReadOnlySpan<double> model, int p) =>
        p > layers && IsTop(p) && 1 / (1 - Math.Exp(model[p - 1] - model[p])) is var share ? (share, share - 1) : (1, 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Respond(ModelState state)
    {
        var (model, (resistivities, tops)) = (state.Model, state.Earth);
        for (var layer = 0; layer < layers; layer++)
        {
            resistivities[layer] = Math.Exp(model[layer] = Math.Clamp(model[layer], Lowest, Highest));
            tops[layer] =
                layer == 0 ? 0
                : layer <= freeTops ? Math.Exp(model[layers + layer - 1])
                : freeTops == 0 ? settings.Tops[layer]
                : tops[1] + settings.Tops[layer - 1];
        }

        var height = settings.HeightError is null ? 0 : Math.Clamp(Math.Exp(model[^1]), forward.Heights.Lowest, forward.Heights.Highest);
        if (settings.HeightError is not null)
        {
            forward.TryFlyAt(height);
        }

        forward.Predict(state.Earth, state.Predicted, state.Jacobian.AsSpan(0, layers * stride), byTops);
        state.Jacobian.AsSpan(layers * stride).Clear();
        for (var layer = height > 0 ? 0 : 1; layer < (freeTops > 0 ? layers : 1); layer++)
        {
            // Fixed layers ride on the cover, so all their tops move with its base.
            var top = Math.Min(layer, freeTops);
            Vectors.AddScaled(
                state.Jacobian.AsSpan((layer == 0 ? model.Length - 1 : layers + top - 1) * stride, stride),
                layer == 0 ? height : tops[top],
                byTops.AsSpan(layer * stride, stride)
            );
        }
    }

    /// <returns>Their cost.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double AddConstraints(ModelState state)
    {
        var (model, cost) = (state.Model, 0.0);
        var sharpness = settings.Blocky ? 2 / Math.Log(1 + (1 / (tie * SmallStep * SmallStep))) : 0;
        for (var layer = settings.Cover is null ? 1 : 2; layer < layers; layer++)
        {
            var step = model[layer] - model[layer - 1];
            state.Ties[layer] = settings.Blocky ? sharpness / ((SmallStep * SmallStep) + (step * step)) : tie;
            cost += settings.Blocky ? sharpness * Math.Log(1 + (step * step / (SmallStep * SmallStep))) : tie * step * step;
            state.Descent[layer] -= state.Ties[layer] * step;
            state.Descent[layer - 1] += state.Ties[layer] * step;
        }

        for (var p = 0; p < model.Length; p++)
        {
            var (offset, (own, previous)) = (Own(model, p) - Own(Anchor, p), Shares(model, p));
            cost += pulls[p] * offset * offset;
            state.Descent[p] -= pulls[p] * offset * own;
            state.Descent[Math.Max(p - 1, 0)] += pulls[p] * offset * previous;
        }

        return cost;
    }
}
