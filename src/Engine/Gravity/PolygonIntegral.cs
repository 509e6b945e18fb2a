namespace AeroGeo.Engine.Gravity;

/// <summary>An antiderivative along a polygon's side, as seen from a point.</summary>
/// <param name="along">The place along the side, counted from the foot of the perpendicular from the point.</param>
/// <param name="offset">The length of that perpendicular, positive if the side runs anticlockwise about the point.</param>
/// <param name="cosine">The cosine of the side's angle with the first axis.</param>
internal delegate double SideIntegral(double along, double offset, double cosine);

/// <summary>Line integrals round a polygon, side by side in closed form.</summary>
internal static class PolygonIntegral
{
    /// <summary>The area, which is positive if the corners run from the first axis toward the second.</summary>
    public static double Area((double X, double Y)[] ring) => Round(ring, ring[0].X, ring[0].Y, (along, offset, _) => along * offset / 2);

    /// <summary>Sums an antiderivative over the sides, as seen from a point. The ring may repeat its first corner or not.</summary>
    public static double Round((double X, double Y)[] ring, double x, double y, SideIntegral antiderivative)
    {
        double sum = 0;
        for (int i = 0, previous = ring.Length - 1; i < ring.Length; previous = i++)
        {
            var east = ring[i].X - ring[previous].X;
            var north = ring[i].Y - ring[previous].Y;
            var length = Math.Sqrt((east * east) + (north * north));
            if (length > 0)
            {
                var end = (((ring[i].X - x) * east) + ((ring[i].Y - y) * north)) / length;
                var offset = (((ring[i].X - x) * north) - ((ring[i].Y - y) * east)) / length;
                sum += antiderivative(end, offset, east / length) - antiderivative(end - length, offset, east / length);
            }
        }

        return sum;
    }
}
