using AeroGeo.Engine.Signals;
using MathNet.Numerics;

namespace AeroGeo.Engine.Gravity;

/// <summary>The greatest anomaly of a profile, and what its width says about the source (the half-width rules).</summary>
/// <param name="Place">The metres along the profile of the middle between the flanks.</param>
/// <param name="Peak">The anomaly's greatest value Δg, in mGal and of either sign.</param>
/// <param name="Half">The half-width x½: half the width at half the peak, in metres.</param>
/// <param name="Flanks">2, or 1 if the profile ends before the other falls to half.</param>
internal readonly record struct HalfWidth(double Place, double Peak, double Half, int Flanks)
{
    /// <summary>The depth of a sphere's centre in metres: z = x½ / √(∛4 − 1), or 1.305 x½.</summary>
    public double SphereDepth => Half / Math.Sqrt(Math.Cbrt(4) - 1);

    /// <summary>The sphere's excess mass in kg: Δg z² / G.</summary>
    public double SphereMass => Peak * SphereDepth * SphereDepth / Newton.G;

    /// <summary>The depth of a horizontal cylinder's axis in metres: z = x½.</summary>
    public double CylinderDepth => Half;

    /// <summary>The cylinder's excess mass in kg per metre of length: Δg z / 2G.</summary>
    public double CylinderMass => Peak * Half / (2 * Newton.G);

    /// <param name="places">Metres along the profile, ascending.</param>
    /// <returns>Null if neither flank falls to half.</returns>
    public static HalfWidth? Of(double[] places, double[] values)
    {
        var top = Enumerable.Range(0, values.Length).MaxBy(i => Math.Abs(values[i]));
        var isInside = top > 0 && top + 1 < values.Length;
        var (centre, peak) = isInside ? Vertex(places, values, top) : (places[top], values[top]);
        if (peak == 0)
        {
            return null;
        }

        var left = HalfwayDown(places, values, top, peak, step: -1);
        var right = HalfwayDown(places, values, top, peak, step: 1);
        if (left is { } start && right is { } end)
        {
            return new((start + end) / 2, peak, (end - start) / 2, Flanks: 2);
        }

        return isInside && (left ?? right) is { } flank ? new(centre, peak, Math.Abs(flank - centre), Flanks: 1) : null;
    }

    /// <summary>The depth in metres to the top of a body of known density contrast (Dürbaum 1974); NaN beyond his table.</summary>
    /// <remarks>It is x½ times a factor that he lists against 75,000 |Δg / Δρ| / 2x½, in mGal, kg/m³ and metres.</remarks>
    public double TopDepth(double contrast)
    {
        double[] steepnesses = [0, 0.2, 0.4, 0.6, 0.8, 1, 1.2];
        double[] factors = [1, 0.7, 0.54, 0.41, 0.31, 0.23, 0.15];
        var steepness = 75_000 * Math.Abs(Peak / contrast) / (2 * Half);
        return Half * Interpolation.Linear(steepnesses, factors, [steepness])[0];
    }

    /// <summary>
    /// The tip of the parabola through a value and its two neighbours; the value itself if that does not bend toward zero.
    /// </summary>
    private static (double Place, double Value) Vertex(double[] places, double[] values, int top)
    {
        var three = (top - 1)..(top + 2);
        var offsets = Array.ConvertAll(places[three], place => place - places[top]);
        if (Fit.Polynomial(offsets, values[three], 2) is [var level, var slope, var bend] && bend * values[top] < 0)
        {
            return (places[top] - (slope / (2 * bend)), level - (slope * slope / (4 * bend)));
        }

        return (places[top], values[top]);
    }

    /// <summary>The place at which one flank has fallen to half the peak; null if the profile ends first.</summary>
    private static double? HalfwayDown(double[] places, double[] values, int top, double peak, int step)
    {
        var below = top + step;
        while ((uint)below < values.Length && values[below] / peak > 0.5)
        {
            below += step;
        }

        if ((uint)below >= values.Length)
        {
            return null;
        }

        var above = below - step;
        return double.Lerp(places[above], places[below], ((peak / 2) - values[above]) / (values[below] - values[above]));
    }
}
