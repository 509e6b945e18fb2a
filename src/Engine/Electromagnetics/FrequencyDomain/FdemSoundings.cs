using AeroGeo.Engine.Electromagnetics.Inversion;

namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain;

/// <summary>Frequency-domain soundings, each of which starts from its own ρa(z*) curve.</summary>
/// <param name="columns">In-phase and quadrature of each pair in turn, in ppm; NaN where missing.</param>
/// <param name="errors">One per coil pair.</param>
internal sealed class FdemSoundings(FdemForwardModel forward, double[][] columns, double[] heights, IReadOnlyList<DataError> errors)
    : ISoundings
{
    private const double FallbackResistivity = 100;
    private readonly List<HalfSpace> curve = [];

    public IForwardModel Forward => forward;

    public bool SpanDecades => false;

    /// <remarks>A sounding is of no use unless a pair has both parts, and one of them above its noise floor.</remarks>
    public double Read(int record, Span<double> readings, Span<double> deviations)
    {
        var hasSignal = false;
        for (var i = 0; i < readings.Length; i++)
        {
            deviations[i] = errors[i / 2].DeviationOf(readings[i] = columns[i][record]);
            hasSignal |= i % 2 == 1 && Math.Max(readings[i - 1], readings[i]) > errors[i / 2].Floor;
        }

        return hasSignal ? heights[record] : double.NaN;
    }

    public double Guess(ReadOnlySpan<double> readings, ReadOnlySpan<double> deviations, double height, double[] tops, Span<double> model)
    {
        curve.Clear();
        for (var pair = 0; pair < errors.Count; pair++)
        {
            if (HalfSpace.Solve(forward.Responses[pair], new(readings[2 * pair], readings[(2 * pair) + 1]), height) is { } halfSpace)
            {
                curve.Add(halfSpace);
            }
        }

        if (curve.Count == 0)
        {
            curve.Add(new(FallbackResistivity, 0, 0));
        }

        SoundingCurve.Sample(curve, tops, model);
        return curve[0].ApparentDepth;
    }
}
