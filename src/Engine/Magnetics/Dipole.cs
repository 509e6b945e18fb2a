namespace AeroGeo.Engine.Magnetics;

/// <summary>A unit vector by its inclination (down) and declination (east of north), in degrees.</summary>
internal readonly record struct Direction(double Inclination, double Declination)
{
    public double East { get; } = double.CosPi(Inclination / 180) * double.SinPi(Declination / 180);

    public double North { get; } = double.CosPi(Inclination / 180) * double.CosPi(Declination / 180);

    public double Down { get; } = double.SinPi(Inclination / 180);
}

/// <summary>A sphere magnetised along the main field, which outside it is a dipole.</summary>
/// <param name="Depth">Of its centre, in metres.</param>
/// <param name="Moment">A·m².</param>
internal readonly record struct Dipole(double X, double Y, double Depth, double Moment)
{
    /// <summary>μ₀/4π in nT·m/A.</summary>
    private const double Constant = 100;

    /// <summary>The total-field anomaly in nT, at a height above the surface.</summary>
    public double AnomalyAt(double x, double y, double height, Direction field)
    {
        double east = X - x,
            north = Y - y,
            down = Depth + height;
        double squared = (east * east) + (north * north) + (down * down),
            along = (east * field.East) + (north * field.North) + (down * field.Down);
        return Constant * Moment * ((3 * along * along / squared) - 1) / (squared * Math.Sqrt(squared));
    }
}
