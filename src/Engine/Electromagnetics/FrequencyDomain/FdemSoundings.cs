using System.Numerics;
using AeroGeo.Engine.Electromagnetics.Inversion;

namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain;

/// <summary>Frequency-domain soundings, each of which starts from its own ρa(z*) curve (Sengpiel and Siemon 2000).</summary>
/// <param name="columns">In-phase and quadrature of each pair in turn, in ppm, with a value per record; NaN where missing.</param>
/// <param name="heights">Each record's height above ground in metres; NaN to leave the record out.</param>
/// <param name="errors">The noise model of each coil pair.</param>
internal sealed class FdemSoundings(FdemForwardModel forward, double[][] columns, double[] heights, IReadOnlyList<DataError> errors)
    : ISoundings
{
    /// <summary>The start of a sounding none of whose readings a half-space explains.</summary>
    private static readonly HalfSpace Fallback = new(Resistivity: 100, ApparentDepth: 0, CentroidDepth: 0);

    private readonly List<HalfSpace> curve = [];

    /// <summary>The noise of a helicopter system, for readings that state none: 5 % and 5 ppm.</summary>
    public static DataError UsualError { get; } = new(Relative: 0.05, Floor: 5);

    /// <summary>Standard deviations in ppm, in the shape of the readings. Where one is not positive, the noise model holds.</summary>
    public double[][]? StatedErrors { get; init; }

    public IForwardModel Forward => forward;

    public bool SpanDecades => false;

    /// <remarks>A sounding is of no use unless a pair has both parts, and one of them above its noise floor.</remarks>
    public double Read(int record, Span<double> readings, Span<double> deviations)
    {
        var hasSignal = false;
        for (var inphase = 0; inphase < readings.Length; inphase += 2)
        {
            var quadrature = inphase + 1;
            var error = errors[inphase / 2];
            readings[inphase] = columns[inphase][record];
            readings[quadrature] = columns[quadrature][record];
            deviations[inphase] = Stated(inphase, record) ?? error.DeviationOf(readings[inphase]);
            deviations[quadrature] = Stated(quadrature, record) ?? error.DeviationOf(readings[quadrature]);
            hasSignal |= Math.Max(readings[inphase], readings[quadrature]) > (Stated(quadrature, record) ?? error.Floor);
        }

        return hasSignal ? heights[record] : double.NaN;
    }

    /// <returns>The apparent depth of the shallowest half-space.</returns>
    public double Guess(ReadOnlySpan<double> readings, ReadOnlySpan<double> deviations, double height, double[] tops, Span<double> model)
    {
        curve.Clear();
        for (var pair = 0; pair < errors.Count; pair++)
        {
            var reading = new Complex(readings[2 * pair], readings[(2 * pair) + 1]);
            if (HalfSpace.Solve(forward.Responses[pair], reading, height) is { } halfSpace)
            {
                curve.Add(halfSpace);
            }
        }

        if (curve.Count == 0)
        {
            curve.Add(Fallback);
        }

        // Sampling sorts the curve by depth.
        SoundingCurve.Sample(curve, tops, model);
        return curve[0].ApparentDepth;
    }

    private double? Stated(int column, int record) => StatedErrors?[column][record] is > 0 and var error ? error : null;
}
