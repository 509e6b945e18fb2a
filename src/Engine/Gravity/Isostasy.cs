using AeroGeo.Engine.Filtering;
using AeroGeo.Engine.Gridding;
using MathNet.Numerics;

namespace AeroGeo.Engine.Gravity;

/// <summary>The masses that carry the topography, and their attraction, on a flat earth.</summary>
/// <remarks>The load is the topography as a thickness of rock in metres. Below, k is the wavenumber in radians per metre.</remarks>
/// <param name="Density">The density ρ of the load.</param>
/// <param name="Depth">The depth D below sea level of the Moho under land at that level, or of Pratt's level of compensation.</param>
/// <param name="Contrast">The mantle's density less the crust's, Δρ.</param>
internal sealed record Isostasy(GridFrame Frame, double Density, double Depth, double Contrast, Workers Workers)
{
    private const double YoungsModulus = 1e11;
    private const double PoissonsRatio = 0.25;
    private const double SurfaceGravity = 9.81;
    private const int ParkerTerms = 10;

    /// <summary>Under a deep sea the Moho rises by no more than this share of its normal depth; a limit of our own.</summary>
    private const double GreatestRise = 0.9;

    /// <summary>How many metres the Moho is pressed down: under the load itself, or spread by an elastic plate (Vening Meinesz).</summary>
    /// <remarks>
    /// Airy's root is the load times ρ / Δρ. A plate of thickness T filters it by 1 / (1 + R k⁴ / (Δρ g)), with the flexural rigidity
    /// R = E T³ / (12 (1 − ν²)).
    /// </remarks>
    /// <param name="elasticThickness">0 for Airy's local compensation.</param>
    public float[] Root(float[] load, double elasticThickness)
    {
        var rigidity = YoungsModulus * Math.Pow(elasticThickness, 3) / (12 * (1 - (PoissonsRatio * PoissonsRatio)));
        var stiffness = rigidity / (Contrast * SurfaceGravity);
        var root = Array.ConvertAll(load, thickness => (float)(thickness * Density / Contrast));
        if (stiffness > 0)
        {
            var flexure = new GridFilter((_, _, k) => 1 / (1 + (stiffness * Math.Pow(k, 4))), Trend: 1);
            root = new Spectrum(Frame, root, Workers).Filtered(flexure);
        }

        return Array.ConvertAll(root, thickness => Math.Max(thickness, (float)(-GreatestRise * Depth)));
    }

    /// <summary>The root's attraction in mGal at each of some heights, by Parker's (1973) series about its middle level.</summary>
    /// <remarks>
    /// A plate gives the root down to that level. The relief r about it has the spectrum −2πGΔρ exp(−kz) Σ (−k)ⁿ⁻¹ F[rⁿ] / n!, at a
    /// height z above the level. The relief is taken in units of D, so that its powers fit into floats.
    /// </remarks>
    public float[][] OfRoot(float[] root, double[] heights)
    {
        var middle = (root.Where(float.IsFinite).Min() + root.Where(float.IsFinite).Max()) / 2;
        var plate = (float)(-Newton.Plate * Contrast * middle);
        var fields = Array.ConvertAll(heights, _ => Array.ConvertAll(root, _ => plate));
        for (var term = 1; term <= ParkerTerms; term++)
        {
            var powers = Array.ConvertAll(root, thickness => MathF.Pow((thickness - middle) / (float)Depth, term));
            var spectrum = new Spectrum(Frame, powers, Workers);
            var factor = -Newton.Plate * Contrast * Depth / SpecialFunctions.Factorial(term);
            foreach (var (field, height) in fields.Zip(heights))
            {
                var part = spectrum.Filtered(ParkerFilter(term, Depth + middle + height));
                for (var cell = 0; cell < field.Length; cell++)
                {
                    field[cell] = (float)(field[cell] + (factor * part[cell]));
                }
            }
        }

        return fields;
    }

    /// <summary>The attraction in mGal of Pratt's columns, which make up for the load evenly from sea level down.</summary>
    /// <remarks>At a height z its spectrum is −2πGρ F[load] exp(−kz) (1 − exp(−kD)) / kD.</remarks>
    public float[][] OfColumns(float[] load, double[] heights)
    {
        var plates = Array.ConvertAll(load, thickness => (float)(-Newton.Plate * Density * thickness));
        var spectrum = new Spectrum(Frame, plates, Workers);
        return Array.ConvertAll(heights, height => spectrum.Filtered(PrattFilter(height)));
    }

    private GridFilter ParkerFilter(int term, double distance) =>
        new((_, _, k) => Math.Pow(-k * Depth, term - 1) * Math.Exp(-k * distance), Trend: term == 1 ? 1 : 0);

    private GridFilter PrattFilter(double height) =>
        new((_, _, k) => (1 - Math.Exp(-k * Depth)) / (k * Depth) * Math.Exp(-k * height), Trend: 1);
}
