using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>
/// Laterally or spatially constrained inversion (LCI: Auken and Christiansen 2004; SCI: Viezzoli et al. 2008), in which neighbouring
/// soundings are held to similar models.
/// </summary>
/// <remarks>
/// It minimises the sum of every <see cref="SoundingProblem"/> and the <see cref="LateralRegularisation"/> as one problem. There are no
/// sections, and so no seams. Time and memory are linear in the number of soundings, and the number of threads changes no result.
/// </remarks>
internal sealed record ConstrainedInversion(ModelSettings Model, LateralSettings Lateral)
{
    /// <summary>Constraints add up many soundings' weights toward their start models, so each must be this many times fainter.</summary>
    private const double FreeLayerWeightDivisor = 20;

    /// <summary>Besides its block of the factored matrix, a sounding has a row in this many vectors, and some further bytes.</summary>
    private const int VectorsHeld = 13;
    private const int FurtherBytes = 300;

    /// <summary>The records to invert, ascending; null for all.</summary>
    public int[]? Records { get; init; }

    /// <summary>Keeps the work done, so that a run that was killed can go on. Its keys from 0 up are left to the caller.</summary>
    public ICheckpoint? Checkpoint { get; init; }

    /// <summary>Starts a stage of the given name, and returns what takes its progress from 0 to 1.</summary>
    public Func<string, Action<double>> BeginStage { get; init; } = _ => _ => { };

    /// <summary>About how much memory a run holds for each sounding.</summary>
    public long BytesPerSounding =>
        ((long)sizeof(float) * SurveyVectors.WidthOf(Model.Parameters) * (Model.Parameters + VectorsHeld)) + FurtherBytes;

    /// <param name="openSoundings">Gives the survey's soundings; called once per thread and pass.</param>
    /// <param name="track">The position of each of the survey's records, in metres.</param>
    public ConstrainedResult Run(Func<ISoundings> openSoundings, Track track, Workers workers)
    {
        var settings = Model with
        {
            WithDeviations = false,
            FreeLayerWeight = Model.FreeLayerWeight / FreeLayerWeightDivisor,
            StartTops = Model.StartTops ?? StartModels.CommonTops(openSoundings(), Model, track.Count),
        };
        SoundingInversion NewInversion() => new(openSoundings(), settings);

        var records = Records ?? [.. Enumerable.Range(0, track.Count)];
        var models = new StartModels(openSoundings, settings, Checkpoint).Of(records, workers, BeginStage("Starting"));

        var layout = new ParameterLayout(settings);
        var constraints = new LateralConstraints(track.Keeping(models.Records), Lateral);
        var regularisation = new LateralRegularisation(constraints, ParameterWeights(layout, models));
        var marquardt = new SurveyMarquardt(models, layout, regularisation, NewInversion, workers);
        marquardt.Minimise(Checkpoint, BeginStage);

        var deviations = Model.WithDeviations ? marquardt.Deviations(BeginStage("Estimating errors")) : null;
        return new(models, deviations, NewInversion)
        {
            ConstraintCount = constraints.Count,
            Iterations = marquardt.Iterations,
            Converged = marquardt.Converged,
        };
    }

    /// <summary>The weight of each parameter's lateral constraint at the reference distance.</summary>
    private double[] ParameterWeights(ParameterLayout layout, SurveyModels start)
    {
        double FactorOf(int parameter)
        {
            if (layout.IsResistivity(parameter))
            {
                return Lateral.ResistivityFactor;
            }

            if (layout.IsTop(parameter))
            {
                // A top is fitted as a logarithm, so its deviation in metres becomes a factor at its typical depth.
                var typicalDepth = Math.Exp(start.MeanOf(parameter));
                return 1 + (Lateral.DepthDeviation / typicalDepth);
            }

            return LateralSettings.HeightFactor;
        }

        return [.. Enumerable.Range(0, layout.Count).Select(FactorOf).Select(Regularisation.WeightOfFactor)];
    }
}
