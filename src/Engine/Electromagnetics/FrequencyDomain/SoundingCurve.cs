namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain;

/// <summary>Apparent resistivity against centroid depth, which is a first model of the ground (Sengpiel and Siemon 2000).</summary>
internal static class SoundingCurve
{
    /// <summary>Reads ln ρa off the curve at each layer's middle; beyond its ends the curve is level.</summary>
    /// <param name="curve">Not empty; it is sorted by depth.</param>
    public static void Sample(List<HalfSpace> curve, double[] tops, Span<double> model)
    {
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
            model[layer] = double.Lerp(Math.Log(above.Resistivity), Math.Log(below.Resistivity), share);
        }
    }
}
