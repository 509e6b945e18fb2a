namespace AeroGeo.Engine.Gravity;

/// <summary>A rotating level ellipsoid, and the gravity that it would have.</summary>
/// <remarks>Latitudes φ are geodetic and in degrees, and heights h are metres above the ellipsoid.</remarks>
/// <param name="SemiMajorAxis">The equator's radius a, in metres.</param>
/// <param name="GravitationalParameter">GM in m³/s².</param>
internal sealed record Ellipsoid(double SemiMajorAxis, double Flattening, double GravitationalParameter)
{
    /// <summary>The earth's angular velocity Ω, in radians per second.</summary>
    private const double Spin = 7.292115e-5;

    /// <summary>The Geodetic Reference System 1980 (Moritz 2000).</summary>
    public static Ellipsoid Grs80 { get; } = new(6_378_137, 1 / 298.257222101, 3.986005e14);

    /// <summary>The World Geodetic System 1984.</summary>
    public static Ellipsoid Wgs84 { get; } = new(6_378_137, 1 / 298.257223563, 3.986004418e14);

    private double EccentricitySquared => Flattening * (2 - Flattening);

    /// <summary>
    /// The International Gravity Formula of 1930, 978,049 (1 + 0.0052884 sin²φ − 0.0000059 sin²2φ) mGal, less the second-order
    /// free-air term.
    /// </summary>
    public static double Formula1930(double latitude, double height)
    {
        var onEllipsoid = 978_049 * (1 + (0.0052884 * SineSquared(latitude)) - (0.0000059 * SineSquared(2 * latitude)));
        return onEllipsoid - FreeAirTerm(latitude, height);
    }

    /// <summary>
    /// The formula of the Geodetic Reference System 1967, 978,031.846 (1 + 0.005278895 sin²φ + 0.000023462 sin⁴φ) mGal, less the
    /// second-order free-air term.
    /// </summary>
    public static double Formula1967(double latitude, double height)
    {
        var sineSquared = SineSquared(latitude);
        var onEllipsoid = 978_031.846 * (1 + (0.005278895 * sineSquared) + (0.000023462 * Math.Pow(sineSquared, 2)));
        return onEllipsoid - FreeAirTerm(latitude, height);
    }

    /// <summary>Normal gravity in mGal, in closed form at any height (Li and Götze 2001).</summary>
    /// <remarks>
    /// γ = [GM / (u² + E²) + Ω²a²E q′ (sin²β / 2 − 1/6) / ((u² + E²) q₀) − Ω²u cos²β] / √((u² + E² sin²β) / (u² + E²)). E is the
    /// distance of the foci from the centre, u the semi-minor axis of the confocal ellipsoid through the point, and β the point's
    /// reduced latitude on that ellipsoid.
    /// </remarks>
    public double NormalGravity(double latitude, double height)
    {
        var (sin, cos) = double.SinCosPi(latitude / 180);
        var primeVertical = RadiiAt(latitude).East;
        var r = (primeVertical + height) * cos;
        var z = ((primeVertical * (1 - EccentricitySquared)) + height) * sin;
        var focus = SemiMajorAxis * Math.Sqrt(EccentricitySquared);

        var excess = (r * r) + (z * z) - (focus * focus);
        var uSquared = (excess + Math.Sqrt((excess * excess) + (4 * focus * focus * z * z))) / 2;
        var u = Math.Sqrt(uSquared);
        var majorSquared = uSquared + (focus * focus);
        var sinBetaSquared = z * z / uSquared;

        var minorToFocus = SemiMajorAxis * (1 - Flattening) / focus;
        var q0 = (((1 + (3 * minorToFocus * minorToFocus)) * Math.Atan(1 / minorToFocus)) - (3 * minorToFocus)) / 2;
        var qPrime = (3 * (1 + (uSquared / (focus * focus))) * (1 - (u / focus * Math.Atan(focus / u)))) - 1;

        var attraction = GravitationalParameter / majorSquared;
        var bulge = Spin * Spin * SemiMajorAxis * SemiMajorAxis * focus * qPrime / (majorSquared * q0) * ((sinBetaSquared / 2) - (1.0 / 6));
        var centrifugal = Spin * Spin * u * (1 - sinBetaSquared);
        var metric = Math.Sqrt((uSquared + (focus * focus * sinBetaSquared)) / majorSquared);
        return Newton.MilligalsPerSi * (attraction + bulge - centrifugal) / metric;
    }

    /// <summary>The radii of curvature in metres: N = a / W toward east and M = a (1 − e²) / W³ toward north; W² = 1 − e² sin²φ.</summary>
    public (double East, double North) RadiiAt(double latitude)
    {
        var wSquared = 1 - (EccentricitySquared * SineSquared(latitude));
        return (SemiMajorAxis / Math.Sqrt(wSquared), SemiMajorAxis * (1 - EccentricitySquared) / Math.Pow(wSquared, 1.5));
    }

    /// <summary>The metres east and north of a short step in degrees: (N + h) cos φ Δλ and (M + h) Δφ.</summary>
    public (double East, double North) Step(double latitude, double height, double longitudeStep, double latitudeStep)
    {
        var radii = RadiiAt(latitude);
        var eastAngle = double.DegreesToRadians(Math.IEEERemainder(longitudeStep, 360));
        var northAngle = double.DegreesToRadians(latitudeStep);
        return ((radii.East + height) * double.CosPi(latitude / 180) * eastAngle, (radii.North + height) * northAngle);
    }

    /// <summary>
    /// The Eötvös correction in mGal, which is added to a reading made while moving: 2Ω cos φ vE + vE² / (N + h) + vN² / (M + h). It is
    /// the upward part of the Coriolis and centrifugal accelerations.
    /// </summary>
    /// <param name="east">The velocity vE in m/s.</param>
    /// <param name="north">The velocity vN in m/s.</param>
    public double Eotvos(double latitude, double height, double east, double north)
    {
        var radii = RadiiAt(latitude);
        var coriolis = 2 * Spin * double.CosPi(latitude / 180) * east;
        return Newton.MilligalsPerSi * (coriolis + (east * east / (radii.East + height)) + (north * north / (radii.North + height)));
    }

    /// <summary>The fall of normal gravity with height, (0.3087691 − 0.0004398 sin²φ) h − 7.2125e-8 h² mGal (Hinze et al. 2005).</summary>
    private static double FreeAirTerm(double latitude, double height) =>
        ((0.3087691 - (0.0004398 * SineSquared(latitude))) * height) - (7.2125e-8 * height * height);

    private static double SineSquared(double degrees) => Math.Pow(double.SinPi(degrees / 180), 2);
}
