namespace AeroGeo.Engine.Magnetics;

/// <summary>A unit vector by its inclination (down) and declination (east of north), in degrees.</summary>
internal readonly record struct Direction(double Inclination, double Declination)
{
    public double East { get; } = double.CosPi(Inclination / 180) * double.SinPi(Declination / 180);

    public double North { get; } = double.CosPi(Inclination / 180) * double.CosPi(Declination / 180);

    public double Down { get; } = double.SinPi(Inclination / 180);
}
