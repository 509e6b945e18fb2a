using System.Numerics.Tensors;
using AeroGeo.Engine.Gridding;

namespace AeroGeo.Engine.Filtering;

/// <summary>Regional-residual separation. <see cref="PolynomialSurface"/> gives the other kind of regional.</summary>
internal static class RegionalField
{
    /// <summary>The regional as a Butterworth low pass of the usual order, which halves a wavelength given in metres.</summary>
    public static float[] LongerThan(double wavelength, GridFrame frame, float[] cells, Workers workers) =>
        new Spectrum(frame, cells, workers).Filtered(GridFilter.LowPass(wavelength, GridFilter.UsualOrder));

    /// <summary>The residual anomalies: the grid less its regional.</summary>
    public static float[] Residual(float[] cells, float[] regional)
    {
        var residual = new float[cells.Length];
        TensorPrimitives.Subtract(cells, regional, residual);
        return residual;
    }
}
