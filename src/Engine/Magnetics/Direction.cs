namespace AeroGeo.Engine.Magnetics;

/// <summary>A unit vector by its inclination (down) and declination (east of north), in degrees.</summary>
internal readonly record struct Direction(double Inclination, double Declination)
{
    public double East { get; } = double.CosPi(Inclination / 180) * double.SinPi(Declination / 180);

    public double North { get; } = double.CosPi(Inclination / 180) * double.CosPi(Declination / 180);

    public double Down { get; } = double.SinPi(Inclination / 180);

    /// <summary>The angle between two directions.</summary>
    public double DegreesTo(Direction other) =>
        double.RadiansToDegrees(Math.Acos(Math.Clamp((East * other.East) + (North * other.North) + (Down * other.Down), -1, 1)));
}
