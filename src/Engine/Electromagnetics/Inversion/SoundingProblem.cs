using System.Runtime.CompilerServices;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>The objective of one sounding at a time: Σ residual² plus the cost of the <see cref="Regularisation"/>.</summary>
/// <remarks>
/// For a reading d with standard deviation σ and prediction f, the residual is (d − f) / σ. Data that span decades are compared by the
/// inverse hyperbolic sine, which is a logarithm far above the noise and a straight line through zero. Their residual is
/// (asinh(d/k) − asinh(f/k)) · √(d² + k²) / σ, which for f near d is the same. The knee k = 2σ is our own choice.
/// </remarks>
internal sealed class SoundingProblem
{
    private const double KneeInDeviations = 2;
    private const double Percent = 100;

    /// <summary>Resistivities stay between 0.01 and 100,000 Ω·m.</summary>
    private static readonly double LowestLogResistivity = Math.Log(1e-2);
    private static readonly double HighestLogResistivity = Math.Log(1e5);

    private readonly IForwardModel forward;
    private readonly ModelSettings settings;
    private readonly bool spansDecades;

    /// <summary>The length of a row of the Jacobian.</summary>
    private readonly int stride;
    private readonly double[] observed;
    private readonly double[] deviations;

    /// <summary>Minus the derivative of each residual by its prediction; 0 for a missing reading.</summary>
    private readonly double[] dataWeights;

    /// <summary>The derivatives by the height and the tops, as <see cref="IForwardModel.Predict"/> gives them.</summary>
    private readonly double[] byTops;

    public SoundingProblem(ISoundings soundings, ModelSettings settings)
    {
        this.settings = settings;
        forward = soundings.Forward;
        spansDecades = soundings.SpanDecades;
        Layout = new(settings);
        Regularisation = new(settings, Layout);

        stride = Vectors.Padded(DataCount);
        observed = new double[DataCount];
        deviations = new double[DataCount];
        dataWeights = new double[stride];
        var heightRows = settings.HeightError is null ? 0 : 1;
        byTops = new double[(Layout.FreeTops > 0 ? Layout.Layers : heightRows) * stride];
    }

    public ParameterLayout Layout { get; }

    public Regularisation Regularisation { get; }

    public int DataCount => forward.DataCount;

    public ModelState NewState() => new(settings, DataCount);

    /// <summary>Takes a sounding's data. A reading that is missing, or has no positive error, is left out of the fit.</summary>
    /// <param name="height">The measured height in metres.</param>
    /// <param name="priorFactor">The factor to which the reference resistivities are known; null if they are only a start.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<double> readings, ReadOnlySpan<double> errors, double height, double? priorFactor)
    {
        for (var i = 0; i < observed.Length; i++)
        {
            var isUsable = errors[i] > 0 && double.IsFinite(errors[i] + readings[i]);
            observed[i] = isUsable ? readings[i] : 0;
            deviations[i] = isUsable ? errors[i] : double.PositiveInfinity;
        }

        Regularisation.SetReferenceWeights(height, priorFactor);
        if (settings.HeightError is null)
        {
            forward.TryFlyAt(height);
        }
    }

    /// <summary>Fills a state from its model, whose resistivities are first brought within the limits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(ModelState state)
    {
        BuildEarth(state);
        Predict(state);
        ComputeResiduals(state);

        var wideWeights = dataWeights.AsSpan().Wide();
        for (var parameter = 0; parameter < state.Model.Length; parameter++)
        {
            var row = Row(state.Jacobian, parameter);
            var wideRow = row.Wide();
            for (var i = 0; i < wideRow.Length; i++)
            {
                wideRow[i] *= wideWeights[i];
            }

            state.Descent[parameter] = Vectors.Dot(row, state.Residuals);
        }

        state.Objective = Vectors.Dot(state.Residuals, state.Residuals) + Regularisation.AddTo(state);
    }

    /// <summary>Copies an evaluated state into a result.</summary>
    /// <returns>Null if there are no data, or if the fit is not finite.</returns>
    public SoundingFit? Summarise(ModelState state, double measuredHeight, int evaluations)
    {
        double used = 0;
        double relativeResiduals = 0;
        for (var i = 0; i < observed.Length; i++)
        {
            used += dataWeights[i] > 0 ? 1 : 0;
            relativeResiduals += Math.Abs(observed[i] - state.Predicted[i]) / Math.Max(Math.Abs(observed[i]), deviations[i]);
        }

        var misfit = Math.Sqrt(Vectors.Dot(state.Residuals, state.Residuals) / used);
        if (!double.IsFinite(misfit))
        {
            return null;
        }

        return new(
            Earth: new([.. state.Earth.Resistivities], Layout.FreeTops == 0 ? settings.Tops : [.. state.Earth.Tops]),
            Height: settings.HeightError is null ? measuredHeight : Math.Exp(state.Model[^1]),
            Predicted: [.. state.Predicted],
            Misfit: misfit,
            MisfitPercent: Percent * relativeResiduals / used,
            DepthOfInvestigation: DepthOfInvestigation.Of(state.Earth.Tops, state.Jacobian.AsSpan(0, Layout.Layers * stride)),
            Evaluations: evaluations
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BuildEarth(ModelState state)
    {
        var model = state.Model;
        var (resistivities, tops) = state.Earth;
        for (var layer = 0; layer < resistivities.Length; layer++)
        {
            model[layer] = Math.Clamp(model[layer], LowestLogResistivity, HighestLogResistivity);
            resistivities[layer] = Math.Exp(model[layer]);
        }

        tops[0] = 0;
        for (var layer = 1; layer <= Layout.FreeTops; layer++)
        {
            tops[layer] = Math.Exp(model[Layout.TopOf(layer)]);
        }

        // Fixed layers that follow a free top lie under a cover, and count from its base.
        for (var layer = Layout.FreeTops + 1; layer < tops.Length; layer++)
        {
            tops[layer] = Layout.FreeTops == 0 ? settings.Tops[layer] : tops[1] + settings.Tops[layer - 1];
        }
    }

    /// <summary>Computes the data and their derivatives by all parameters, in the data's own unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Predict(ModelState state)
    {
        double fittedHeight = 0;
        if (settings.HeightError is not null)
        {
            fittedHeight = Math.Clamp(Math.Exp(state.Model[^1]), forward.Heights.Lowest, forward.Heights.Highest);
            forward.TryFlyAt(fittedHeight);
        }

        forward.Predict(state.Earth, state.Predicted, state.Jacobian.AsSpan(0, Layout.Layers * stride), byTops);

        // The height and the depths are fitted as logarithms, and ∂/∂ln z = z ∂/∂z.
        state.Jacobian.AsSpan(Layout.Layers * stride).Clear();
        if (fittedHeight > 0)
        {
            Vectors.AddScaled(Row(state.Jacobian, Layout.Count - 1), fittedHeight, Row(byTops, 0));
        }

        if (Layout.FreeTops == 0)
        {
            return;
        }

        for (var layer = 1; layer < Layout.Layers; layer++)
        {
            // Fixed layers ride on the cover, so all their tops move with its base.
            var moving = Math.Min(layer, Layout.FreeTops);
            Vectors.AddScaled(Row(state.Jacobian, Layout.TopOf(moving)), state.Earth.Tops[moving], Row(byTops, layer));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ComputeResiduals(ModelState state)
    {
        for (var i = 0; i < observed.Length; i++)
        {
            var knee = KneeInDeviations * deviations[i];
            var linearScale = 1 / deviations[i];
            var asinhScale = spansDecades && linearScale > 0 ? linearScale * double.Hypot(observed[i], knee) : 0;
            if (asinhScale > 0)
            {
                state.Residuals[i] = asinhScale * (Math.Asinh(observed[i] / knee) - Math.Asinh(state.Predicted[i] / knee));
                dataWeights[i] = asinhScale / double.Hypot(state.Predicted[i], knee);
            }
            else
            {
                state.Residuals[i] = (observed[i] - state.Predicted[i]) * linearScale;
                dataWeights[i] = linearScale;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Row(double[] matrix, int row) => matrix.AsSpan(row * stride, stride);
}
