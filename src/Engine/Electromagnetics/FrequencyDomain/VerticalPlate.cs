using System.Numerics;

namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain;

/// <summary>A thin, vertical half-plane in resistive ground, crossed at right angles by coaxial coils (Fraser 1972).</summary>
/// <param name="Conductance">Conductivity times thickness, in siemens.</param>
/// <param name="Distance">From the coils down to its upper edge, in metres.</param>
internal readonly record struct VerticalPlate(double Conductance, double Distance)
{
    /// <summary>The conductance is Fraser's fit to scale models. The distance takes the plate as a perfect conductor weakened like a single loop.</summary>
    /// <param name="anomaly">In ppm, with both parts positive.</param>
    public static VerticalPlate Of(CoilPair coils, Complex anomaly)
    {
        var (parameter, perfect) = (
            Math.Exp(0.615 - (0.761 * Math.Log(anomaly.Imaginary / anomaly.Real))),
            anomaly.Magnitude * anomaly.Magnitude / anomaly.Real
        );
        double Excess(double distance) => Math.Log(Math.Abs(PerfectResponse(coils.Separation, 0, distance)) / perfect);
        return new(
            parameter / (Induction.OmegaMu(coils.Frequency) * coils.Separation),
            MathNet.Numerics.RootFinding.Brent.TryFindRoot(Excess, coils.Separation, 100 * coils.Separation, 1e-3, 100, out var root)
                ? root
                : double.NaN
        );
    }

    /// <summary>The secondary field in ppm at a perfectly conducting half-plane, by Sommerfeld's two-sheeted potential.</summary>
    /// <param name="offset">Of the coils' middle from the plane.</param>
    /// <param name="height">Above the edge; negative beside the plate.</param>
    public static double PerfectResponse(double separation, double offset, double height)
    {
        double Secondary(double source, double receiver)
        {
            double own = Math.Atan2(source, height) + Math.PI,
                other = Math.Atan2(receiver, height) + Math.PI,
                reach = 2 * Math.Sqrt(double.Hypot(source, height) * double.Hypot(receiver, height));
            static double Sheet(double distance, double opening) => Math.Atan2(distance, -opening) / (Math.PI * distance);
            return Sheet(Math.Abs(receiver + source) + 1e-9, reach * Math.Cos((own + other) / 2))
                - Sheet(Math.Abs(receiver - source), -reach * Math.Cos((own - other) / 2));
        }

        // Both coils are dipoles, so the field is a mixed derivative; that of the primary is −2 / separation³.
        double step = 0.01 * separation,
            back = offset - (separation / 2),
            front = offset + (separation / 2);
        var mixed =
            Secondary(back + step, front + step)
            - Secondary(back + step, front - step)
            - Secondary(back - step, front + step)
            + Secondary(back - step, front - step);
        return -1e6 * mixed / (4 * step * step) * Math.Pow(separation, 3) / 2;
    }
}
