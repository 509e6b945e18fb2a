using AeroGeo.Engine.Electromagnetics.Inversion;

namespace AeroGeo.Engine.Electromagnetics.TimeDomain;

/// <summary>Time-domain soundings, each of which starts from the half-space that fits it best.</summary>
/// <param name="columns">One per gate, in V/(A·m⁴); NaN where missing.</param>
/// <param name="errors">Their standard deviations.</param>
internal sealed class TemSoundings(TemKernel kernel, double[][] columns, double[][] errors, double[] heights) : ISoundings
{
    private const int FewestGates = 3;

    private readonly double[] predicted = new double[kernel.Count];

    public IForwardModel Forward { get; } = new TemForwardModel(kernel);

    public bool SpanDecades => true;

    public double Read(int record, Span<double> readings, Span<double> deviations)
    {
        var clear = 0;
        for (var i = 0; i < readings.Length; i++)
        {
            (readings[i], deviations[i]) = (columns[i][record], errors[i][record]);
            clear += Math.Abs(readings[i]) > deviations[i] ? 1 : 0;
        }

        return clear >= FewestGates ? heights[record] : double.NaN;
    }

    public double Guess(ReadOnlySpan<double> readings, ReadOnlySpan<double> deviations, double height, double[] tops, Span<double> model)
    {
        var (least, earth) = (double.PositiveInfinity, new LayeredEarth([1], [0]));
        Forward.TryFlyAt(height);
        for (earth.Resistivities[0] = 1; earth.Resistivities[0] < 3000; earth.Resistivities[0] *= 3)
        {
            Forward.Predict(earth, predicted, []);
            double misfit = 0;
            for (var i = 0; i < readings.Length; i++)
            {
                misfit += Math.Abs(Math.Asinh(readings[i] / deviations[i]) - Math.Asinh(predicted[i] / deviations[i])) is >= 0 and var miss
                    ? miss
                    : 0;
            }

            if (misfit < least)
            {
                least = misfit;
                model.Fill(Math.Log(earth.Resistivities[0]));
            }
        }

        return 0;
    }
}
