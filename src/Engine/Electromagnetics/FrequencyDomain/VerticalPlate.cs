using System.Numerics;

namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain;

/// <summary>A thin, vertical half-plane in resistive ground, crossed at right angles by coaxial coils (Fraser 1972).</summary>
/// <param name="Conductance">Conductivity times thickness, in siemens.</param>
/// <param name="Distance">From the coils down to its upper edge, in metres.</param>
internal readonly record struct VerticalPlate(double Conductance, double Distance)
{
    /// <summary>The plate is sought from one coil separation away up to this many.</summary>
    private const double MostSeparations = 100;

    private const double StartingSeparations = 5;

    /// <summary>Q/I falls with about this power of the response parameter: 0.6 where I and Q are alike, and nearer 1 elsewhere.</summary>
    private const double PhasePower = 0.75;

    /// <summary>At a given response parameter, the amplitude falls with about this power of the distance.</summary>
    private const double AmplitudePower = 3;

    private const double RelativeTolerance = 1e-4;
    private const int MostIterations = 40;

    private static readonly VerticalPlate None = new(double.NaN, double.NaN);

    /// <summary>The <see cref="HalfPlane"/> that explains the peak of an anomaly with in-phase I and quadrature Q.</summary>
    /// <remarks>Q/I sets the response parameter ωμ₀Sd, and the amplitude the distance d. Both are improved until they fit.</remarks>
    /// <param name="anomaly">In ppm.</param>
    /// <returns>NaN for both if a part is not positive, or if no plate within reach gives the anomaly.</returns>
    public static VerticalPlate Of(CoilPair coils, Complex anomaly)
    {
        if (!(anomaly.Real > 0 && anomaly.Imaginary > 0))
        {
            return None;
        }

        double responseParameter = 1;
        var separations = StartingSeparations;
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var modelled = HalfPlane.Peak(responseParameter, 1 / separations);
            var phaseRatio = modelled.Imaginary / modelled.Real / (anomaly.Imaginary / anomaly.Real);
            var amplitudeRatio = modelled.Magnitude / anomaly.Magnitude;
            if (Math.Abs(phaseRatio - 1) < RelativeTolerance && Math.Abs(amplitudeRatio - 1) < RelativeTolerance)
            {
                var distance = separations * coils.Separation;
                return new(responseParameter / (Induction.OmegaMu(coils.Frequency) * distance), distance);
            }

            responseParameter *= Math.Pow(phaseRatio, 1 / PhasePower);
            separations = Math.Clamp(separations * Math.Pow(amplitudeRatio, 1 / AmplitudePower), 1, MostSeparations);
        }

        return None;
    }
}
