namespace AeroGeo.Engine.Numerics;

/// <summary>A rectangle in map coordinates.</summary>
internal readonly record struct Extent(double West, double South, double East, double North)
{
    public double Width => East - West;

    public double Height => North - South;

    /// <summary>The rectangle around all finite positions; null if there are none.</summary>
    public static Extent? Around(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var west = double.MaxValue;
        var south = double.MaxValue;
        var east = double.MinValue;
        var north = double.MinValue;
        for (var i = 0; i < x.Length; i++)
        {
            if (double.IsFinite(x[i]) && double.IsFinite(y[i]))
            {
                west = Math.Min(west, x[i]);
                east = Math.Max(east, x[i]);
                south = Math.Min(south, y[i]);
                north = Math.Max(north, y[i]);
            }
        }

        return west <= east ? new(west, south, east, north) : null;
    }
}
