using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Platform.Gdal;

/// <summary>Chooses a system in which coordinates are true metres.</summary>
internal static class MetricCrs
{
    private const double EarthRadius = 6_371_000;

    /// <summary>Passes the scale error of national and polar grids, but not that of Web Mercator beyond the tropics.</summary>
    private const double ScaleTolerance = 0.05;

    /// <summary>
    /// The system itself if it will do; else the UTM zone of the data, or an equidistant projection for data too wide or too polar for one.
    /// </summary>
    public static Crs For(Crs crs, ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var (someX, someY) = Sample(x, y);
        if (someX.Length == 0 || (crs.IsInMetres && IsTrueToScale(crs, someX.Median(), someY.Median())))
        {
            return crs;
        }

        var (longitudes, latitudes) = crs.Transform(someX, someY, Crs.Wgs84);
        (longitudes, latitudes) = Sample(longitudes, latitudes);
        if (longitudes.Length == 0)
        {
            throw new RefusalException($"The positions are not valid in {crs}. Check the CRS.");
        }

        var unwrapped = Array.ConvertAll(longitudes, value => longitudes[0] + Math.IEEERemainder(value - longitudes[0], 360));
        double longitude = Math.IEEERemainder(unwrapped.Median(), 360),
            latitude = latitudes.Median();
        return unwrapped.Quantile(0.99) - unwrapped.Quantile(0.01) < 12 && Math.Abs(latitude) < 80
            ? Crs.FromEpsg((latitude < 0 ? 32701 : 32601) + Math.Min((int)((longitude + 180) / 6), 59))
            : Crs.TryParse(
                $"+proj=aeqd +lat_0={latitude:0} +lon_0={longitude:0} +datum=WGS84 +units=m +type=crs +title=\"Equidistant about {latitude:0}, {longitude:0} degrees\""
            )!;
    }

    /// <summary>The track in true metres, and the system that it is then in.</summary>
    public static (Track Track, Crs Crs) Project(Track track, Crs crs)
    {
        var metric = For(crs, track.X, track.Y);
        return (crs.Transform(track, metric), metric);
    }

    /// <summary>Up to some hundred finite positions from all over the data.</summary>
    public static (double[] X, double[] Y) Sample(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        List<double> someX = [],
            someY = [];
        for (var i = 0; i < x.Length; i++)
        {
            if (double.IsFinite(x[i] + y[i]))
            {
                someX.Add(x[i]);
                someY.Add(y[i]);
                i += x.Length / 300;
            }
        }

        return ([.. someX], [.. someY]);
    }

    private static bool IsTrueToScale(Crs crs, double x, double y)
    {
        const double step = 100;
        var (longitude, latitude) = crs.Transform([x, x + step], [y, y], Crs.Wgs84);
        var east = Math.IEEERemainder(longitude[1] - longitude[0], 360) * Math.Cos(double.DegreesToRadians(latitude[0]));
        var onGround = EarthRadius * double.DegreesToRadians(double.Hypot(east, latitude[1] - latitude[0]));
        return !(Math.Abs((onGround / step) - 1) > ScaleTolerance) || Math.Abs(latitude[0]) > 89;
    }
}
