namespace AeroGeo.Engine.Gravity;

/// <summary>Constants of gravity. Throughout, attractions are in mGal and positive downward, lengths in metres and densities in kg/m³.</summary>
internal static class Newton
{
    public const double MilligalsPerSi = 1e5;

    /// <summary>The gravitational constant (CODATA 2018), scaled to give mGal.</summary>
    public const double G = 6.6743e-11 * MilligalsPerSi;

    /// <summary>The attraction of an endless plate, per metre of thickness and unit of density.</summary>
    public const double Plate = Math.Tau * G;

    public const double EarthRadius = 6_371_000;

    /// <summary>How fast gravity falls with height in free air, per metre.</summary>
    public const double FreeAirGradient = 0.3086;
}
