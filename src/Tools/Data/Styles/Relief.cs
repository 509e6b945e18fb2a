using AeroGeo.Engine.Gridding;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Data.Styles;

/// <summary>A grid as a landscape in the sun, which brings out weak, narrow features that the colours hide.</summary>
/// <param name="Exaggeration">The height, in the unit of the coordinates, that stands for 1 in the grid.</param>
internal sealed record Relief(Placement Placement, float[] Cells, double Exaggeration)
{
    /// <summary>The sun's direction, in degrees clockwise from north.</summary>
    public const double SunAzimuth = 45;

    /// <summary>The sun's height above the horizon, in degrees.</summary>
    public const double SunHeight = 45;

    /// <summary>How strongly light and shade alter the colours, from 0 to 1.</summary>
    public const double Strength = 0.45;

    /// <summary>The quantile of the slopes that the exaggeration brings to <see cref="SteepSlope"/>.</summary>
    private const double SteepQuantile = 0.8;

    private const double SteepSlope = 0.45;
    private const int SampleSize = 100_000;

    /// <summary>The light on level ground.</summary>
    public static double Level => double.SinPi(SunHeight / 180);

    /// <summary>Scales the heights so that one slope in five is steeper than about 25°.</summary>
    public static Relief Of(Placement placement, float[] cells)
    {
        var unscaled = new Relief(placement, cells, Exaggeration: 1);
        var oddStep = (cells.Length / SampleSize) | 1;
        var steep = Enumerable
            .Range(0, cells.Length / oddStep)
            .Select(i => unscaled.Slope(i * oddStep))
            .Select(slope => double.Hypot(slope.East, slope.North))
            .Where(slope => slope > 0)
            .Quantile(SteepQuantile);
        return steep > 0 ? unscaled with { Exaggeration = SteepSlope / steep } : unscaled;
    }

    /// <summary>A cell's colour with its shade laid over it in hard light, as QGIS does.</summary>
    public Colour Lit(Colour colour, int cell)
    {
        var light = Light(cell);
        return colour.Toward(light < Level ? Colour.Black : Colour.White, 2 * Strength * Math.Abs(light - Level));
    }

    /// <summary>The cosine of the angle between the sun and the ground's normal; 0 where the ground faces away.</summary>
    private double Light(int cell)
    {
        var (east, north) = Slope(cell);
        var (sin, cos) = double.SinCosPi(SunAzimuth / 180);
        var riseTowardSun = (east * sin) + (north * cos);
        return Math.Max(0, Level - (double.CosPi(SunHeight / 180) * riseTowardSun)) / Math.Sqrt(1 + (east * east) + (north * north));
    }

    /// <summary>The exaggerated slope by central differences. A neighbour without a value counts as level with the cell.</summary>
    private (double East, double North) Slope(int cell)
    {
        var (row, column) = Math.DivRem(cell, Placement.Columns);
        var own = Cells[cell];
        var scale = Exaggeration / 2 / double.Hypot(Placement.Column.X, Placement.Column.Y);
        var east = ValueOr(own, column + 1, row) - ValueOr(own, column - 1, row);
        var north = ValueOr(own, column, row - 1) - ValueOr(own, column, row + 1);
        return (scale * east, scale * north);
    }

    private double ValueOr(float fallback, int column, int row)
    {
        if (row < 0 || row >= Placement.Rows || column < 0 || column >= Placement.Columns)
        {
            return fallback;
        }

        var value = Cells[(row * Placement.Columns) + column];
        return float.IsNaN(value) ? fallback : value;
    }
}
