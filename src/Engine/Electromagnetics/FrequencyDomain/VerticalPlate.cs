using System.Numerics;
using MathNet.Numerics.RootFinding;

namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain;

/// <summary>A thin, vertical half-plane in resistive ground, crossed at right angles by coaxial coils (Fraser 1972).</summary>
/// <param name="Conductance">Conductivity times thickness, in siemens.</param>
/// <param name="Distance">From the coils down to its upper edge, in metres.</param>
internal readonly record struct VerticalPlate(double Conductance, double Distance)
{
    private const double FraserIntercept = 0.615;
    private const double FraserSlope = 0.761;
    private const double PartsPerMillion = 1e6;

    /// <summary>The plate is sought from one coil separation away up to this many.</summary>
    private const double MostSeparations = 100;

    /// <summary>The step of the finite differences, as a share of the coil separation.</summary>
    private const double RelativeStep = 0.01;

    /// <summary>Keeps a receiver off the transmitter's mirror image, in metres.</summary>
    private const double LeastDistance = 1e-9;

    /// <summary>The plate that explains the peak of an anomaly with in-phase I and quadrature Q.</summary>
    /// <remarks>
    /// The conductance is Θ / (ωμ₀r), with the separation r and the response parameter Θ = exp(0.615 − 0.761 ln(Q/I)). That is Fraser's
    /// fit to scale models, as in Seiberl and Köhazy (1988, equation 4). The rule for the distance is our own: the plate is taken as a
    /// perfect conductor that is weakened like a single loop, so that its response at the inductive limit would be (I² + Q²) / I.
    /// </remarks>
    /// <param name="anomaly">In ppm.</param>
    /// <returns>NaN for both if a part is not positive, and for the distance if no plate within reach gives the anomaly.</returns>
    public static VerticalPlate Of(CoilPair coils, Complex anomaly)
    {
        if (!(anomaly.Real > 0 && anomaly.Imaginary > 0))
        {
            return new(double.NaN, double.NaN);
        }

        var responseParameter = Math.Exp(FraserIntercept - (FraserSlope * Math.Log(anomaly.Imaginary / anomaly.Real)));
        var conductance = responseParameter / (Induction.OmegaMu(coils.Frequency) * coils.Separation);
        var inductiveLimit = anomaly.Magnitude * anomaly.Magnitude / anomaly.Real;
        return new(conductance, DistanceOfPerfectPlate(coils.Separation, inductiveLimit));
    }

    /// <summary>The secondary field in ppm at a perfectly conducting half-plane, by Sommerfeld's two-sheeted potential.</summary>
    /// <param name="separation">Metres between the coils.</param>
    /// <param name="offset">Metres from the plane to the coils' middle.</param>
    /// <param name="height">Metres above the edge; negative beside the plate.</param>
    public static double PerfectResponse(double separation, double offset, double height)
    {
        // Both coils are dipoles, so the field is a mixed derivative; that of the primary is −2 / separation³.
        var step = RelativeStep * separation;
        var transmitter = offset - (separation / 2);
        var receiver = offset + (separation / 2);
        var mixedDifference =
            SecondaryPotential(transmitter + step, receiver + step, height)
            - SecondaryPotential(transmitter + step, receiver - step, height)
            - SecondaryPotential(transmitter - step, receiver + step, height)
            + SecondaryPotential(transmitter - step, receiver - step, height);
        return -PartsPerMillion * mixedDifference / (4 * step * step) * Math.Pow(separation, 3) / 2;
    }

    private static double DistanceOfPerfectPlate(double separation, double response)
    {
        double Excess(double distance) => Math.Log(Math.Abs(PerfectResponse(separation, 0, distance)) / response);
        var isFound = Brent.TryFindRoot(Excess, separation, MostSeparations * separation, accuracy: 1e-3, maxIterations: 100, out var root);
        return isFound ? root : double.NaN;
    }

    /// <summary>The potential of a unit pole beside the plate, less its primary 1/R, in 1/m.</summary>
    /// <param name="source">Metres from the plane to the pole.</param>
    /// <param name="receiver">Metres from the plane to the point at which the potential is taken.</param>
    private static double SecondaryPotential(double source, double receiver, double height)
    {
        // Angles are measured about the edge, from the plate.
        var sourceAngle = Math.Atan2(source, height) + Math.PI;
        var receiverAngle = Math.Atan2(receiver, height) + Math.PI;
        var reach = 2 * Math.Sqrt(double.Hypot(source, height) * double.Hypot(receiver, height));
        var ofImage = Sheet(Math.Abs(receiver + source) + LeastDistance, reach * Math.Cos((sourceAngle + receiverAngle) / 2));
        var lostToOtherSheet = Sheet(Math.Abs(receiver - source), -reach * Math.Cos((sourceAngle - receiverAngle) / 2));
        return ofImage - lostToOtherSheet;
    }

    /// <summary>Sommerfeld's potential of a pole at a distance R: (1/2 + arctan(g/R) / π) / R, where g is the opening.</summary>
    private static double Sheet(double distance, double opening) => Math.Atan2(distance, -opening) / (Math.PI * distance);
}
