namespace AeroGeo.Engine.Radiometrics;

/// <summary>The radiation 1 m above ground of a given composition, from K in %, and eU and eTh in ppm (IAEA 2003).</summary>
internal static class Dose
{
    /// <summary>One röntgen gives air 8.69 mGy.</summary>
    private const double NanograysPerMicroroentgen = 8.69;

    /// <returns>µR/h.</returns>
    public static double Exposure(double potassium, double uranium, double thorium) =>
        (1.505 * potassium) + (0.653 * uranium) + (0.287 * thorium);

    /// <returns>nGy/h absorbed in air.</returns>
    public static double Absorbed(double potassium, double uranium, double thorium) =>
        NanograysPerMicroroentgen * Exposure(potassium, uranium, thorium);
}
