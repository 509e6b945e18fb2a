using System.Runtime.CompilerServices;

namespace AeroGeo.Engine.Magnetics;

/// <summary>A place in its meridian plane as seen from the earth's centre, which is how spherical harmonics take it.</summary>
/// <param name="Radius">The distance from the centre, in metres.</param>
/// <param name="CosTilt">The cosine of the angle between the geocentric and the geodetic vertical.</param>
internal readonly record struct GeocentricPlace(double Radius, double CosColatitude, double SinColatitude, double CosTilt, double SinTilt)
{
    private const double EquatorialRadius = 6_378_137;
    private const double EccentricitySquared = 0.00669437999014;

    /// <summary>At a pole the field's east component is a limit, which a hair's distance from it gives.</summary>
    private const double HighestLatitude = 89.999999;

    /// <summary>The place lies (N + h) cos φ from the axis and (N (1 − e²) + h) sin φ along it, with N = a / √(1 − e² sin²φ).</summary>
    /// <param name="latitude">The geodetic latitude φ, in degrees on WGS 84.</param>
    /// <param name="height">The height h above the ellipsoid, in metres.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static GeocentricPlace Of(double latitude, double height)
    {
        var (sinLatitude, cosLatitude) = double.SinCosPi(Math.Clamp(latitude, -HighestLatitude, HighestLatitude) / 180);
        var normalRadius = EquatorialRadius / Math.Sqrt(1 - (EccentricitySquared * sinLatitude * sinLatitude));
        var fromAxis = (normalRadius + height) * cosLatitude;
        var alongAxis = ((normalRadius * (1 - EccentricitySquared)) + height) * sinLatitude;
        var radius = Math.Sqrt((fromAxis * fromAxis) + (alongAxis * alongAxis));
        var cos = alongAxis / radius;
        var sin = fromAxis / radius;
        var cosTilt = (cosLatitude * sin) + (sinLatitude * cos);
        var sinTilt = (sinLatitude * sin) - (cosLatitude * cos);
        return new(radius, cos, sin, cosTilt, sinTilt);
    }

    /// <summary>Turns a field from the geocentric to the geodetic vertical.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FieldVector ToGeodetic(FieldVector field) =>
        new((field.North * CosTilt) + (field.Down * SinTilt), field.East, (field.Down * CosTilt) - (field.North * SinTilt));
}
