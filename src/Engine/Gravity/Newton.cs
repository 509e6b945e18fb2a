namespace AeroGeo.Engine.Gravity;

/// <summary>
/// Constants of gravity. Throughout, attractions are in mGal and positive downward, lengths in metres and densities in kg/m³.
/// </summary>
internal static class Newton
{
    /// <summary>The mGal in 1 m/s².</summary>
    public const double MilligalsPerSi = 1e5;

    /// <summary>The gravitational constant (CODATA 2018), scaled to give mGal.</summary>
    public const double G = 6.6743e-11 * MilligalsPerSi;

    /// <summary>2πG: the attraction of an endless plate, per metre of thickness and unit of density.</summary>
    public const double Plate = Math.Tau * G;

    /// <summary>The earth's mean radius in metres.</summary>
    public const double EarthRadius = 6_371_000;

    /// <summary>How fast gravity falls with height in free air, in mGal per metre.</summary>
    public const double FreeAirGradient = 0.3086;
}
