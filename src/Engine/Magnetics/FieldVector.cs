namespace AeroGeo.Engine.Magnetics;

/// <summary>A magnetic field in nT, in a local frame; that is the geodetic one unless stated otherwise.</summary>
internal readonly record struct FieldVector(double North, double East, double Down)
{
    public double Total => Math.Sqrt((North * North) + (East * East) + (Down * Down));

    /// <summary>The angle below the horizontal, in degrees.</summary>
    public double Inclination => double.RadiansToDegrees(Math.Atan2(Down, double.Hypot(North, East)));

    /// <summary>The angle east of true north, in degrees.</summary>
    public double Declination => double.RadiansToDegrees(Math.Atan2(East, North));
}
