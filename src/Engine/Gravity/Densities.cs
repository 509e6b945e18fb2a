using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Gravity;

/// <summary>Estimates of rock density in kg/m³.</summary>
internal static class Densities
{
    /// <summary>The density at which the Bouguer anomaly does not correlate with height (Nettleton 1939, Jung 1953).</summary>
    /// <param name="perDensity">Each station's plate less its terrain correction, for a density of 1.</param>
    public static double Nettleton(double[] heights, double[] freeAir, double[] perDensity) =>
        StraightLine.Through(heights, freeAir).Slope / StraightLine.Through(heights, perDensity).Slope;

    /// <summary>Between two depths in a borehole, from the rise of gravity per metre downward.</summary>
    public static double OfInterval(double gradient) => (Newton.FreeAirGradient - gradient) / (2 * Newton.Plate);

    /// <summary>The Nafe-Drake curve as Brocher (2005) fits it; NaN outside 1,500 to 8,500 m/s.</summary>
    public static double NafeDrake(double velocity) =>
        velocity is >= 1500 and <= 8500
            ? 1000 * MathNet.Numerics.Polynomial.Evaluate(velocity / 1000, 0, 1.6612, -0.4721, 0.0671, -0.0043, 0.000106)
            : double.NaN;

    /// <summary>Dry plutonic rock in place (Sobolev and Babeyko 1994); NaN unless it would have 6,050 to 7,800 m/s in the laboratory.</summary>
    public static double SobolevBabeyko(double velocity, double depth, double celsius)
    {
        const double overburden = 2800 * 9.81e-9;
        double gigapascals = overburden * depth,
            warming = celsius - 25,
            inLaboratory = velocity - (120 * gigapascals) + (0.45 * warming);
        var density =
            inLaboratory is < 6050 or > 7800 ? double.NaN
            : inLaboratory < 6950 ? (0.446 * inLaboratory) - 74
            : (0.487 * inLaboratory) - 359;
        return density + (60 * gigapascals) - (0.09 * warming);
    }

    /// <summary>°C in a crust with 10 °C and 60 mW/m² at its top, which conducts 2.5 W/(m·K) and makes 1 µW/m³.</summary>
    public static double UsualTemperature(double depth) => 10 + (((0.06 * depth) - (0.5e-6 * depth * depth)) / 2.5);
}
