namespace AeroGeo.Engine.Radiometrics;

/// <summary>The radiation 1 m above ground of a given composition, from K in %, and eU and eTh in ppm (IAEA 2003).</summary>
internal static class Dose
{
    /// <summary>The exposure rate in µR/h for 1 % K, 1 ppm eU and 1 ppm eTh.</summary>
    private const double PerPotassium = 1.505;
    private const double PerUranium = 0.653;
    private const double PerThorium = 0.287;

    /// <summary>One röntgen gives air 8.69 mGy.</summary>
    private const double NanograysPerMicroroentgen = 8.69;

    /// <summary>The exposure rate in µR/h: 1.505 K + 0.653 eU + 0.287 eTh (Ullmann et al. 2017, section 5.5.9).</summary>
    public static double Exposure(double potassium, double uranium, double thorium) =>
        (PerPotassium * potassium) + (PerUranium * uranium) + (PerThorium * thorium);

    /// <summary>The dose rate absorbed in air, in nGy/h: 8.69 times the exposure rate.</summary>
    public static double Absorbed(double potassium, double uranium, double thorium) =>
        NanograysPerMicroroentgen * Exposure(potassium, uranium, thorium);

    /// <summary>The dose rate absorbed in air, in nGy/h, in each cell of the elements' grids.</summary>
    public static float[] AbsorbedGrid(float[] potassium, float[] uranium, float[] thorium) =>
        [.. potassium.Select((percent, cell) => (float)Absorbed(percent, uranium[cell], thorium[cell]))];
}
