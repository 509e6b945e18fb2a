namespace AeroGeo.Engine.Numerics;

/// <summary>A rectangle in map coordinates.</summary>
internal readonly record struct Extent(double West, double South, double East, double North)
{
    public double Width => East - West;

    public double Height => North - South;

    /// <summary>The rectangle around all finite positions; null if there are none.</summary>
    public static Extent? Around(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double west = double.MaxValue,
            south = double.MaxValue,
            east = double.MinValue,
            north = double.MinValue;
        for (var i = 0; i < x.Length; i++)
        {
            if (double.IsFinite(x[i]) && double.IsFinite(y[i]))
            {
                (west, east) = (Math.Min(west, x[i]), Math.Max(east, x[i]));
                (south, north) = (Math.Min(south, y[i]), Math.Max(north, y[i]));
            }
        }

        return west <= east ? new(west, south, east, north) : null;
    }
}
