using AeroGeo.Engine.Filtering;
using AeroGeo.Engine.Gridding;
using MathNet.Numerics;

namespace AeroGeo.Engine.Gravity;

/// <summary>The masses that carry the topography, and their attraction, on a flat earth.</summary>
/// <param name="Depth">Below sea level: of the Moho under land at that level, or of Pratt's level of compensation.</param>
/// <param name="Contrast">The mantle's density less the crust's.</param>
internal sealed record Isostasy(GridFrame Frame, double Density, double Depth, double Contrast, Workers Workers)
{
    private const double YoungsModulus = 1e11,
        PoissonsRatio = 0.25,
        SurfaceGravity = 9.81;
    private const int Terms = 10;

    /// <summary>How far the Moho is pressed down: under the load itself, or spread by an elastic plate (Vening Meinesz).</summary>
    /// <param name="elasticThickness">0 for Airy's local compensation.</param>
    public float[] Root(float[] load, double elasticThickness)
    {
        var stiffness =
            YoungsModulus * Math.Pow(elasticThickness, 3) / (12 * (1 - (PoissonsRatio * PoissonsRatio))) / (Contrast * SurfaceGravity);
        var local = Array.ConvertAll(load, thickness => (float)(thickness * Density / Contrast));
        return Array.ConvertAll(
            stiffness > 0
                ? new Spectrum(Frame, local, Workers).Filtered(new((_, _, k) => 1 / (1 + (stiffness * Math.Pow(k, 4))), 1))
                : local,
            root => Math.Max(root, (float)(-0.9 * Depth))
        );
    }

    /// <summary>The root's attraction at each of some heights, by Parker's (1973) series about its middle level.</summary>
    public float[][] OfRoot(float[] root, double[] heights)
    {
        var middle = (root.Where(float.IsFinite).Min() + root.Where(float.IsFinite).Max()) / 2;
        var sums = Array.ConvertAll(heights, _ => Array.ConvertAll(root, _ => (float)(-Newton.Plate * Contrast * middle)));
        for (var term = 1; term <= Terms; term++)
        {
            var spectrum = new Spectrum(Frame, Array.ConvertAll(root, value => MathF.Pow((value - middle) / (float)Depth, term)), Workers);
            var factor = -Newton.Plate * Contrast * Depth / SpecialFunctions.Factorial(term);
            sums =
            [
                .. sums.Zip(heights, (sum, height) =>
                    sum.Zip(
                            spectrum.Filtered(
                                new(
                                    (_, _, k) => Math.Pow(-k * Depth, term - 1) * Math.Exp(-k * (Depth + middle + height)),
                                    term == 1 ? 1 : 0
                                )
                            ),
                            (before, part) => (float)(before + (factor * part))
                        )
                        .ToArray()
                ),
            ];
        }

        return sums;
    }

    /// <summary>The attraction of Pratt's columns, which make up for the load evenly from sea level down.</summary>
    public float[][] OfColumns(float[] load, double[] heights)
    {
        var spectrum = new Spectrum(Frame, Array.ConvertAll(load, thickness => (float)(-Newton.Plate * Density * thickness)), Workers);
        return Array.ConvertAll(heights, height =>
            spectrum.Filtered(new((_, _, k) => (1 - Math.Exp(-k * Depth)) / (k * Depth) * Math.Exp(-k * height), 1))
        );
    }
}
