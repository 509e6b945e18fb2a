namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>The depth below which the data say little about the model (Christiansen and Auken 2012).</summary>
internal static class DepthOfInvestigation
{
    private const double Threshold = 0.8;

    /// <summary>The depth at which the sensitivity, summed from the bottom up, reaches 0.8 standard deviations.</summary>
    /// <param name="jacobian">A row per layer of derivatives by ln ρ, each divided by its datum's standard deviation.</param>
    /// <returns>Metres. The last layer counts as thick as the one above it; NaN for a single layer, which has no depth scale.</returns>
    public static double Of(double[] tops, ReadOnlySpan<double> jacobian)
    {
        if (tops.Length == 1)
        {
            return double.NaN;
        }

        var stride = jacobian.Length / tops.Length;
        double below = 0,
            bottom = (2 * tops[^1]) - tops[^2];
        for (var layer = tops.Length - 1; layer >= 0; bottom = tops[layer--])
        {
            double sensitivity = 0;
            foreach (var derivative in jacobian.Slice(layer * stride, stride))
            {
                sensitivity += Math.Abs(derivative);
            }

            if (below + sensitivity >= Threshold)
            {
                return double.Lerp(bottom, tops[layer], (Threshold - below) / sensitivity);
            }

            below += sensitivity;
        }

        return 0;
    }
}
