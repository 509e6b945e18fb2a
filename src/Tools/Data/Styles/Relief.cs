using AeroGeo.Engine.Gridding;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Data.Styles;

/// <summary>A grid as a landscape in the sun, which brings out weak, narrow features that the colours hide.</summary>
/// <param name="Exaggeration">The height, in the unit of the coordinates, that stands for 1 in the grid.</param>
internal sealed record Relief(Placement Placement, float[] Cells, double Exaggeration)
{
    public const double SunAzimuth = 45;
    public const double SunHeight = 45;
    public const double Strength = 0.45;

    /// <summary>The light on level ground.</summary>
    public static double Level => double.SinPi(SunHeight / 180);

    /// <summary>Scales the heights so that one slope in five is steeper than about 25°.</summary>
    public static Relief Of(Placement placement, float[] cells)
    {
        var (flat, step) = (new Relief(placement, cells, 1), (cells.Length / 100_000) | 1);
        var steep = Enumerable
            .Range(0, cells.Length / step)
            .Select(i => flat.Slope(i * step))
            .Select(slope => double.Hypot(slope.East, slope.North))
            .Where(slope => slope > 0)
            .Quantile(0.8);
        return steep > 0 ? flat with { Exaggeration = 0.45 / steep } : flat;
    }

    /// <summary>A cell's colour with its shade laid over it in hard light, as QGIS does.</summary>
    public Colour Lit(Colour colour, int cell)
    {
        var ((east, north), (sin, cos)) = (Slope(cell), double.SinCosPi(SunAzimuth / 180));
        var light =
            Math.Max(0, Level - (double.CosPi(SunHeight / 180) * ((east * sin) + (north * cos))))
            / Math.Sqrt(1 + (east * east) + (north * north));
        byte Mix(byte part) => (byte)Math.Round(double.Lerp(part, light < Level ? 0 : 255, 2 * Strength * Math.Abs(light - Level)));
        return new(Mix(colour.Red), Mix(colour.Green), Mix(colour.Blue));
    }

    private (double East, double North) Slope(int cell)
    {
        var (row, column) = Math.DivRem(cell, Placement.Columns);
        double At(int r, int c) =>
            r >= 0
            && r < Placement.Rows
            && c >= 0
            && c < Placement.Columns
            && Cells[(r * Placement.Columns) + c] is var value
            && !float.IsNaN(value)
                ? value
                : Cells[cell];
        var scale = Exaggeration / 2 / double.Hypot(Placement.Column.X, Placement.Column.Y);
        return (scale * (At(row, column + 1) - At(row, column - 1)), scale * (At(row - 1, column) - At(row + 1, column)));
    }
}
