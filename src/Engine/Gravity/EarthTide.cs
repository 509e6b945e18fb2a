namespace AeroGeo.Engine.Gravity;

/// <summary>The tide of moon and sun on the solid earth, by the formulas of Longman (1959). The load of the ocean's tide is left out.</summary>
internal static class EarthTide
{
    /// <summary>By this factor the yielding earth enlarges the tide of a rigid one.</summary>
    private const double Gravimetric = 1.16;

    private const double MoonMass = 4.9028e12,
        SunMass = 1.32712e20,
        MoonDistance = 3.84402e8,
        SunDistance = 1.495979e11;
    private const double Eccentricity = 0.0549,
        MotionRatio = 0.074804,
        MoonTilt = 0.08979719,
        Obliquity = 0.40931462;

    /// <summary>What is to be added to a reading.</summary>
    /// <param name="time">UTC seconds since 1970.</param>
    public static double Correction(double time, double longitude, double latitude, double height)
    {
        // Julian centuries since noon on 31 December 1899, and the mean longitudes of moon, perigee, sun, node and perihelion.
        var t = ((time / 86_400) + 25_567.5) / 36_525;
        double Angle(double start, double rate, double bend) => start + (t * (rate + (t * bend)));
        double s = Angle(4.72000889397, 8399.70927456, 3.45575e-5),
            p = Angle(5.83515162814, 71.0180412089, -1.80108e-4),
            h = Angle(4.88162798259, 628.331950894, 5.23599e-6);
        double node = Angle(4.52360161181, -33.757146295, 3.6264e-5),
            perihelion = Angle(4.90822941839, 0.0300025492114, 7.85398e-6),
            e1 = Angle(0.01675104, -4.18e-5, -1.26e-7);

        var tilt = Math.Acos((Math.Cos(Obliquity) * Math.Cos(MoonTilt)) - (Math.Sin(Obliquity) * Math.Sin(MoonTilt) * Math.Cos(node)));
        var nu = Math.Asin(Math.Sin(MoonTilt) * Math.Sin(node) / Math.Sin(tilt));
        var alpha = Math.Atan2(
            Math.Sin(Obliquity) * Math.Sin(node) / Math.Sin(tilt),
            (Math.Cos(node) * Math.Cos(nu)) + (Math.Sin(node) * Math.Sin(nu) * Math.Cos(Obliquity))
        );
        double anomaly = s - p,
            evection = s - (2 * h) + p,
            variation = 2 * (s - h);
        var moon =
            s
            - node
            + alpha
            + (2 * Eccentricity * Math.Sin(anomaly))
            + (1.25 * Eccentricity * Eccentricity * Math.Sin(2 * anomaly))
            + (3.75 * MotionRatio * Eccentricity * Math.Sin(evection))
            + (1.375 * MotionRatio * MotionRatio * Math.Sin(variation));
        var perMoon =
            (
                1
                + (
                    (
                        (Eccentricity * Math.Cos(anomaly))
                        + (Eccentricity * Eccentricity * Math.Cos(2 * anomaly))
                        + (1.875 * MotionRatio * Eccentricity * Math.Cos(evection))
                        + (MotionRatio * MotionRatio * Math.Cos(variation))
                    ) / (1 - (Eccentricity * Eccentricity))
                )
            ) / MoonDistance;
        var perSun = (1 + (e1 * Math.Cos(h - perihelion) / (1 - (e1 * e1)))) / SunDistance;

        var (sin, cos) = double.SinCosPi(latitude / 180);
        var meridian = (Math.Tau * ((time / 86_400) - 0.5)) + double.DegreesToRadians(longitude) + h;
        double Zenith(double inclination, double along, double ascension) =>
            (sin * Math.Sin(inclination) * Math.Sin(along))
            + (
                cos
                * (
                    (Math.Pow(Math.Cos(inclination / 2), 2) * Math.Cos(along - ascension))
                    + (Math.Pow(Math.Sin(inclination / 2), 2) * Math.Cos(along + ascension))
                )
            );
        double toMoon = Zenith(tilt, moon, meridian - nu),
            toSun = Zenith(Obliquity, h + (2 * e1 * Math.Sin(h - perihelion)), meridian);
        var radius = (Ellipsoid.Grs80.Radius / Math.Sqrt(1 + (0.006738 * sin * sin))) + height;
        var lunar =
            MoonMass
            * radius
            * Math.Pow(perMoon, 3)
            * ((3 * toMoon * toMoon) - 1 + (1.5 * radius * perMoon * toMoon * ((5 * toMoon * toMoon) - 3)));
        return Gravimetric * Newton.MilligalsPerSi * (lunar + (SunMass * radius * Math.Pow(perSun, 3) * ((3 * toSun * toSun) - 1)));
    }
}
