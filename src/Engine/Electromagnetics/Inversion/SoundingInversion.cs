namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>Fits a model to one sounding at a time, of any method. Use one instance per thread; no sounding depends on the one before.</summary>
internal sealed class SoundingInversion
{
    private const double ThinnestCover = 0.5;

    private readonly ISoundings soundings;
    private readonly ModelSettings settings;
    private readonly Marquardt smooth;
    private readonly double[] readings,
        deviations;
    private (LayeredEarth Earth, double Factor)? prior;
    private double height;
    private int evaluations;

    public SoundingInversion(ISoundings soundings, ModelSettings settings)
    {
        (this.soundings, this.settings) = (soundings, settings);
        (readings, deviations) = (new double[soundings.Forward.DataCount], new double[soundings.Forward.DataCount]);
        smooth = new(new(soundings, settings.Smooth));
        Final = settings.IsStaged ? new(new(soundings, settings)) : smooth;
    }

    /// <summary>The fit of the model that is asked for.</summary>
    public Marquardt Final { get; }

    /// <returns>Null for a sounding that cannot be used, or whose fit breaks down.</returns>
    public SoundingFit? Invert(int record)
    {
        if (!Start(record))
        {
            return null;
        }

        evaluations += Final.Minimise();
        if (!settings.WithDeviations)
        {
            return Summarise();
        }

        Final.Assemble(damping: 0);
        Final.Equations.Invert();
        double[] spreads =
        [
            .. Enumerable.Range(0, settings.Parameters).Select(p => Math.Sqrt(Final.Equations.Matrix[p * (Final.Equations.Width + 1)])),
        ];
        return Summarise() is { } fit ? fit with { Deviations = spreads } : null;
    }

    /// <summary>Reads a sounding's data into <see cref="Final"/>, without its anchor or model.</summary>
    public bool Load(int record)
    {
        (height, evaluations) = (soundings.Read(record, readings, deviations), 0);
        if (!(height >= soundings.Forward.Heights.Lowest && height <= soundings.Forward.Heights.Highest))
        {
            return false;
        }

        prior = settings.Prior?.Invoke(record);
        Final.Problem.Load(readings, deviations, height, prior?.Factor);
        return true;
    }

    /// <summary>Also gives it its anchor and start model.</summary>
    public bool Start(int record)
    {
        if (!Load(record))
        {
            return false;
        }

        var guess = smooth.Problem.Anchor.AsSpan(settings.Smooth.Layers - settings.Tops.Length, settings.Tops.Length);
        var cover = Math.Max(ThinnestCover, soundings.Guess(readings, deviations, height, settings.Tops, guess));
        smooth.Problem.Load(readings, deviations, height, prior?.Factor);
        Anchor(smooth, settings.Tops, cover);
        if (!settings.IsStaged)
        {
            return true;
        }

        evaluations = smooth.Minimise();
        if (settings.FewLayers is not { } layers)
        {
            smooth.Problem.Anchor.CopyTo(Final.Problem.Anchor, 0);
            smooth.Current.Model.CopyTo(Final.Current.Model, 0);
            return true;
        }

        if (smooth.Problem.Summarise(smooth.Current, height, evaluations) is not { } fit)
        {
            return false;
        }

        var tops = settings.StartTops ?? Segmentation.Tops([fit], layers);
        Sample(fit.Earth, tops, Final.Problem.Anchor.AsSpan(settings.Layers - layers, layers));
        Anchor(Final, tops, cover);
        return true;
    }

    /// <summary>The fit of the model that <see cref="Final"/> last evaluated.</summary>
    public SoundingFit? Summarise()
    {
        var fit = Final.Problem.Summarise(Final.Current, height, evaluations);
        if (fit is null || settings.FewLayers is null)
        {
            return fit;
        }

        // A few thick layers cannot tell how deep the data see, so the model is cut up finely for that.
        smooth.Problem.Load(readings, deviations, height, null);
        smooth.Current.Model[^1] = Math.Log(fit.Height);
        Sample(fit.Earth, settings.Tops, smooth.Current.Model);
        smooth.Problem.Evaluate(smooth.Current);
        return fit with { DepthOfInvestigation = smooth.Problem.Summarise(smooth.Current, height, 0)?.DepthOfInvestigation ?? double.NaN };
    }

    private static void Sample(LayeredEarth earth, double[] tops, Span<double> model)
    {
        for (var layer = 0; layer < tops.Length; layer++)
        {
            model[layer] = Math.Log(
                earth.MeanBetween(tops[layer], layer + 1 < tops.Length ? tops[layer + 1] : (1.3 * tops[layer]) + 1, LayerMean.Geometric)
            );
        }
    }

    /// <summary>Completes an anchor whose layers hold a guess, and starts from that guess.</summary>
    private void Anchor(Marquardt stage, double[] tops, double cover)
    {
        var (anchor, layers) = (stage.Problem.Anchor, stage.Current.Earth.Tops.Length);
        var (hasCover, freeTops) = (layers > tops.Length, anchor.Length - layers - (settings.HeightError is null ? 0 : 1));
        anchor[0] = hasCover ? Math.Log(settings.Cover!.Value) : anchor[0];
        for (var top = 1; top <= freeTops; top++)
        {
            anchor[layers + top - 1] = Math.Log(hasCover ? cover + tops[top - 1] : tops[top]);
        }

        anchor[^1] = settings.HeightError is null ? anchor[^1] : Math.Log(Math.Max(height, 0.01));
        anchor.CopyTo(stage.Current.Model, 0);
        if (prior is var (known, _))
        {
            Sample(known, tops, anchor.AsSpan(layers - tops.Length));
        }
    }
}
