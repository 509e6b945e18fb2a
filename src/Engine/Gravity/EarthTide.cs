namespace AeroGeo.Engine.Gravity;

/// <summary>The tide of moon and sun on the solid earth, by Longman's (1959) formulas. The load of the ocean's tide is left out.</summary>
/// <remarks>Angles are in radians, but for the station's longitude and latitude.</remarks>
internal static class EarthTide
{
    /// <summary>By this factor the yielding earth enlarges the tide of a rigid one.</summary>
    private const double GravimetricFactor = 1.16;

    // The gravitational parameters GM are in m³/s², and the mean distances from the earth in metres.
    private const double MoonGm = 4.9028e12;
    private const double SunGm = 1.32712e20;
    private const double MoonDistance = 3.84402e8;
    private const double SunDistance = 1.495979e11;

    /// <summary>The eccentricity of the moon's orbit.</summary>
    private const double Eccentricity = 0.0549;

    /// <summary>The mean motion of the sun over that of the moon.</summary>
    private const double MotionRatio = 0.074804;

    // The moon's orbit and the equator are tilted against the ecliptic by these angles.
    private const double MoonTilt = 0.08979719;
    private const double Obliquity = 0.40931462;

    /// <summary>The flattening of the earth, as (a² − b²) / b² of its axes.</summary>
    private const double SecondEccentricitySquared = 0.006738;

    private const double SecondsPerDay = 86_400;
    private const double DaysPerCentury = 36_525;

    /// <summary>Longman's epoch, noon on 31 December 1899, lies this many days before 1970.</summary>
    private const double EpochDays = 25_567.5;

    /// <summary>The tide correction in mGal, which is added to a reading.</summary>
    /// <remarks>
    /// Moon and sun each give GM r (3 cos²θ − 1) / d³, at the distance d and the zenith angle θ, where r is the station's distance from
    /// the earth's centre. The moon also gives the next term, 3 GM r² (5 cos³θ − 3 cos θ) / 2d⁴.
    /// </remarks>
    /// <param name="time">UTC seconds since 1970.</param>
    public static double Correction(double time, double longitude, double latitude, double height)
    {
        var sky = MeanElements.At(time);
        var meridian = (Math.Tau * ((time / SecondsPerDay) - 0.5)) + double.DegreesToRadians(longitude) + sky.Sun;
        var moon = Moon(sky, meridian);
        var sun = Sun(sky, meridian);

        var (sin, cos) = double.SinCosPi(latitude / 180);
        var cosMoon = moon.CosineOfZenithAngle(sin, cos);
        var cosSun = sun.CosineOfZenithAngle(sin, cos);
        var radius = (Ellipsoid.Grs80.SemiMajorAxis / Math.Sqrt(1 + (SecondEccentricitySquared * sin * sin))) + height;

        var thirdDegree = 1.5 * radius * moon.InverseDistance * cosMoon * ((5 * cosMoon * cosMoon) - 3);
        var lunar = MoonGm * radius * Math.Pow(moon.InverseDistance, 3) * ((3 * cosMoon * cosMoon) - 1 + thirdDegree);
        var solar = SunGm * radius * Math.Pow(sun.InverseDistance, 3) * ((3 * cosSun * cosSun) - 1);
        return GravimetricFactor * Newton.MilligalsPerSi * (lunar + solar);
    }

    /// <param name="meridian">The right ascension of the station's meridian.</param>
    private static OrbitalPlace Moon(in MeanElements sky, double meridian)
    {
        // The orbit crosses the equator at the right ascension ν, an arc α from its node on the ecliptic.
        var node = sky.Node;
        var tilt = Math.Acos((Math.Cos(Obliquity) * Math.Cos(MoonTilt)) - (Math.Sin(Obliquity) * Math.Sin(MoonTilt) * Math.Cos(node)));
        var nu = Math.Asin(Math.Sin(MoonTilt) * Math.Sin(node) / Math.Sin(tilt));
        var alpha = Math.Atan2(
            Math.Sin(Obliquity) * Math.Sin(node) / Math.Sin(tilt),
            (Math.Cos(node) * Math.Cos(nu)) + (Math.Sin(node) * Math.Sin(nu) * Math.Cos(Obliquity))
        );

        var anomaly = sky.Moon - sky.Perigee;
        var evection = sky.Moon - (2 * sky.Sun) + sky.Perigee;
        var variation = 2 * (sky.Moon - sky.Sun);
        var longitude =
            sky.Moon
            - node
            + alpha
            + (2 * Eccentricity * Math.Sin(anomaly))
            + (1.25 * Eccentricity * Eccentricity * Math.Sin(2 * anomaly))
            + (3.75 * MotionRatio * Eccentricity * Math.Sin(evection))
            + (1.375 * MotionRatio * MotionRatio * Math.Sin(variation));
        var approach =
            (Eccentricity * Math.Cos(anomaly))
            + (Eccentricity * Eccentricity * Math.Cos(2 * anomaly))
            + (1.875 * MotionRatio * Eccentricity * Math.Cos(evection))
            + (MotionRatio * MotionRatio * Math.Cos(variation));
        var inverseDistance = (1 + (approach / (1 - (Eccentricity * Eccentricity)))) / MoonDistance;
        return new(tilt, longitude, meridian - nu, inverseDistance);
    }

    private static OrbitalPlace Sun(in MeanElements sky, double meridian)
    {
        var eccentricity = sky.EarthEccentricity;
        var anomaly = sky.Sun - sky.Perihelion;
        var longitude = sky.Sun + (2 * eccentricity * Math.Sin(anomaly));
        var inverseDistance = (1 + (eccentricity * Math.Cos(anomaly) / (1 - (eccentricity * eccentricity)))) / SunDistance;
        return new(Obliquity, longitude, meridian, inverseDistance);
    }

    /// <summary>The mean longitudes of the moon, its perigee and node, the sun and the perihelion; and the earth's orbit's shape.</summary>
    private readonly record struct MeanElements(
        double Moon,
        double Perigee,
        double Node,
        double Sun,
        double Perihelion,
        double EarthEccentricity
    )
    {
        public static MeanElements At(double time)
        {
            var centuries = ((time / SecondsPerDay) + EpochDays) / DaysPerCentury;
            double Series(double start, double rate, double bend) => start + (centuries * (rate + (centuries * bend)));
            return new(
                Moon: Series(4.72000889397, 8399.70927456, 3.45575e-5),
                Perigee: Series(5.83515162814, 71.0180412089, -1.80108e-4),
                Node: Series(4.52360161181, -33.757146295, 3.6264e-5),
                Sun: Series(4.88162798259, 628.331950894, 5.23599e-6),
                Perihelion: Series(4.90822941839, 0.0300025492114, 7.85398e-6),
                EarthEccentricity: Series(0.01675104, -4.18e-5, -1.26e-7)
            );
        }
    }

    /// <summary>Where the moon or the sun stands. Longitude and meridian count from where its orbit crosses the equator.</summary>
    /// <param name="Inclination">The orbit's tilt I against the equator.</param>
    /// <param name="Longitude">The body's angle l along the orbit.</param>
    /// <param name="Meridian">The right ascension χ of the station's meridian.</param>
    private readonly record struct OrbitalPlace(double Inclination, double Longitude, double Meridian, double InverseDistance)
    {
        /// <summary>cos θ = sin φ sin I sin l + cos φ (cos²(I/2) cos(l − χ) + sin²(I/2) cos(l + χ)).</summary>
        public double CosineOfZenithAngle(double sinLatitude, double cosLatitude)
        {
            var towardMeridian =
                (Math.Pow(Math.Cos(Inclination / 2), 2) * Math.Cos(Longitude - Meridian))
                + (Math.Pow(Math.Sin(Inclination / 2), 2) * Math.Cos(Longitude + Meridian));
            return (sinLatitude * Math.Sin(Inclination) * Math.Sin(Longitude)) + (cosLatitude * towardMeridian);
        }
    }
}
