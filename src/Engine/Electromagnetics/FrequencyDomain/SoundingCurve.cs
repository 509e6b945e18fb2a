namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain;

/// <summary>Apparent resistivity against centroid depth, which is a first model of the ground (Sengpiel and Siemon 2000).</summary>
internal static class SoundingCurve
{
    /// <summary>Reads ln ρa off the curve at each layer's middle, linear in depth; beyond its ends the curve is level.</summary>
    /// <param name="curve">Not empty. It is left sorted by centroid depth.</param>
    /// <param name="tops">The depth of each layer's top in metres. The last layer has no middle, and is read at its top.</param>
    /// <param name="model">Receives the logarithm of each layer's resistivity in Ω·m.</param>
    public static void Sample(List<HalfSpace> curve, double[] tops, Span<double> model)
    {
        curve.Sort((one, other) => one.CentroidDepth.CompareTo(other.CentroidDepth));
        var next = 0;
        for (var layer = 0; layer < tops.Length; layer++)
        {
            var depth = (tops[layer] + tops[Math.Min(layer + 1, tops.Length - 1)]) / 2;
            while (next < curve.Count && curve[next].CentroidDepth <= depth)
            {
                next++;
            }

            var above = curve[Math.Max(next - 1, 0)];
            var below = curve[Math.Min(next, curve.Count - 1)];
            var share = above == below ? 0 : (depth - above.CentroidDepth) / (below.CentroidDepth - above.CentroidDepth);
            model[layer] = double.Lerp(Math.Log(above.Resistivity), Math.Log(below.Resistivity), share);
        }
    }

    /// <summary>The curve as layers with the given tops, and the greatest centroid depth, below which it says nothing.</summary>
    /// <param name="curve">Not empty. It is left sorted by centroid depth.</param>
    public static (LayeredEarth Earth, double GreatestDepth) AsLayers(List<HalfSpace> curve, double[] tops)
    {
        var logarithms = new double[tops.Length];
        Sample(curve, tops, logarithms);
        return (new(Array.ConvertAll(logarithms, Math.Exp), tops), curve[^1].CentroidDepth);
    }
}
