using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Magnetics;

/// <summary>Where a base station stands, in degrees on WGS 84 and metres above sea level.</summary>
internal readonly record struct BasePosition(double Longitude, double Latitude, double Height)
{
    private const double EarthRadiusKilometres = 6371;

    /// <summary>Whether there is ground at such a place. Observatories count longitudes up to 360°.</summary>
    public bool IsPossible => Longitude is >= -180 and <= 360 && Latitude is >= -90 and <= 90 && Height is > -1000 and < 9000;

    /// <summary>The distance to a place along a great circle.</summary>
    public double KilometresTo(double longitude, double latitude) =>
        EarthRadiusKilometres * double.DegreesToRadians(new Direction(Latitude, Longitude).DegreesTo(new(latitude, longitude)));
}

/// <summary>The field's variation in time, in nT, from a base station's reading at the time of each record.</summary>
internal static class DiurnalVariation
{
    /// <summary>ΔV(t) = reading − main field at the base at that time (Ullmann et al. 2017, section 5.4.3).</summary>
    /// <remarks>The base's own crustal anomaly stays in the result as a constant.</remarks>
    /// <param name="moments">The time of each of the track's records, in seconds since 1970.</param>
    public static double[] AboveMainField(
        double[] readings,
        BasePosition position,
        MainField model,
        Track track,
        double[] moments,
        Workers workers
    )
    {
        var (longitude, latitude, height) = position;
        return track.PerRecord(i => readings[i] - model.At(longitude, latitude, height, MainField.YearOf(moments[i])).Total, workers);
    }

    /// <summary>ΔV(t) = reading − a quiet level in nT.</summary>
    public static double[] AboveLevel(double[] readings, double level) => Array.ConvertAll(readings, reading => reading - level);

    /// <summary>Whether readings with this median are far from any total field, and so the variation itself.</summary>
    public static bool IsVariation(double median) => Math.Abs(median) < TotalField.Least;
}
