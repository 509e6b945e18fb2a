using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Gravity;

/// <summary>The velocity of a ship or aircraft at each record, in m/s toward true east and north.</summary>
internal sealed record Velocities(double[] East, double[] North)
{
    /// <summary>How fast a line's longitude or latitude changes, in degrees per second, also across the date line.</summary>
    /// <param name="axis">The line's axis in seconds.</param>
    /// <returns>Central differences, and one-sided ones at the ends of lines and gaps; NaN in stretches of under three records.</returns>
    public static double[] AngularRates(LineAxis axis, double[] degrees) => axis.Apply(degrees, CentralDifferences, tooShort: double.NaN);

    /// <summary>Turns rates in degrees per second into velocities at the platform's height above GRS80.</summary>
    /// <param name="place">Longitudes and latitudes in degrees.</param>
    public static Velocities AlongTrack(Track place, double[] heights, double[] longitudeRates, double[] latitudeRates)
    {
        var east = new double[place.Count];
        var north = new double[place.Count];
        for (var i = 0; i < place.Count; i++)
        {
            (east[i], north[i]) = Ellipsoid.Grs80.Step(place.Y[i], heights[i], longitudeRates[i], latitudeRates[i]);
        }

        return new(east, north);
    }

    private static double[] CentralDifferences(double[] seconds, double[] degrees)
    {
        var rates = new double[degrees.Length];
        for (var i = 0; i < rates.Length; i++)
        {
            var before = Math.Max(i - 1, 0);
            var after = Math.Min(i + 1, rates.Length - 1);
            rates[i] = Math.IEEERemainder(degrees[after] - degrees[before], 360) / (seconds[after] - seconds[before]);
        }

        return rates;
    }
}
