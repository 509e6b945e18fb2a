using System.Numerics;
using MathNet.Numerics.RootFinding;

namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain;

/// <summary>The half-space transform: the uniform ground that explains one reading (Fraser 1978; Siemon 2001).</summary>
/// <param name="Resistivity">The apparent resistivity ρa in Ω·m.</param>
/// <param name="ApparentDepth">
/// The depth da = Da − h in metres of that ground's top, with Da its distance from the coils and h their measured height. It is positive
/// under a resistive cover.
/// </param>
/// <param name="CentroidDepth">The centroid depth z* = da + p/2 in metres, with p the skin depth.</param>
internal readonly record struct HalfSpace(double Resistivity, double ApparentDepth, double CentroidDepth)
{
    private const int MostSteps = 30;

    /// <summary>The search is given up outside these resistivities, in Ω·m.</summary>
    private const double LeastResistivity = 1e-5;
    private const double GreatestResistivity = 1e7;

    /// <summary>A step's length is its change of ln Da, or its change of ln ρ divided by this, whichever is greater.</summary>
    private const double ResistivityLeeway = 3;
    private const double LongestStep = 0.7;

    /// <summary>Convergence is quadratic, so a step of this length leaves an error of 1e-6.</summary>
    private const double FinalStep = 1e-3;

    /// <summary>The relative misfit that is accepted of a search that swings across a rung of the height ladder to the last.</summary>
    private const double SwingMisfit = 1e-4;

    /// <summary>Solves for resistivity and distance by Newton's method on the logarithm of the exact response.</summary>
    /// <param name="response">Is left at another height than it had.</param>
    /// <param name="reading">In-phase + i·quadrature, in ppm.</param>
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
        for (var step = 1; step <= MostSteps; step++)
        {
            if (!coils.Reaches(distance) || resistivity is not (> LeastResistivity and < GreatestResistivity))
            {
                return null;
            }

            var (resistivityStep, distanceStep, misfit) = NewtonStep(response, reading, resistivity, distance);
            var length = Math.Max(Math.Abs(resistivityStep) / ResistivityLeeway, Math.Abs(distanceStep));
            var share = Math.Min(1, LongestStep / length);
            resistivity *= Math.Exp(share * resistivityStep);
            distance *= Math.Exp(share * distanceStep);
            if (length < FinalStep || (step == MostSteps && misfit.Magnitude < SwingMisfit))
            {
                return WithCentroid(coils, resistivity, apparentDepth: distance - height);
            }
        }

        return null;
    }

    /// <summary>The uniform ground, right below the measured height, that gives a reading's amplitude in ppm.</summary>
    /// <remarks>It stands up to a weak in-phase part, as over resistive ground.</remarks>
    /// <returns>Null for a height out of reach, and where no resistivity from 0.001 to 1e6 Ω·m gives the amplitude.</returns>
    public static HalfSpace? FromAmplitude(CoilResponse response, double amplitude, double height)
    {
        if (!response.Coils.Reaches(height) || !(amplitude > 0))
        {
            return null;
        }

        response.FlyAt(height);
        double Excess(double logResistivity) => Math.Log(response.OverHalfSpace(Math.Exp(logResistivity)).Value.Magnitude / amplitude);
        if (!Brent.TryFindRoot(Excess, Math.Log(1e-3), Math.Log(1e6), accuracy: 1e-5, maxIterations: 100, out var root))
        {
            return null;
        }

        return WithCentroid(response.Coils, Math.Exp(root), apparentDepth: 0);
    }

    private static HalfSpace WithCentroid(CoilPair coils, double resistivity, double apparentDepth) =>
        new(resistivity, apparentDepth, apparentDepth + (Induction.SkinDepth(resistivity, coils.Frequency) / 2));

    /// <summary>Solves ln(reading / Z) = ∂ln Z/∂ln ρ · Δln ρ + ∂ln Z/∂ln Da · Δln Da for the response Z, by Cramer's rule.</summary>
    /// <returns>Δln ρ, Δln Da, and the left-hand side.</returns>
    private static (double ResistivityStep, double DistanceStep, Complex Misfit) NewtonStep(
        CoilResponse response,
        Complex reading,
        double resistivity,
        double distance
    )
    {
        response.FlyAt(distance);
        var predicted = response.OverHalfSpace(resistivity);
        var inverse = 1 / predicted.Value;
        var misfit = Complex.Log(reading * inverse);
        var byResistivity = predicted.ByLogResistivity * inverse;
        var byDistance = predicted.ByHeight * distance * inverse;
        var determinant = Cross(byResistivity, byDistance);
        return (Cross(misfit, byDistance) / determinant, Cross(byResistivity, misfit) / determinant, misfit);
    }

    /// <summary>Far above the ground the ratio q = Q/I depends only on the distance over the skin depth p.</summary>
    /// <remarks>Our own rough fit of that curve is p = distance · q · (1 + 0.35 · min(q, 6)) / 1.45; then ρ = p²ωμ₀ / 2.</remarks>
    private static double GuessResistivity(CoilPair coils, Complex reading, double distance)
    {
        var ratio = Math.Clamp(reading.Imaginary / reading.Real, min: 0.01, max: 30);
        var skinDepth = distance * ratio * (1 + (0.35 * Math.Min(ratio, 6))) / 1.45;
        return Math.Clamp(skinDepth * skinDepth * Induction.OmegaMu(coils.Frequency) / 2, min: 1e-3, max: 1e5);
    }

    private static double Cross(Complex a, Complex b) => (a.Real * b.Imaginary) - (a.Imaginary * b.Real);
}
