using System.Numerics.Tensors;

namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>The current and the reference model of every sounding in a constrained inversion.</summary>
/// <param name="records">The survey's record of each sounding, ascending. Records that cannot be used are not among them.</param>
/// <param name="current">The start models, in the shape of <see cref="SurveyVectors"/>.</param>
/// <param name="references">The reference models, in that shape too.</param>
internal sealed class SurveyModels(int[] records, int parameters, float[] current, float[] references)
{
    public int[] Records => records;

    public SurveyVectors Shape { get; } = new(records.Length, parameters);

    public float[] Current { get; set; } = current;

    /// <summary>The mean of one parameter over all soundings; 0 if there are none.</summary>
    public double MeanOf(int parameter)
    {
        var values = Enumerable.Range(0, records.Length).Select(sounding => (double)Shape.Row(Current, sounding)[parameter]);
        return values.DefaultIfEmpty().Average();
    }

    /// <summary>Gives an inversion's final stage the data and models of one sounding, and evaluates it there.</summary>
    public void Evaluate(int sounding, SoundingInversion inversion)
    {
        var stage = inversion.Final;
        inversion.TryLoad(records[sounding]);
        TensorPrimitives.ConvertChecked<float, double>(Shape.ParametersOf(references, sounding), stage.ReferenceModel);
        TensorPrimitives.ConvertChecked<float, double>(Shape.ParametersOf(Current, sounding), stage.Current.Model);
        stage.Problem.Evaluate(stage.Current);
    }
}
