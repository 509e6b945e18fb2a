namespace AeroGeo.Engine.Magnetics;

/// <summary>A sphere magnetised along the main field, which outside it is a dipole.</summary>
/// <param name="Depth">The depth of its centre, in metres.</param>
/// <param name="Moment">Its magnetic moment, in A·m².</param>
internal readonly record struct Dipole(double X, double Y, double Depth, double Moment)
{
    /// <summary>μ₀/4π in nT·m/A.</summary>
    private const double Mu0Over4Pi = 100;

    /// <summary>
    /// The total-field anomaly in nT at a height in metres above the surface: ΔT = (μ₀/4π) m (3 cos²θ − 1) / r³ (Blakely 1995).
    /// </summary>
    /// <remarks>r is the distance to the centre, and θ the angle between that line and the main field.</remarks>
    public double AnomalyAt(double x, double y, double height, Direction field)
    {
        var east = X - x;
        var north = Y - y;
        var down = Depth + height;
        var distanceSquared = (east * east) + (north * north) + (down * down);
        var alongField = (east * field.East) + (north * field.North) + (down * field.Down);
        return Mu0Over4Pi * Moment * ((3 * alongField * alongField / distanceSquared) - 1) / (distanceSquared * Math.Sqrt(distanceSquared));
    }
}
