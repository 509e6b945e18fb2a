namespace AeroGeo.Engine.Gravity;

/// <summary>A body's attraction in mGal at a position and a height. Depths count down from height zero.</summary>
internal delegate double Body(double x, double y, double height);

/// <summary>A horizontal line through a point, along which a two-dimensional body runs without end.</summary>
/// <param name="Azimuth">Degrees clockwise from grid north.</param>
internal readonly record struct Strike(double X, double Y, double Azimuth)
{
    /// <summary>The distance to the right of the line.</summary>
    public double Across(double x, double y) => ((x - X) * double.CosPi(Azimuth / 180)) - ((y - Y) * double.SinPi(Azimuth / 180));
}

/// <summary>Bodies of one density contrast ρ. All results also hold on a body's surface and inside it.</summary>
/// <remarks>
/// In the formulas, z is a depth below the station and r a distance from it. Those of the sphere, the horizontal cylinder, the slab and
/// the step are the textbooks' (such as Telford et al. 1990).
/// </remarks>
internal static class Bodies
{
    private const int CircleSides = 360;

    /// <summary>Several bodies as one. Where they overlap, their contrasts add up.</summary>
    public static Body Together(IReadOnlyList<Body> bodies) => (x, y, height) => bodies.Sum(body => body(x, y, height));

    /// <summary>(4/3) πGρ z (R / r)³, where R is the radius, or r itself inside.</summary>
    public static Body Sphere(double east, double north, double depth, double radius, double density) =>
        (x, y, height) =>
        {
            var distance = double.Hypot(double.Hypot(x - east, y - north), depth + height);
            return 4.0 / 3 * Math.PI * Newton.G * density * (depth + height) * Math.Pow(Math.Min(1, radius / distance), 3);
        };

    /// <summary>2πGρ z (R / r)², where R is the radius, or r itself inside.</summary>
    public static Body HorizontalCylinder(Strike axis, double depth, double radius, double density) =>
        (x, y, height) =>
        {
            var distance = double.Hypot(axis.Across(x, y), depth + height);
            return Newton.Plate * density * (depth + height) * Math.Pow(Math.Min(1, radius / distance), 2);
        };

    /// <summary>A vertical cylinder, as a prism of many sides with the circle's area.</summary>
    public static Body VerticalCylinder(double east, double north, double radius, double top, double bottom, double density)
    {
        var toCorner = radius * Math.Sqrt(Math.Tau / CircleSides / Math.Sin(Math.Tau / CircleSides));
        var outline = new (double X, double Y)[CircleSides];
        for (var i = 0; i < CircleSides; i++)
        {
            var halfTurns = 2.0 * i / CircleSides;
            outline[i] = (east + (toCorner * double.CosPi(halfTurns)), north + (toCorner * double.SinPi(halfTurns)));
        }

        return Prism([outline], top, bottom, density);
    }

    /// <summary>An endless level layer: 2πGρ times its thickness below the station less that above.</summary>
    public static Body Slab(double top, double bottom, double density) =>
        (_, _, height) => Newton.Plate * density * (Math.Abs(bottom + height) - Math.Abs(top + height));

    /// <summary>A slab that lies only to the right of an edge: 2Gρ [|z| θ + x ln r] from its top to its bottom.</summary>
    /// <remarks>The station is x to the right of the edge, and sees the level at z under the angle θ.</remarks>
    public static Body Step(Strike edge, double top, double bottom, double density) =>
        (x, y, height) =>
        {
            var across = edge.Across(x, y);
            return 2 * Newton.G * density * (StepDownTo(across, bottom + height) - StepDownTo(across, top + height));
        };

    /// <summary>An endless body with a polygon as its section (Talwani et al. 1959): −2Gρ ∮ ln r dx round it.</summary>
    /// <param name="section">Distance to the right of the strike line and depth, in either order round the polygon.</param>
    public static Body Section(Strike strike, (double X, double Y)[] section, double density)
    {
        var factor = -2 * Newton.G * density * Math.Sign(PolygonIntegral.Area(section));
        return (x, y, height) => factor * PolygonIntegral.Round(section, strike.Across(x, y), -height, LogarithmAlongSide);
    }

    /// <summary>A polygon with vertical sides and a level top and bottom (Plouff 1976): Gρ ∬ (1 / r at top − 1 / r at bottom) dA.</summary>
    /// <param name="rings">The outline and then its holes, in either order round.</param>
    public static Body Prism((double X, double Y)[][] rings, double top, double bottom, double density)
    {
        var signs = rings.Select((ring, i) => (i == 0 ? 1 : -1) * Math.Sign(PolygonIntegral.Area(ring))).ToArray();
        return (x, y, height) =>
        {
            var toTop = Math.Abs(top + height);
            var toBottom = Math.Abs(bottom + height);
            SideIntegral faces = (along, offset, _) => Triangle(along, offset, toTop) - Triangle(along, offset, toBottom);
            double sum = 0;
            for (var i = 0; i < rings.Length; i++)
            {
                sum += signs[i] * PolygonIntegral.Round(rings[i], x, y, faces);
            }

            return Newton.G * density * sum;
        };
    }

    /// <summary>The integral of 1 / r over a level rectangle at a depth below the origin (Nagy et al. 2000), in metres.</summary>
    /// <remarks>
    /// It is x ln(y + r) + y ln(x + r) − z atan(xy / zr) between the corners. A prism's attraction is Gρ times the difference of this at
    /// its top and bottom.
    /// </remarks>
    public static double Rectangle(double west, double east, double south, double north, double z)
    {
        double Corner(double x, double y)
        {
            var distance = Math.Sqrt((x * x) + (y * y) + (z * z));

            // For a negative b the sum b + r cancels, so it is taken as (a² + z²) / (r − b).
            double Term(double a, double b) => a == 0 ? 0 : a * Math.Log(b >= 0 ? b + distance : ((a * a) + (z * z)) / (distance - b));
            return Term(x, y) + Term(y, x) - (z == 0 ? 0 : z * Math.Atan(x * y / (z * distance)));
        }

        return Corner(east, north) - Corner(west, north) - Corner(east, south) + Corner(west, south);
    }

    private static double StepDownTo(double across, double z)
    {
        var angleTerm = Math.Abs(z) * Math.Atan2(Math.Abs(z), -across);
        var logarithmTerm = across == 0 ? 0 : across * Math.Log(double.Hypot(across, z));
        return angleTerm + logarithmTerm;
    }

    /// <summary>The antiderivative of ln r dx along a side.</summary>
    private static double LogarithmAlongSide(double along, double offset, double cosine)
    {
        var logarithmTerm = along == 0 ? 0 : along * (Math.Log(double.Hypot(along, offset)) - 1);
        var angleTerm = offset == 0 ? 0 : offset * Math.Atan(along / offset);
        return cosine * (logarithmTerm + angleTerm);
    }

    /// <summary>The integral of 1 / r over a level right triangle whose legs are given, with an acute corner z below the station.</summary>
    private static double Triangle(double along, double offset, double z)
    {
        if (offset == 0)
        {
            return 0;
        }

        var distance = Math.Sqrt((along * along) + (offset * offset) + (z * z));
        var angle = Math.Atan(z * along / (offset * distance)) - Math.Atan(along / offset);
        return (offset * Math.Asinh(along / double.Hypot(offset, z))) + (z * angle);
    }
}
