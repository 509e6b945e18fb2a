using MathNet.Numerics;

namespace AeroGeo.Engine.Gravity;

/// <summary>The rock between two depths of a borehole, in metres, and its density.</summary>
internal readonly record struct DensityInterval(double Top, double Bottom, double Density);

/// <summary>Estimates of rock density in kg/m³, from gravity in a borehole and from P-wave velocities in m/s.</summary>
internal static class Densities
{
    /// <summary>ρ = (F − Δg/Δz) / 4πG between successive depths, where F is the free-air gradient.</summary>
    /// <param name="readings">Depths in metres and gravity in mGal, in any order. Repeats at one depth are averaged.</param>
    public static List<DensityInterval> InBorehole(IEnumerable<(double Depth, double Gravity)> readings)
    {
        var levels = readings
            .GroupBy(reading => reading.Depth, reading => reading.Gravity)
            .Select(level => (Depth: level.Key, Gravity: level.Average()))
            .OrderBy(level => level.Depth)
            .ToList();
        var intervals = new List<DensityInterval>();
        foreach (var (top, bottom) in levels.Zip(levels.Skip(1)))
        {
            var gradient = (bottom.Gravity - top.Gravity) / (bottom.Depth - top.Depth);
            intervals.Add(new(top.Depth, bottom.Depth, (Newton.FreeAirGradient - gradient) / (2 * Newton.Plate)));
        }

        return intervals;
    }

    /// <summary>The Nafe-Drake curve as Brocher (2005) fits it; NaN outside 1,500 to 8,500 m/s.</summary>
    /// <remarks>ρ = 1.6612 v − 0.4721 v² + 0.0671 v³ − 0.0043 v⁴ + 0.000106 v⁵, in g/cm³ and km/s.</remarks>
    public static double NafeDrake(double velocity)
    {
        const double metresPerKilometre = 1000;
        const double siPerGramsPerCubicCentimetre = 1000;
        if (velocity is not (>= 1500 and <= 8500))
        {
            return double.NaN;
        }

        var gramsPerCubicCentimetre = Polynomial.Evaluate(velocity / metresPerKilometre, 0, 1.6612, -0.4721, 0.0671, -0.0043, 0.000106);
        return siPerGramsPerCubicCentimetre * gramsPerCubicCentimetre;
    }

    /// <summary>
    /// Dry plutonic rock in place (Sobolev and Babeyko 1994); NaN unless it would have 6,050 to 7,800 m/s in the laboratory.
    /// </summary>
    /// <remarks>
    /// The velocity is brought to the laboratory's 25 °C and no load, where ρ = 0.446 v − 74 below 6,950 m/s and 0.487 v − 359 from there
    /// on. That density is brought back to the depth's pressure and temperature.
    /// </remarks>
    public static double SobolevBabeyko(double velocity, double depth, double celsius)
    {
        const double gigapascalsPerMetre = 2800 * 9.81e-9;
        const double laboratoryCelsius = 25;
        const double velocityRisePerGigapascal = 120;
        const double velocityFallPerKelvin = 0.45;
        const double densityRisePerGigapascal = 60;
        const double densityFallPerKelvin = 0.09;

        var gigapascals = gigapascalsPerMetre * depth;
        var warming = celsius - laboratoryCelsius;
        var laboratoryVelocity = velocity - (velocityRisePerGigapascal * gigapascals) + (velocityFallPerKelvin * warming);
        if (laboratoryVelocity is < 6050 or > 7800)
        {
            return double.NaN;
        }

        var laboratoryDensity = laboratoryVelocity < 6950 ? (0.446 * laboratoryVelocity) - 74 : (0.487 * laboratoryVelocity) - 359;
        return laboratoryDensity + (densityRisePerGigapascal * gigapascals) - (densityFallPerKelvin * warming);
    }

    /// <summary>Sobolev and Babeyko's density for each row of a table.</summary>
    /// <param name="celsius">Null for the temperatures of a usual crust.</param>
    public static double[] SobolevBabeyko(double[] velocities, double[] depths, double[]? celsius) =>
        [.. velocities.Select((velocity, i) => SobolevBabeyko(velocity, depths[i], celsius?[i] ?? UsualTemperature(depths[i])))];

    /// <summary>
    /// The steady geotherm T = T₀ + (q z − A z² / 2) / λ, in °C at a depth in metres. The crust's values are our own choice.
    /// </summary>
    public static double UsualTemperature(double depth)
    {
        const double surfaceCelsius = 10;
        const double heatFlow = 0.06; // W/m²
        const double heatProduction = 1e-6; // W/m³
        const double conductivity = 2.5; // W/(m·K)
        return surfaceCelsius + (((heatFlow * depth) - (heatProduction / 2 * depth * depth)) / conductivity);
    }
}
