namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>Fits a layered model to one sounding at a time, in the frequency or the time domain.</summary>
/// <remarks>
/// A smooth model starts from the soundings' own guess; a blocky or few-layer model starts from the fitted smooth one. An instance holds
/// scratch space: use one per thread. No sounding depends on the one before.
/// </remarks>
internal sealed class SoundingInversion
{
    private const double ThinnestStartCoverMetres = 0.5;

    /// <summary>Keeps the logarithm of a height finite for a system on the ground.</summary>
    private const double LowestReferenceHeightMetres = 0.01;

    /// <summary>The last layer has no bottom, so it is averaged down to this multiple of its top's depth, plus a metre.</summary>
    private const double LastLayerReach = 1.3;

    private readonly ISoundings soundings;
    private readonly ModelSettings settings;
    private readonly Marquardt smooth;
    private readonly double[] readings;
    private readonly double[] deviations;
    private Prior? prior;
    private double height;
    private int evaluations;

    public SoundingInversion(ISoundings soundings, ModelSettings settings)
    {
        this.soundings = soundings;
        this.settings = settings;
        readings = new double[soundings.Forward.DataCount];
        deviations = new double[soundings.Forward.DataCount];
        smooth = new(new SoundingProblem(soundings, settings.Smooth));
        Final = settings.IsStaged ? new(new SoundingProblem(soundings, settings)) : smooth;
    }

    /// <summary>The stage that fits the kind of model that is asked for.</summary>
    public Marquardt Final { get; }

    /// <returns>Null for a sounding that cannot be used, or whose fit breaks down.</returns>
    public SoundingFit? Invert(int record)
    {
        if (!TryStart(record))
        {
            return null;
        }

        evaluations += Final.Minimise();
        var fit = Summarise();
        if (fit is null || !settings.WithDeviations)
        {
            return fit;
        }

        return fit with
        {
            Deviations = Final.Deviations(),
        };
    }

    /// <summary>Reads a sounding's data into <see cref="Final"/>, and leaves the reference and current models as they are.</summary>
    /// <returns>False for a sounding that cannot be used.</returns>
    public bool TryLoad(int record)
    {
        height = soundings.Read(record, readings, deviations);
        evaluations = 0;
        if (!(height >= soundings.Forward.Heights.Lowest && height <= soundings.Forward.Heights.Highest))
        {
            return false;
        }

        prior = settings.PriorOf?.Invoke(record);
        Final.Problem.Load(readings, deviations, height, prior?.Factor);
        return true;
    }

    /// <summary>Gives <see cref="Final"/> a sounding's data, its reference model and its start model.</summary>
    /// <returns>False for a sounding that cannot be used, or whose smooth fit breaks down.</returns>
    public bool TryStart(int record)
    {
        if (!TryLoad(record))
        {
            return false;
        }

        var suggestedCover = soundings.Guess(readings, deviations, height, settings.Tops, LayersUnderCover(smooth, settings.Tops));
        var coverThickness = Math.Max(ThinnestStartCoverMetres, suggestedCover);
        smooth.Problem.Load(readings, deviations, height, prior?.Factor);
        CompleteStart(smooth, settings.Tops, coverThickness);
        if (!settings.IsStaged)
        {
            return true;
        }

        evaluations = smooth.Minimise();
        if (settings.FewLayers is { } layers)
        {
            return TryStartFewLayers(layers, coverThickness);
        }

        smooth.ReferenceModel.CopyTo(Final.ReferenceModel, 0);
        smooth.Current.Model.CopyTo(Final.Current.Model, 0);
        return true;
    }

    /// <summary>The fit of the model that <see cref="Final"/> last evaluated; null if it is not finite.</summary>
    public SoundingFit? Summarise()
    {
        var fit = Final.Problem.Summarise(Final.Current, height, evaluations);
        if (fit is null || settings.FewLayers is null)
        {
            return fit;
        }

        return fit with
        {
            DepthOfInvestigation = DepthOfInvestigationInThinLayers(fit),
        };
    }

    /// <summary>The part of a stage's reference model that holds ln ρ of the layers with some tops, which a cover precedes.</summary>
    private static Span<double> LayersUnderCover(Marquardt stage, double[] tops) =>
        stage.ReferenceModel.AsSpan(stage.Problem.Layout.Layers - tops.Length, tops.Length);

    /// <summary>Gives an earth's mean ln ρ within each of some other layers.</summary>
    private static void Resample(LayeredEarth earth, double[] tops, Span<double> model)
    {
        for (var layer = 0; layer < tops.Length; layer++)
        {
            var bottom = layer + 1 < tops.Length ? tops[layer + 1] : (LastLayerReach * tops[layer]) + 1;
            model[layer] = Math.Log(earth.MeanBetween(tops[layer], bottom, LayerMean.Geometric));
        }
    }

    private bool TryStartFewLayers(int layers, double coverThickness)
    {
        if (smooth.Problem.Summarise(smooth.Current, height, evaluations) is not { } smoothFit)
        {
            return false;
        }

        var tops = settings.StartTops ?? Segmentation.Tops([smoothFit], layers);
        Resample(smoothFit.Earth, tops, LayersUnderCover(Final, tops));
        CompleteStart(Final, tops, coverThickness);
        return true;
    }

    /// <summary>Adds the cover, the free tops and the height to a reference model whose layers hold a guess, and starts there.</summary>
    /// <remarks>A prior then takes the guess's place in the reference model, but not in the start model.</remarks>
    private void CompleteStart(Marquardt stage, double[] tops, double coverThickness)
    {
        var reference = stage.ReferenceModel;
        var layout = stage.Problem.Layout;
        var hasCover = layout.Layers > tops.Length;
        if (hasCover)
        {
            reference[0] = Math.Log(settings.Cover!.Value);
        }

        for (var layer = 1; layer <= layout.FreeTops; layer++)
        {
            reference[layout.TopOf(layer)] = Math.Log(hasCover ? coverThickness + tops[layer - 1] : tops[layer]);
        }

        if (settings.HeightError is not null)
        {
            reference[^1] = Math.Log(Math.Max(height, LowestReferenceHeightMetres));
        }

        reference.CopyTo(stage.Current.Model, 0);
        if (prior is { } known)
        {
            Resample(known.Earth, tops, LayersUnderCover(stage, tops));
        }
    }

    /// <summary>A few thick layers cannot tell how deep the data see, so they are cut into the smooth model's layers for that.</summary>
    private double DepthOfInvestigationInThinLayers(SoundingFit fit)
    {
        smooth.Problem.Load(readings, deviations, height, priorFactor: null);
        Resample(fit.Earth, settings.Tops, smooth.Current.Model);
        if (settings.HeightError is not null)
        {
            smooth.Current.Model[^1] = Math.Log(fit.Height);
        }

        smooth.Problem.Evaluate(smooth.Current);
        return smooth.Problem.Summarise(smooth.Current, height, evaluations: 0)?.DepthOfInvestigation ?? double.NaN;
    }
}
