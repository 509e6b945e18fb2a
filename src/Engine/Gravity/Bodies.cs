namespace AeroGeo.Engine.Gravity;

/// <summary>A body's attraction at a position and a height. Depths count down from height zero.</summary>
internal delegate double Body(double x, double y, double height);

/// <summary>A horizontal line through a point, along which a two-dimensional body runs without end.</summary>
/// <param name="Azimuth">Degrees clockwise from grid north.</param>
internal readonly record struct Strike(double X, double Y, double Azimuth)
{
    /// <summary>The distance to the right of the line.</summary>
    public double Across(double x, double y) => ((x - X) * double.CosPi(Azimuth / 180)) - ((y - Y) * double.SinPi(Azimuth / 180));
}

/// <summary>Bodies of one density contrast. All results also hold on a body's surface and inside it.</summary>
internal static class Bodies
{
    private const int CircleSides = 360;

    public static Body Sphere(double east, double north, double depth, double radius, double density) =>
        (x, y, height) =>
            4.0
            / 3
            * Math.PI
            * Newton.G
            * density
            * (depth + height)
            * Math.Pow(Math.Min(1, radius / double.Hypot(double.Hypot(x - east, y - north), depth + height)), 3);

    public static Body HorizontalCylinder(Strike axis, double depth, double radius, double density) =>
        (x, y, height) =>
            Newton.Plate * density * (depth + height) * Math.Pow(Math.Min(1, radius / double.Hypot(axis.Across(x, y), depth + height)), 2);

    /// <summary>As a prism of many sides with the circle's area.</summary>
    public static Body VerticalCylinder(double east, double north, double radius, double top, double bottom, double density)
    {
        var reach = radius * Math.Sqrt(Math.Tau / CircleSides / Math.Sin(Math.Tau / CircleSides));
        return Prism(
            [
                [
                    .. Enumerable
                        .Range(0, CircleSides)
                        .Select(i =>
                            (east + (reach * double.CosPi(2.0 * i / CircleSides)), north + (reach * double.SinPi(2.0 * i / CircleSides)))
                        ),
                ],
            ],
            top,
            bottom,
            density
        );
    }

    public static Body Slab(double top, double bottom, double density) =>
        (_, _, height) => Newton.Plate * density * (Math.Abs(bottom + height) - Math.Abs(top + height));

    /// <summary>A slab that lies only to the right of an edge.</summary>
    public static Body Step(Strike edge, double top, double bottom, double density) =>
        (x, y, height) =>
        {
            var across = edge.Across(x, y);
            double UpTo(double z) =>
                (Math.Abs(z) * Math.Atan2(Math.Abs(z), -across)) + (across == 0 ? 0 : across * Math.Log(double.Hypot(across, z)));
            return 2 * Newton.G * density * (UpTo(bottom + height) - UpTo(top + height));
        };

    /// <summary>An endless body with a polygon as its section (Talwani et al. 1959), as the integral of the distance's logarithm round it.</summary>
    /// <param name="section">Distance to the right of the strike line and depth, in either order round the polygon.</param>
    public static Body Section(Strike strike, (double X, double Y)[] section, double density)
    {
        var factor = -2 * Newton.G * density * Math.Sign(Area(section));
        return (x, y, height) =>
            factor
            * Round(section, strike.Across(x, y), -height, (along, off, heading) =>
                heading
                * ((along == 0 ? 0 : along * (Math.Log(double.Hypot(along, off)) - 1)) + (off == 0 ? 0 : off * Math.Atan(along / off)))
            );
    }

    /// <summary>A polygon with vertical sides and a level top and bottom (Plouff 1976).</summary>
    /// <param name="rings">The outline and then its holes, in either order round.</param>
    public static Body Prism((double X, double Y)[][] rings, double top, double bottom, double density)
    {
        var signs = rings.Select((ring, i) => (i == 0 ? 1 : -1) * Math.Sign(Area(ring))).ToArray();
        static double Sheet(double along, double off, double z)
        {
            var distance = Math.Sqrt((along * along) + (off * off) + (z * z));
            return off == 0
                ? 0
                : (off * Math.Asinh(along / double.Hypot(off, z)))
                    + (z * (Math.Atan(z * along / (off * distance)) - Math.Atan(along / off)));
        }

        return (x, y, height) =>
            Newton.G
            * density
            * rings
                .Select(
                    (ring, i) =>
                        signs[i]
                        * Round(ring, x, y, (along, off, _) =>
                            Sheet(along, off, Math.Abs(top + height)) - Sheet(along, off, Math.Abs(bottom + height))
                        )
                )
                .Sum();
    }

    /// <summary>The integral of 1 / distance over a level rectangle at a depth below the origin (Nagy et al. 2000).</summary>
    /// <remarks>A prism's attraction is G times its density times the difference of this at its top and bottom.</remarks>
    public static double Rectangle(double west, double east, double south, double north, double z)
    {
        double Corner(double x, double y)
        {
            var distance = Math.Sqrt((x * x) + (y * y) + (z * z));
            double Term(double a, double b) => a == 0 ? 0 : a * Math.Log(b >= 0 ? b + distance : ((a * a) + (z * z)) / (distance - b));
            return Term(x, y) + Term(y, x) - (z == 0 ? 0 : z * Math.Atan(x * y / (z * distance)));
        }

        return Corner(east, north) - Corner(west, north) - Corner(east, south) + Corner(west, south);
    }

    /// <summary>Positive if the corners run from the first axis toward the second.</summary>
    public static double Area((double X, double Y)[] ring) => Round(ring, ring[0].X, ring[0].Y, (along, off, _) => along * off / 2);

    /// <summary>Sums an antiderivative over the sides, given the place along a side, the side's offset from a point, and the cosine of its direction.</summary>
    private static double Round((double X, double Y)[] ring, double x, double y, Func<double, double, double, double> antiderivative)
    {
        double sum = 0;
        for (int i = 0, previous = ring.Length - 1; i < ring.Length; previous = i++)
        {
            double east = ring[i].X - ring[previous].X,
                north = ring[i].Y - ring[previous].Y,
                length = Math.Sqrt((east * east) + (north * north));
            if (length > 0)
            {
                double end = (((ring[i].X - x) * east) + ((ring[i].Y - y) * north)) / length,
                    off = (((ring[i].X - x) * north) - ((ring[i].Y - y) * east)) / length;
                sum += antiderivative(end, off, east / length) - antiderivative(end - length, off, east / length);
            }
        }

        return sum;
    }
}
