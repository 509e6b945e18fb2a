using AeroGeo.Engine.Gravity;

namespace AeroGeo.Engine.Api;

/// <summary>The gravity of a rotating level ellipsoid, in closed form at any height (Li and Götze 2001).</summary>
/// <remarks>
/// It includes the mass of the atmosphere. No free-air correction is to be added, since the height is taken into account.
/// </remarks>
public static class NormalGravity
{
    /// <summary>Normal gravity of the Geodetic Reference System 1980.</summary>
    /// <param name="latitude">Geodetic degrees north, from −90 to 90.</param>
    /// <param name="height">Metres above the ellipsoid, from −20 to 1,000 km.</param>
    /// <returns>mGal.</returns>
    /// <exception cref="ArgumentOutOfRangeException">A value is NaN or out of range.</exception>
    public static double Grs80(double latitude, double height) => Of(Ellipsoid.Grs80, latitude, height);

    /// <summary>Normal gravity of the World Geodetic System 1984.</summary>
    /// <inheritdoc cref="Grs80"/>
    public static double Wgs84(double latitude, double height) => Of(Ellipsoid.Wgs84, latitude, height);

    private static double Of(Ellipsoid ellipsoid, double latitude, double height)
    {
        Require.Within(latitude, -90, 90, "degrees");
        Require.Within(height, -20e3, 1e6, "m");
        return ellipsoid.NormalGravity(latitude, height);
    }
}
