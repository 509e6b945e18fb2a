namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>What a <see cref="ConstrainedInversion"/> found.</summary>
/// <remarks>Only the models are kept. A fit's predicted data and misfit are computed when it is read, from the same soundings.</remarks>
/// <param name="deviations">The standard deviations, in the shape of the models; null unless asked for.</param>
internal sealed class ConstrainedResult(SurveyModels models, float[]? deviations, Func<SoundingInversion> newInversion)
{
    /// <summary>The number of pairs of soundings that constrained each other.</summary>
    public required long ConstraintCount { get; init; }

    public required int Iterations { get; init; }

    /// <summary>False if the iterations ran out first.</summary>
    public required bool Converged { get; init; }

    /// <summary>Gives a function from a record to its fit, which is null for one that was not inverted. Open one per thread.</summary>
    public Func<int, SoundingFit?> OpenFits()
    {
        var inversion = newInversion();
        return record => FitOf(record, inversion);
    }

    private SoundingFit? FitOf(int record, SoundingInversion inversion)
    {
        var sounding = Array.BinarySearch(models.Records, record);
        if (sounding < 0)
        {
            return null;
        }

        models.Evaluate(sounding, inversion);
        var fit = inversion.Summarise();
        if (fit is null || deviations is null)
        {
            return fit;
        }

        var row = models.Shape.ParametersOf(deviations, sounding).ToArray();
        return fit with { Deviations = Array.ConvertAll(row, deviation => (double)deviation) };
    }
}
