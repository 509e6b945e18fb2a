using AeroGeo.Tools.Data.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Data.Models;

/// <summary>Recognises models of other programs that hold the logarithms of their resistivities or conductivities.</summary>
internal static class LogarithmicModels
{
    /// <summary>The log₁₀ of any ground's Ω·m or S/m is smaller than this. Only salt water keeps the Ω·m themselves so low.</summary>
    private const double GreatestLogarithm = 5;

    /// <summary>So many layers are looked at, from the first to the last.</summary>
    private const int SampledLayers = 5;

    public static void Warn(Survey survey, LayerChannels layers)
    {
        var first = layers.Values[0];
        if (survey.Run is null || survey.Metadata.Of(first).MadeBy is not null)
        {
            return;
        }

        var sampled = Enumerable.Range(0, SampledLayers).Select(i => layers.Values[i * (layers.Values.Count - 1) / (SampledLayers - 1)]);

        // What is lower than any logarithm is a dummy.
        var stored = survey.ReadStored([.. sampled.Distinct()]).SelectMany(layer => layer);
        double[] values = [.. stored.Where(value => value > -GreatestLogarithm)];
        var highest = values.Percentile(99);
        var isLogarithmic = layers.SiemensPerUnit is null ? highest < GreatestLogarithm : values.Percentile(10) < 0;
        if (isLogarithmic)
        {
            survey.Run.WarnOnce(
                $"The layers from {first} on hold only values from {values.Min():G3} to {highest:G3}, and may be logarithms. "
                    + "If so, raise 10 to their power first, as with QGIS's field calculator."
            );
        }
    }
}
