using System.Numerics.Tensors;

namespace AeroGeo.Engine.Heights;

/// <summary>The geometry of heights, in metres. NaN in gives NaN out.</summary>
internal static class Altimetry
{
    public const double MetresPerFoot = 0.3048;

    /// <summary>The height above level ground, range · cos(pitch) · cos(roll), from a range along the axis of a tilted platform.</summary>
    /// <remarks>This is the cosine correction of Ullmann et al. (2017, section 5.2.3), taken about both axes.</remarks>
    /// <returns>NaN for a tilt of 90° or more.</returns>
    public static double Upright(double range, double pitchDegrees, double rollDegrees) =>
        Math.Abs(pitchDegrees) < 90 && Math.Abs(rollDegrees) < 90
            ? range * double.CosPi(pitchDegrees / 180) * double.CosPi(rollDegrees / 180)
            : double.NaN;

    /// <summary>The sum of two heights at each record, such as the ground's and the clearance.</summary>
    public static double[] Sum(double[] lower, double[] above)
    {
        var sum = new double[lower.Length];
        TensorPrimitives.Add<double>(lower, above, sum);
        return sum;
    }

    /// <summary>One height less another at each record, as in topography = GPS height − clearance (Ullmann et al. 2017, 5.2.5).</summary>
    public static double[] Difference(double[] heights, double[] less)
    {
        var difference = new double[heights.Length];
        TensorPrimitives.Subtract<double>(heights, less, difference);
        return difference;
    }

    /// <summary>Heights less a constant length, such as that of the cable (Ullmann et al. 2017, section 5.2.2).</summary>
    public static double[] Lowered(double[] heights, double length) => Array.ConvertAll(heights, height => height - length);
}
