using AeroGeo.Engine.Signals;

namespace AeroGeo.Engine.Heights;

/// <summary>Takes the slow drift out of a GPS or barometric height: corrected = height + smoothed (reference − height).</summary>
/// <remarks>
/// Ullmann et al. (2017, section 5.2.4) smooth the difference with a spline. The median before it, which keeps the reference's short
/// errors out, is our own.
/// </remarks>
internal static class HeightDrift
{
    private const double MedianWindowsPerLength = 4;

    /// <summary>The heights of one line in metres, with their long wavelengths replaced by those of a reference.</summary>
    /// <param name="driftLength">The spline's cut-off wavelength, in the unit of the axis.</param>
    public static double[] Remove(LineAxis axis, double[] heights, double[] reference, double driftLength)
    {
        var differences = axis.FillGaps(Altimetry.Difference(reference, heights));
        var withoutOutliers = axis.Median(differences, driftLength / MedianWindowsPerLength);
        return Altimetry.Sum(heights, axis.Spline(withoutOutliers, driftLength));
    }
}
