using AeroGeo.Engine.Signals;
using MathNet.Numerics;

namespace AeroGeo.Engine.Gravity;

/// <summary>The greatest anomaly of a profile, and what its width says about the source.</summary>
/// <param name="Place">Of the middle between its flanks.</param>
/// <param name="Half">Half the width at half the peak.</param>
/// <param name="Flanks">2, or 1 if the profile ends before the other falls to half.</param>
internal readonly record struct HalfWidth(double Place, double Peak, double Half, int Flanks)
{
    public double SphereDepth => Half / Math.Sqrt(Math.Cbrt(4) - 1);

    /// <summary>kg.</summary>
    public double SphereMass => Peak * SphereDepth * SphereDepth / Newton.G;

    public double CylinderDepth => Half;

    /// <summary>kg per metre of length.</summary>
    public double CylinderMass => Peak * Half / (2 * Newton.G);

    /// <returns>Null if neither flank falls to half.</returns>
    public static HalfWidth? Of(double[] places, double[] values)
    {
        var top = Enumerable.Range(0, values.Length).MaxBy(i => Math.Abs(values[i]));
        var (centre, peak) = (places[top], values[top]);
        if (
            top > 0
            && top + 1 < values.Length
            && Fit.Polynomial([.. places[(top - 1)..(top + 2)].Select(place => place - places[top])], values[(top - 1)..(top + 2)], 2)
                is [var a, var b, var c]
            && c * peak < 0
        )
        {
            (centre, peak) = (centre - (b / (2 * c)), a - (b * b / (4 * c)));
        }

        double? Flank(int step)
        {
            var i = top;
            for (; (uint)(i + step) < values.Length && values[i + step] / peak > 0.5; i += step) { }

            return (uint)(i + step) < values.Length
                ? double.Lerp(places[i], places[i + step], ((peak / 2) - values[i]) / (values[i + step] - values[i]))
                : null;
        }

        return (peak == 0 ? (null, null) : (Flank(-1), Flank(1))) switch
        {
            ({ } left, { } right) => new((left + right) / 2, peak, (right - left) / 2, 2),
            var (left, right) when top > 0 && top + 1 < values.Length && (left ?? right) is { } only => new(
                centre,
                peak,
                Math.Abs(only - centre),
                1
            ),
            _ => null,
        };
    }

    /// <summary>The depth to the top of a body of known density contrast (Dürbaum 1974); NaN beyond his table.</summary>
    public double TopDepth(double contrast) =>
        Half
        * Interpolation.Linear(
            [0, 0.2, 0.4, 0.6, 0.8, 1, 1.2],
            [1, 0.7, 0.54, 0.41, 0.31, 0.23, 0.15],
            [75_000 * Math.Abs(Peak / contrast) / (2 * Half)]
        )[0];
}
