namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>The depth below which the data say little about the model (Christiansen and Auken 2012).</summary>
/// <remarks>
/// The sensitivity of a layer is Σᵢ |∂dᵢ/∂ln ρ| / σᵢ over all data d with standard deviations σ. The depth of investigation is where
/// that, summed over the layers from the bottom up, reaches 0.8.
/// </remarks>
internal static class DepthOfInvestigation
{
    private const double Threshold = 0.8;

    /// <param name="tops">The depth in metres of each layer's top.</param>
    /// <param name="jacobian">A row per layer of derivatives by ln ρ, each divided by its datum's standard deviation.</param>
    /// <returns>Metres. The last layer counts as thick as the one above it; NaN for a single layer, which has no depth scale.</returns>
    public static double Of(double[] tops, ReadOnlySpan<double> jacobian)
    {
        if (tops.Length == 1)
        {
            return double.NaN;
        }

        var stride = jacobian.Length / tops.Length;
        var bottom = (2 * tops[^1]) - tops[^2];
        double sensitivityBelow = 0;
        for (var layer = tops.Length - 1; layer >= 0; layer--)
        {
            double sensitivity = 0;
            foreach (var derivative in jacobian.Slice(layer * stride, stride))
            {
                sensitivity += Math.Abs(derivative);
            }

            if (sensitivityBelow + sensitivity >= Threshold)
            {
                return double.Lerp(bottom, tops[layer], (Threshold - sensitivityBelow) / sensitivity);
            }

            sensitivityBelow += sensitivity;
            bottom = tops[layer];
        }

        return 0;
    }
}
