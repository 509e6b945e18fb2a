namespace AeroGeo.Engine.Gravity;

/// <summary>A rotating level ellipsoid, and the gravity that it would have.</summary>
/// <param name="Mass">GM in m³/s².</param>
internal sealed record Ellipsoid(double Radius, double Flattening, double Mass)
{
    private const double Spin = 7.292115e-5;

    public static Ellipsoid Grs80 { get; } = new(6_378_137, 1 / 298.257222101, 3.986005e14);

    public static Ellipsoid Wgs84 { get; } = new(6_378_137, 1 / 298.257223563, 3.986004418e14);

    private double EccentricitySquared => Flattening * (2 - Flattening);

    /// <summary>The International Gravity Formula of 1930, at a height by the second-order free-air term.</summary>
    public static double Formula1930(double latitude, double height) =>
        (978_049 * (1 + (0.0052884 * SineSquared(latitude)) - (0.0000059 * SineSquared(2 * latitude)))) - FreeAir(latitude, height);

    /// <summary>The formula of the Geodetic Reference System 1967, likewise.</summary>
    public static double Formula1967(double latitude, double height) =>
        (978_031.846 * (1 + (0.005278895 * SineSquared(latitude)) + (0.000023462 * Math.Pow(SineSquared(latitude), 2))))
        - FreeAir(latitude, height);

    /// <summary>Normal gravity in closed form (Li and Götze 2001).</summary>
    /// <param name="latitude">Geodetic, in degrees.</param>
    public double NormalGravity(double latitude, double height)
    {
        var ((sin, cos), across) = (double.SinCosPi(latitude / 180), RadiiAt(latitude).East);
        double r = (across + height) * cos,
            z = ((across * (1 - EccentricitySquared)) + height) * sin,
            focus = Radius * Math.Sqrt(EccentricitySquared);

        // The confocal ellipsoid through the point has the semi-minor axis u, and the point has the reduced latitude β on it.
        var excess = (r * r) + (z * z) - (focus * focus);
        var uSquared = (excess + Math.Sqrt((excess * excess) + (4 * focus * focus * z * z))) / 2;
        double u = Math.Sqrt(uSquared),
            major = uSquared + (focus * focus),
            sinSquared = z * z / uSquared,
            ratio = Radius * (1 - Flattening) / focus;
        var q0 = (((1 + (3 * ratio * ratio)) * Math.Atan(1 / ratio)) - (3 * ratio)) / 2;
        var slope = (3 * (1 + (uSquared / (focus * focus))) * (1 - (u / focus * Math.Atan(focus / u)))) - 1;
        var sum =
            (Mass / major)
            + (Spin * Spin * Radius * Radius * focus * slope / (major * q0) * ((sinSquared / 2) - (1.0 / 6)))
            - (Spin * Spin * u * (1 - sinSquared));
        return Newton.MilligalsPerSi * sum / Math.Sqrt((uSquared + (focus * focus * sinSquared)) / major);
    }

    /// <summary>The radii of curvature toward east and north.</summary>
    public (double East, double North) RadiiAt(double latitude)
    {
        var factor = 1 - (EccentricitySquared * SineSquared(latitude));
        return (Radius / Math.Sqrt(factor), Radius * (1 - EccentricitySquared) / Math.Pow(factor, 1.5));
    }

    /// <summary>The metres east and north of a short step in degrees.</summary>
    public (double East, double North) Step(double latitude, double height, double longitudes, double latitudes) =>
        (
            (RadiiAt(latitude).East + height) * double.CosPi(latitude / 180) * double.DegreesToRadians(Math.IEEERemainder(longitudes, 360)),
            (RadiiAt(latitude).North + height) * double.DegreesToRadians(latitudes)
        );

    /// <summary>What is to be added to a reading made while moving, at velocities in m/s.</summary>
    public double Eotvos(double latitude, double height, double east, double north) =>
        Newton.MilligalsPerSi
        * (
            (2 * Spin * double.CosPi(latitude / 180) * east)
            + (east * east / (RadiiAt(latitude).East + height))
            + (north * north / (RadiiAt(latitude).North + height))
        );

    private static double FreeAir(double latitude, double height) =>
        ((0.3087691 - (0.0004398 * SineSquared(latitude))) * height) - (7.2125e-8 * height * height);

    private static double SineSquared(double degrees) => Math.Pow(double.SinPi(degrees / 180), 2);
}
