using AeroGeo.Engine.Magnetics;

namespace AeroGeo.Engine.Api;

/// <summary>The earth's main magnetic field at one place and time, in the local geodetic frame.</summary>
public sealed class GeomagneticField
{
    private readonly FieldVector vector;

    private GeomagneticField(FieldVector vector) => this.vector = vector;

    /// <summary>The component X toward true north, in nT.</summary>
    public double North => vector.North;

    /// <summary>The component Y toward east, in nT.</summary>
    public double East => vector.East;

    /// <summary>The downward component Z, in nT.</summary>
    public double Down => vector.Down;

    /// <summary>The total intensity F, in nT.</summary>
    public double Total => vector.Total;

    /// <summary>The inclination in degrees, positive down.</summary>
    public double Inclination => vector.Inclination;

    /// <summary>The declination in degrees east of true north.</summary>
    public double Declination => vector.Declination;

    /// <summary>The International Geomagnetic Reference Field, 14th generation (IAGA 2024), to degree 13.</summary>
    /// <param name="longitude">Degrees east on WGS 84, from −360 to 360. It comes first, as x does.</param>
    /// <param name="latitude">Geodetic degrees north, from −90 to 90.</param>
    /// <param name="height">Metres above the ellipsoid, from −20 km to 50,000 km.</param>
    /// <param name="time">A moment from the start of 1945 to the end of 1 January 2030.</param>
    /// <returns>The field there and then.</returns>
    /// <exception cref="ArgumentOutOfRangeException">A value is NaN or out of range.</exception>
    public static GeomagneticField Igrf14(double longitude, double latitude, double height, DateTimeOffset time)
    {
        Require.Within(longitude, -360, 360, "degrees");
        Require.Within(latitude, -90, 90, "degrees");
        Require.Within(height, -20e3, 50e6, "m");
        var model = MainField.Igrf14;
        var year = MainField.YearOf((time - DateTimeOffset.UnixEpoch).TotalSeconds);
        if (!model.Covers(year))
        {
            throw new ArgumentOutOfRangeException(
                nameof(time),
                time,
                $"IGRF-14 holds from the start of {model.FirstYear} to 1 January {model.LastYear}."
            );
        }

        return new(model.At(longitude, latitude, height, year));
    }
}
