using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Electromagnetics.TimeDomain;

/// <summary>Readings with the effect of the height taken out, so that those of different lines can be compared.</summary>
/// <param name="readings">For each of the model's data, a value per record.</param>
/// <param name="heights">Metres above ground; NaN at the records to leave out.</param>
internal sealed class GateStrengths(TemForwardModel forward, double[][] readings, double[] heights)
{
    /// <summary>The half-spaces that are tried, from 0.3 to 3,000 Ω·m.</summary>
    private static readonly double[] Resistivities = [.. Enumerable.Range(0, 9).Select(step => 0.3 * Math.Pow(10, step / 2.0))];

    private readonly Dictionary<(double Resistivity, double Height), double[]> responses = [];

    /// <summary>The logarithm of a gate's reading over that of the half-space which suits the gate best; NaN where there is none.</summary>
    /// <param name="sample">The records by which the half-space is chosen.</param>
    public Func<int, double> Of(int gate, IEnumerable<int> sample)
    {
        var usable = sample.Where(record => double.IsFinite(heights[record] + readings[gate][record])).ToList();
        var usualHeight = usable.Select(record => heights[record]).Median();
        var usualReading = usable.Select(record => readings[gate][record]).Median();
        double Mismatch(double resistivity) => Math.Abs(Math.Log(usualReading / Response(gate, resistivity, usualHeight)));

        // An early gate reads less again over the best conductors, so of two half-spaces that suit it either may be taken.
        var best = Resistivities.Where(resistivity => double.IsFinite(Mismatch(resistivity))).OrderBy(Mismatch).Take(1).ToList();
        return record => best is [var resistivity] ? Strength(gate, resistivity, record) : double.NaN;
    }

    /// <summary>Over real ground, readings fall with a power of the height that may differ from the half-space's by about 1.</summary>
    public double DoubtAt(int record) => Math.Log(heights[record]);

    private double Strength(int gate, double resistivity, int record)
    {
        var ratio = readings[gate][record] / Response(gate, resistivity, heights[record]);
        return ratio > 0 ? Math.Log(ratio) : double.NaN;
    }

    /// <summary>At the nearest half metre, which is off by under 3 % from a height of 30 m up.</summary>
    private double Response(int gate, double resistivity, double height)
    {
        var rounded = Math.Round(2 * height) / 2;
        if (responses.TryGetValue((resistivity, rounded), out var known))
        {
            return known[gate];
        }

        if (!double.IsFinite(rounded) || !forward.TryFlyAt(rounded))
        {
            return double.NaN;
        }

        var gates = new double[forward.DataCount];
        forward.Predict(new([resistivity], [0]), gates, []);
        responses[(resistivity, rounded)] = gates;
        return gates[gate];
    }
}
