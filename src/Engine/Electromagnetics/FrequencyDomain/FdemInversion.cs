using AeroGeo.Engine.Electromagnetics.Inversion;

namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain;

/// <summary>Turns frequency-domain soundings into smooth models, starting each from its ρa(z*) curve (Sengpiel and Siemon 2000).</summary>
/// <remarks>An instance holds scratch space: use one per thread. No sounding depends on the one before.</remarks>
internal sealed class FdemInversion
{
    private const double FallbackResistivity = 100;

    private readonly FdemForwardModel forward;
    private readonly SmoothInversion inversion;
    private readonly IReadOnlyList<DataError> errors;
    private readonly double[] tops;
    private readonly double[] start;
    private readonly List<HalfSpace> curve = [];

    /// <param name="errors">One per coil pair.</param>
    public FdemInversion(IReadOnlyList<CoilPair> coils, bool displacementCurrents, IReadOnlyList<DataError> errors, SmoothSettings settings)
    {
        this.errors = errors;
        forward = new(coils, displacementCurrents);
        inversion = new(forward, settings, [.. errors.SelectMany(error => new[] { error, error })]);
        tops = settings.Tops;
        start = new double[tops.Length];
    }

    /// <param name="readings">In-phase and quadrature of each pair in turn, in ppm; NaN where missing.</param>
    /// <param name="height">Metres above ground.</param>
    /// <returns>Null if the height is out of reach, no pair has both parts and one above its noise floor, or the fit breaks down.</returns>
    public SoundingFit? Invert(ReadOnlySpan<double> readings, double height)
    {
        curve.Clear();
        var hasSignal = false;
        for (var pair = 0; pair < errors.Count; pair++)
        {
            double inPhase = readings[2 * pair],
                quadrature = readings[(2 * pair) + 1];
            hasSignal |= Math.Max(inPhase, quadrature) > errors[pair].Floor;
            if (HalfSpace.Solve(forward.Responses[pair], new(inPhase, quadrature), height) is { } halfSpace)
            {
                curve.Add(halfSpace);
            }
        }

        if (!hasSignal || !forward.TryFlyAt(height))
        {
            return null;
        }

        SampleCurve();
        return inversion.Fit(readings, start);
    }

    /// <summary>Reads ln ρa off the curve at each layer's middle; beyond its ends the curve is level.</summary>
    private void SampleCurve()
    {
        if (curve.Count == 0)
        {
            curve.Add(new(FallbackResistivity, 0, 0));
        }

        curve.Sort((a, b) => a.CentroidDepth.CompareTo(b.CentroidDepth));
        for (int layer = 0, next = 0; layer < tops.Length; layer++)
        {
            var depth = (tops[layer] + tops[Math.Min(layer + 1, tops.Length - 1)]) / 2;
            while (next < curve.Count && curve[next].CentroidDepth <= depth)
            {
                next++;
            }

            HalfSpace above = curve[Math.Max(next - 1, 0)],
                below = curve[Math.Min(next, curve.Count - 1)];
            var share = above == below ? 0 : (depth - above.CentroidDepth) / (below.CentroidDepth - above.CentroidDepth);
            start[layer] = double.Lerp(Math.Log(above.Resistivity), Math.Log(below.Resistivity), share);
        }
    }
}
