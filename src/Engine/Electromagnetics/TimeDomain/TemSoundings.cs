using AeroGeo.Engine.Electromagnetics.Inversion;

namespace AeroGeo.Engine.Electromagnetics.TimeDomain;

/// <summary>Time-domain soundings, each of which starts from the half-space that fits it best.</summary>
/// <param name="columns">The readings of each gate in V/(A·m⁴), with a value per record; NaN where missing.</param>
/// <param name="errors">The standard deviations of the readings, in the same shape and unit.</param>
/// <param name="heights">Each record's height of the frame above ground in metres; NaN to leave the record out.</param>
internal sealed class TemSoundings(TemKernel kernel, double[][] columns, double[][] errors, double[] heights) : ISoundings
{
    private const int FewestGates = 3;

    /// <summary>The half-spaces among which the start is chosen, in Ω·m.</summary>
    private static readonly double[] TrialResistivities = [1, 3, 9, 27, 81, 243, 729, 2187];

    private readonly double[] predicted = new double[kernel.DataCount];
    private readonly LayeredEarth halfSpace = new(Resistivities: [1], Tops: [0]);

    public IForwardModel Forward { get; } = new TemForwardModel(kernel);

    public bool SpanDecades => true;

    /// <remarks>A sounding is of no use unless three of its gates exceed their errors.</remarks>
    public double Read(int record, Span<double> readings, Span<double> deviations)
    {
        var gatesAboveNoise = 0;
        for (var gate = 0; gate < readings.Length; gate++)
        {
            readings[gate] = columns[gate][record];
            deviations[gate] = errors[gate][record];
            gatesAboveNoise += Math.Abs(readings[gate]) > deviations[gate] ? 1 : 0;
        }

        return gatesAboveNoise >= FewestGates ? heights[record] : double.NaN;
    }

    /// <returns>0, since a half-space says nothing of a cover.</returns>
    public double Guess(ReadOnlySpan<double> readings, ReadOnlySpan<double> deviations, double height, double[] tops, Span<double> model)
    {
        Forward.TryFlyAt(height);
        var leastMisfit = double.PositiveInfinity;
        foreach (var resistivity in TrialResistivities)
        {
            var misfit = MisfitOfHalfSpace(resistivity, readings, deviations);
            if (misfit < leastMisfit)
            {
                leastMisfit = misfit;
                model.Fill(Math.Log(resistivity));
            }
        }

        return 0;
    }

    /// <summary>Σ |asinh(reading / σ) − asinh(prediction / σ)| over the gates that have a reading.</summary>
    private double MisfitOfHalfSpace(double resistivity, ReadOnlySpan<double> readings, ReadOnlySpan<double> deviations)
    {
        halfSpace.Resistivities[0] = resistivity;
        Forward.Predict(halfSpace, predicted, jacobian: []);
        double misfit = 0;
        for (var gate = 0; gate < readings.Length; gate++)
        {
            var difference = Math.Asinh(readings[gate] / deviations[gate]) - Math.Asinh(predicted[gate] / deviations[gate]);
            if (!double.IsNaN(difference))
            {
                misfit += Math.Abs(difference);
            }
        }

        return misfit;
    }
}
