using System.Numerics;

namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain;

/// <summary>The uniform ground that explains one in-phase and quadrature reading (Fraser 1978; Siemon 2001).</summary>
/// <param name="Resistivity">Apparent resistivity ρa in Ω·m.</param>
/// <param name="ApparentDepth">da, the depth in metres of that ground's top; positive under a resistive cover.</param>
/// <param name="CentroidDepth">z* = da + p/2 in metres, with p the skin depth.</param>
internal readonly record struct HalfSpace(double Resistivity, double ApparentDepth, double CentroidDepth)
{
    private const int MostSteps = 30;

    /// <summary>Solves for resistivity and distance by Newton's method on the logarithm of the exact response.</summary>
    /// <param name="response">Left at another height than it had.</param>
    /// <param name="height">The measured height in metres. It starts the search and turns the distance into a depth.</param>
    /// <returns>Null where no half-space gives the reading, as for a part that is not positive.</returns>
    public static HalfSpace? Solve(CoilResponse response, Complex reading, double height)
    {
        if (!(reading.Real > 0 && reading.Imaginary > 0 && double.IsFinite(reading.Real + reading.Imaginary + height)))
        {
            return null;
        }

        var coils = response.Coils;
        var distance = Math.Clamp(height, 2 * coils.Separation, CoilPair.HighestHeight);
        var resistivity = GuessResistivity(coils, reading, distance);
        for (var step = 1; step <= MostSteps && coils.Reaches(distance) && resistivity is > 1e-5 and < 1e7; step++)
        {
            response.FlyAt(distance);
            var (value, byResistivity, byHeight) = response.OverHalfSpace(resistivity);
            var inverse = 1 / value;
            Complex miss = Complex.Log(reading * inverse),
                a = byResistivity * inverse,
                b = byHeight * distance * inverse;
            double resistivityStep = Cross(miss, b) / Cross(a, b),
                distanceStep = Cross(a, miss) / Cross(a, b);
            var length = Math.Max(Math.Abs(resistivityStep) / 3, Math.Abs(distanceStep));
            var shortening = Math.Min(1, 0.7 / length);
            resistivity *= Math.Exp(shortening * resistivityStep);
            distance *= Math.Exp(shortening * distanceStep);

            // Convergence is quadratic, so a step of 1e-3 leaves 1e-6. The second test ends a swing across a rung of the height ladder.
            if (length < 1e-3 || (step == MostSteps && miss.Magnitude < 1e-4))
            {
                var depth = distance - height;
                return new(resistivity, depth, depth + (Induction.SkinDepth(resistivity, coils.Frequency) / 2));
            }
        }

        return null;
    }

    /// <summary>The uniform ground, right below the measured height, that gives a reading's amplitude. That stands up to a weak in-phase part.</summary>
    public static HalfSpace? OfAmplitude(CoilResponse response, double amplitude, double height)
    {
        if (!response.Coils.Reaches(height) || !(amplitude > 0))
        {
            return null;
        }

        response.FlyAt(height);
        double Excess(double logarithm) => Math.Log(response.OverHalfSpace(Math.Exp(logarithm)).Value.Magnitude / amplitude);
        return MathNet.Numerics.RootFinding.Brent.TryFindRoot(Excess, Math.Log(1e-3), Math.Log(1e6), 1e-5, 100, out var root)
            ? new(Math.Exp(root), 0, Induction.SkinDepth(Math.Exp(root), response.Coils.Frequency) / 2)
            : null;
    }

    /// <summary>Far above the ground Q/I depends only on distance over skin depth; this is a rough fit of that curve.</summary>
    private static double GuessResistivity(CoilPair coils, Complex reading, double distance)
    {
        var ratio = Math.Clamp(reading.Imaginary / reading.Real, 0.01, 30);
        var skinDepth = distance * ratio * (1 + (0.35 * Math.Min(ratio, 6))) / 1.45;
        return Math.Clamp(skinDepth * skinDepth * Induction.OmegaMu(coils.Frequency) / 2, 1e-3, 1e5);
    }

    private static double Cross(Complex a, Complex b) => (a.Real * b.Imaginary) - (a.Imaginary * b.Real);
}
