using AeroGeo.Engine.Gridding;

namespace AeroGeo.Tests.Support;

/// <summary>Potential fields in closed form, written without the product's code, and grids of them.</summary>
internal static class Fields
{
    /// <summary>The total-field anomaly of an induced dipole; at the pole it peaks at 1000 from 400 m.</summary>
    public static double Dipole(double east, double north, double depth, double inclination, double declination)
    {
        var distance = Math.Sqrt((east * east) + (north * north) + (depth * depth));
        var cosine =
            (
                (double.CosPi(inclination / 180) * ((east * double.SinPi(declination / 180)) + (north * double.CosPi(declination / 180))))
                - (depth * double.SinPi(inclination / 180))
            ) / distance;
        return 500 * Math.Pow(400 / distance, 3) * ((3 * cosine * cosine) - 1);
    }

    /// <summary>The vertical attraction of a sphere; it peaks at 1 from 400 m.</summary>
    public static double Sphere(double east, double north, double depth) =>
        400 * 400 * depth / Math.Pow((east * east) + (north * north) + (depth * depth), 1.5);

    /// <summary>A wavy outline some 3 km from the origin, with a hole.</summary>
    public static bool IsInRaggedArea(double east, double north) =>
        double.Hypot(east, north) < 3000 + (400 * Math.Sin(7 * Math.Atan2(north, east))) && double.Hypot(east - 1500, north + 1100) > 220;

    public static float[] On(GridFrame frame, Func<double, double, double> field, Func<double, double, bool>? where = null) =>
        [
            .. Enumerable
                .Range(0, frame.Count)
                .Select(cell => Placement.Of(frame).At((cell % frame.Columns) + 0.5, (cell / frame.Columns) + 0.5))
                .Select(place => where?.Invoke(place.X, place.Y) == false ? float.NaN : (float)field(place.X, place.Y)),
        ];

    /// <summary>The greatest difference as a share of the greatest expected value. Both must be empty in the same cells.</summary>
    public static double WorstShare(float[] expected, float[] actual)
    {
        Assert.Equal(expected.Select(float.IsNaN), actual.Select(float.IsNaN));
        return expected.Zip(actual, (one, other) => Math.Abs(one - other)).Where(float.IsFinite).Max()
            / expected.Where(float.IsFinite).Max(Math.Abs);
    }
}
